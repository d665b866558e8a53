//! The choice of a curve's parameter that makes its text short.

use std::cmp::min_by_key;
use std::slice;

use num_bigint::BigInt;
use num_integer::Integer;

use super::short_rows::short_rows;
use crate::base::{Context, Result};
use crate::geometry::map::{Parametrization, Reparametrization, projective};
use crate::geometry::reparametrize::polish::polished;
use crate::modular::{PartialFactors, least_root};
use crate::numbers::{self, Parameters};
use crate::poly::{
    Poly, RatFun, Tower, Var, common_content, degree_of, gcd, gcd_all, irreducible_factors,
};

/// The descent stops after so many rounds.
const MAX_ROUNDS: usize = 8;
/// A gradient is reduced so many times in a row, since its columns change with it.
const REDUCTIONS: usize = 3;
/// Only integer changes are tried above this degree. Those from factors are tried up to this length
/// of the text, and for so many roots. These are estimates of a second's work.
const MAX_DEGREE: u32 = 40;
const MAX_FACTORED_LENGTH: usize = 4000;
const MAX_ROOTS: usize = 5;
/// Small numbers are sums of two among so many of the field's basis.
const MAX_NUMBERS: usize = 4;

pub fn text_length(functions: &[RatFun]) -> usize {
    functions.iter().map(|f| f.to_string().len()).sum()
}

/// The same curve after a Möbius transformation over the field of its coefficients.
///
/// It is a descent. The moves are those of [`polished`], the changes that the factors of the
/// components suggest, and lattice reduction over the field.
pub fn shortest(q: &Parametrization, ctx: &Context) -> Result<Parametrization> {
    let (mut functions, ctx) = (q.components().to_vec(), &ctx.silent());
    let parameters = Parameters::change(&mut functions, q.vars(), ctx)?;
    if !numbers::roots_in(&functions).is_empty() {
        return Ok(q.clone());
    }
    let start = q.with_components(functions);
    let search =
        Search { t: &q.vars()[0], tower: start.tower(), parameters: start.parameters(), ctx };
    let (mut best, degree) = (search.candidate(start.components().to_vec()), start.degree(ctx)?);
    let is_low = degree <= MAX_DEGREE;
    if is_low {
        best = search.minimized(best, degree)?;
    }
    for _ in 0..MAX_ROUNDS {
        let mut settled = best.cost;
        if is_low {
            best = search.sheared(search.with_reduced_gradient(best)?)?;
        }
        let polished =
            polished(&Reparametrization::identity(&q.with_components(best.q.clone())), ctx)?;
        best = best.or(search.candidate(polished.q.components().to_vec()));
        if search.is_over_q() {
            settled = best.cost;
        }
        if is_low {
            best = search.with_visible_roots(best)?;
        }
        if best.cost == settled {
            break;
        }
    }
    let (start, [one, minus]) = (best.clone(), [1, -1].map(Poly::from));
    for change in
        [Moebius::scaling(&minus, &one), Moebius::inversion(&one), Moebius::inversion(&minus)]
    {
        best = best.or(search.changed(&start, &change)?);
    }
    let restored = best.q.iter().map(|f| parameters.restore(f, ctx)).collect::<Result<Vec<_>>>()?;
    let restored = q.with_components(numbers::common(&restored, ctx)?);
    Ok(min_by_key(q.clone(), restored, |q| text_length(q.components())))
}

/// A point of the line, as a numerator and a denominator.
type Point = [Poly; 2];

/// The old parameter as the new one times one point, plus another.
struct Moebius {
    infinite: Point,
    zero: Point,
}

impl Moebius {
    /// The numerator and the denominator.
    fn parts(&self, t: &Var, ctx: &Context) -> Result<Point> {
        let part = |k: usize| self.infinite[k].mul(&t.into(), ctx).map(|f| &f + &self.zero[k]);
        Ok([part(0)?, part(1)?])
    }

    /// `t above / below`.
    fn scaling(above: &Poly, below: &Poly) -> Self {
        Self { infinite: [above.clone(), Poly::zero()], zero: [Poly::zero(), below.clone()] }
    }

    /// `c / t`.
    fn inversion(c: &Poly) -> Self {
        Self { infinite: [Poly::zero(), Poly::one()], zero: [c.clone(), Poly::zero()] }
    }

    /// `t + above / below`.
    fn translation([above, below]: Point) -> Self {
        Self { infinite: [below.clone(), Poly::zero()], zero: [above, below] }
    }
}

#[derive(Clone)]
struct Candidate {
    q: Vec<RatFun>,
    cost: usize,
}

impl Candidate {
    /// The other if it costs less.
    fn or(self, other: Self) -> Self {
        min_by_key(self, other, |candidate| candidate.cost)
    }
}

struct Search<'a> {
    t: &'a Var,
    tower: Tower,
    parameters: Vec<Var>,
    ctx: &'a Context,
}

impl Search<'_> {
    fn is_over_q(&self) -> bool {
        self.tower.is_rational() && self.parameters.is_empty()
    }

    /// The cost is the length of the text. Degrees in the parameters count too, as a lower one may
    /// have as many digits.
    fn candidate(&self, q: Vec<RatFun>) -> Candidate {
        let degrees =
            |f: &Poly| f.exponents(&self.parameters).rows().flatten().sum::<u32>() as usize;
        let cost =
            2 * text_length(&q) + q.iter().flat_map(RatFun::parts).map(degrees).sum::<usize>();
        Candidate { q, cost }
    }

    /// The two parts of a component stay coprime, but for a factor in the parameters.
    fn changed(&self, start: &Candidate, change: &Moebius) -> Result<Candidate> {
        let (vars, ctx) = (slice::from_ref(self.t), self.ctx);
        let [above, below] = change.parts(self.t, ctx)?;
        let component = |f: &RatFun| {
            let moved = |part: &Poly| {
                part.substitute_homogeneous(
                    vars,
                    slice::from_ref(&above),
                    &below,
                    f.degree_in(vars),
                    ctx,
                )
            };
            let (mut top, mut bottom) = (moved(f.numerator())?, moved(f.denominator())?);
            if !self.parameters.is_empty() {
                let common = gcd(&top.content_in(vars, ctx)?, &bottom.content_in(vars, ctx)?, ctx)?;
                (top, bottom) = (top.exact_div(&common, ctx)?, bottom.exact_div(&common, ctx)?);
            }
            RatFun::from_coprime(top, bottom).normalized(ctx)
        };
        Ok(self.candidate(start.q.iter().map(component).collect::<Result<_>>()?))
    }

    /// Repeats each change while it helps.
    fn descended(
        &self,
        mut best: Candidate,
        changes: impl Iterator<Item = Moebius>,
    ) -> Result<Candidate> {
        for change in changes {
            while let next = self.changed(&best, &change)?
                && next.cost < best.cost
            {
                best = next;
            }
        }
        Ok(best)
    }

    /// Removes the primes of the degree `d` modulo which the curve is a point, since derivatives do
    /// not show those. A change of determinant `p` gains if it takes more than `p^(d/2)` out.
    fn minimized(&self, mut best: Candidate, degree: u32) -> Result<Candidate> {
        let (vars, ctx) = (slice::from_ref(self.t), self.ctx);
        let mut primes = PartialFactors::of(&degree.into(), ctx)?.primes;
        primes.dedup();
        while let Some(prime) = primes.last() {
            let (form, p) = (projective(&best.q, ctx)?, Poly::from(prime.clone()));
            let shift = |r: u32| Moebius {
                infinite: [p.clone(), Poly::zero()],
                zero: [i64::from(r).into(), Poly::one()],
            };
            let shifts = (0..degree).take_while(|&r| BigInt::from(r) < *prime).map(shift);
            let (gain, mut found) = (prime.pow(degree / 2 + 1), None);
            for change in shifts.chain([Moebius::scaling(&Poly::one(), &p)]) {
                let [above, below] = change.parts(self.t, ctx)?;
                let moved = |f: &Poly| {
                    f.substitute_homogeneous(vars, slice::from_ref(&above), &below, degree, ctx)
                };
                let moved = form.iter().map(moved).collect::<Result<Vec<_>>>()?;
                if common_content(&moved).numer().is_multiple_of(&gain) {
                    found = Some(self.changed(&best, &change)?);
                    break;
                }
            }
            match found {
                Some(next) if self.tower.is_rational() || next.cost < best.cost => best = next,
                _ => _ = primes.pop(),
            }
        }
        Ok(best)
    }

    /// Translates and scales the parameter and its inverse by small numbers of the field.
    fn sheared(&self, start: Candidate) -> Result<Candidate> {
        let (basis, one) =
            (Vec::from_iter(self.tower.basis_numbers().take(MAX_NUMBERS)), Poly::one());
        let mut changes = Vec::new();
        for (k, b) in basis.iter().enumerate().skip(1) {
            for c in basis[..k].iter().flat_map(|a| [a + b, a - b]).chain([b.clone()]) {
                changes.extend([Moebius::scaling(&c, &one), Moebius::scaling(&one, &c)]);
                for c in [-&c, c] {
                    changes.push(Moebius::translation([c.clone(), one.clone()]));
                    changes.push(Moebius {
                        infinite: [one.clone(), c.clone()],
                        zero: [Poly::zero(), one.clone()],
                    });
                    changes.push(Moebius {
                        infinite: [c, one.clone()],
                        zero: [one.clone(), Poly::zero()],
                    });
                }
            }
        }
        self.descended(start, changes.into_iter())
    }

    /// The best of some changes that each make the two partial derivatives of the homogeneous form a
    /// short basis of their span. That removes the primes modulo which the curve would be a point.
    fn with_reduced_gradient(&self, mut best: Candidate) -> Result<Candidate> {
        let (mut last, inversion) = (best.clone(), Moebius::inversion(&Poly::one()));
        for _ in 0..if self.tower.is_rational() { 1 } else { REDUCTIONS } {
            let Some(change) = self.reducing(&projective(&last.q, self.ctx)?)? else { break };
            let next = self.changed(&last, &change)?;
            if next.cost == last.cost {
                break;
            }
            best = best.or(self.changed(&next, &inversion)?).or(next.clone());
            last = next;
        }
        Ok(best)
    }

    fn reducing(&self, form: &[Poly]) -> Result<Option<Moebius>> {
        let (t, ctx) = (self.t, self.ctx);
        let degree = degree_of(form, slice::from_ref(t));
        let term = |f: &Poly, k: u32, factor: u32| {
            f.coefficient(t, k).scaled(&BigInt::from(factor).into())
        };
        let places = form.iter().flat_map(|f| (0..degree).map(move |k| (f, k)));
        let columns = places.map(|(f, k)| [term(f, k + 1, k + 1), term(f, k, degree - k)]);
        let columns: Vec<Point> = columns.filter(|[a, b]| !a.is_zero() || !b.is_zero()).collect();
        let rows: [Vec<Poly>; 2] =
            [0, 1].map(|i| columns.iter().map(|column| column[i].clone()).collect());
        for other in 1..columns.len() {
            if Poly::cross(columns[0].each_ref(), columns[other].each_ref(), ctx)?.is_zero() {
                continue;
            }
            // The direction of each new derivative, by Cramer's rule on two columns.
            let direction = |row: &Vec<Poly>| -> Result<Point> {
                let [new, first, second] =
                    [row, &rows[0], &rows[1]].map(|row| [&row[0], &row[other]]);
                Ok([Poly::cross(new, second, ctx)?, Poly::cross(first, new, ctx)?])
            };
            let short = short_rows(&rows, ctx)?;
            let all = [direction(&short[0])?, direction(&short[1])?].concat();
            let common = gcd_all(&all, ctx)?;
            let entry = |k: usize| all[k].exact_div(&common, ctx);
            return Ok(Some(Moebius {
                infinite: [entry(0)?, entry(1)?],
                zero: [entry(2)?, entry(3)?],
            }));
        }
        Ok(None)
    }

    /// The best of the changes that take one root of a numerator or a denominator to infinity, and
    /// another or the mean of some to zero.
    fn with_visible_roots(&self, start: Candidate) -> Result<Candidate> {
        if text_length(&start.q) > MAX_FACTORED_LENGTH {
            return Ok(start);
        }
        let mut roots = vec![[Poly::one(), Poly::zero()], [Poly::zero(), Poly::one()]];
        for part in start.q.iter().flat_map(|f| [f.denominator(), f.numerator()]) {
            for factor in irreducible_factors(part, &self.tower, self.ctx)? {
                let root = [-&factor.coefficient(self.t, 0), factor.coefficient(self.t, 1)];
                if factor.degree(self.t) == 1 && !roots.contains(&root) {
                    roots.push(root);
                }
            }
        }
        roots.truncate(MAX_ROOTS);
        let mut best = start.clone();
        for infinite in &roots {
            for (k, zero) in roots.iter().filter(|&zero| zero != infinite).enumerate() {
                let moved = self
                    .changed(&start, &Moebius { infinite: infinite.clone(), zero: zero.clone() })?;
                let parts = moved.q.iter().flat_map(RatFun::parts).filter(|_| k == 0);
                for mean in parts.filter_map(|part| self.mean_root(part)) {
                    best =
                        best.or(self.rescaled(self.changed(&moved, &Moebius::translation(mean))?)?);
                }
                best = best.or(self.rescaled(moved)?);
            }
        }
        Ok(best)
    }

    /// The mean of the roots of a polynomial, unless it is zero.
    fn mean_root(&self, f: &Poly) -> Option<Point> {
        let degree = f.degree(self.t);
        let sum = -&f.coefficient(self.t, degree.checked_sub(1)?);
        let count = f.coefficient(self.t, degree).scaled(&BigInt::from(degree).into());
        (!sum.is_zero()).then_some([sum, count])
    }

    /// Multiplies or divides the parameter by factors of the outer coefficients, while that helps.
    fn rescaled(&self, start: Candidate) -> Result<Candidate> {
        let mut factors: Vec<Poly> = self.tower.generators().iter().map(Poly::from).collect();
        for part in start.q.iter().flat_map(|f| [f.integer_numerator(), f.integer_denominator()]) {
            let terms = part.coefficients(self.t);
            for c in terms.values().take(1).chain(terms.values().next_back()) {
                if !c.is_number() {
                    factors.extend(irreducible_factors(c, &Tower::of([c]), self.ctx)?);
                }
                factors.push(c.leading_number().primitive());
                factors.extend(repeated_factors(c.content().numer(), self.ctx)?.map(Poly::from));
            }
        }
        factors.retain(|factor| !factor.is_one());
        factors.sort_unstable();
        factors.dedup();
        let both =
            |c: &Poly| [Moebius::scaling(c, &Poly::one()), Moebius::scaling(&Poly::one(), c)];
        self.descended(start, factors.iter().flat_map(both))
    }
}

/// Numbers whose squares divide an integer: small primes, and the root of what is left.
fn repeated_factors(n: &BigInt, ctx: &Context) -> Result<impl Iterator<Item = BigInt> + use<>> {
    let PartialFactors { primes, rest } = PartialFactors::of(n, ctx)?;
    let repeated = primes.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0].clone());
    let root = Some(least_root(&rest, ctx)?).filter(|root| *root != rest);
    Ok(repeated.collect::<Vec<_>>().into_iter().chain(root))
}
