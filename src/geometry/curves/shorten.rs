//! The choice of a curve's parameter that makes its text short.

use std::cmp::min_by_key;
use std::slice;

use num_bigint::BigInt;

use super::short_rows::short_rows;
use crate::base::{Context, Result};
use crate::geometry::map::{Parametrization, Reparametrization, projective};
use crate::geometry::reparametrize::polish::polished;
use crate::modular::{PartialFactors, least_root};
use crate::numbers::{self, Parameters};
use crate::poly::{Poly, RatFun, Tower, Var, degree_of, irreducible_factors};

/// The descent stops after so many improvements.
const MAX_ROUNDS: usize = 8;
/// Changes beyond Q are tried up to this degree, and those from factors up to this length of the
/// text and for so many roots. They are estimates of a second's work.
const MAX_DEGREE: u32 = 40;
const MAX_FACTORED_LENGTH: usize = 4000;
const MAX_ROOTS: usize = 5;

pub fn text_length(functions: &[RatFun]) -> usize {
    functions.iter().map(|f| f.to_string().len()).sum()
}

/// The same curve after a Möbius transformation over the field of its coefficients.
///
/// It is a descent. The moves are those of [`polished`], a reduced gradient where there are
/// algebraic numbers or parameters, and the changes that the factors of the components suggest.
pub fn shortest(q: &Parametrization, ctx: &Context) -> Result<Parametrization> {
    let (mut best, ctx) = (q.components().to_vec(), &ctx.silent());
    let parameters = Parameters::change(&mut best, q.vars(), ctx)?;
    let start = q.with_components(best.clone());
    if !numbers::roots_in(&best).is_empty() {
        return Ok(q.clone());
    }
    let search =
        Search { t: &q.vars()[0], tower: start.tower(), is_over_q: start.names().len() == 1, ctx };
    let is_low = start.degree(ctx)? <= MAX_DEGREE;
    for _ in 0..MAX_ROUNDS {
        let length = text_length(&best);
        if is_low && !search.is_over_q {
            best = shorter(search.with_reduced_gradient(&best)?, best);
        }
        let polished =
            polished(&Reparametrization::identity(&q.with_components(best.clone())), ctx)?;
        best = shorter(polished.q.components().to_vec(), best);
        let settled = if search.is_over_q { text_length(&best) } else { length };
        if is_low {
            best = shorter(search.with_visible_roots(&best)?, best);
        }
        if text_length(&best) == settled {
            break;
        }
    }
    best = shorter(search.changed(&best, &-&RatFun::from(search.t))?, best);
    let restored = best.iter().map(|f| parameters.restore(f, ctx)).collect::<Result<Vec<_>>>()?;
    Ok(q.with_components(shorter(numbers::common(&restored, ctx)?, q.components().to_vec())))
}

/// The `new` functions if they are shorter, and else the `old`.
fn shorter(new: Vec<RatFun>, old: Vec<RatFun>) -> Vec<RatFun> {
    min_by_key(old, new, |q| text_length(q))
}

/// Numbers whose squares divide an integer: small primes, and the root of what is left.
fn repeated_factors(n: &BigInt, ctx: &Context) -> Result<impl Iterator<Item = BigInt> + use<>> {
    let PartialFactors { primes, rest } = PartialFactors::of(n, ctx)?;
    let repeated = primes.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0].clone());
    let root = Some(least_root(&rest, ctx)?).filter(|root| *root != rest);
    Ok(repeated.collect::<Vec<_>>().into_iter().chain(root))
}

struct Search<'a> {
    t: &'a Var,
    tower: Tower,
    /// Whether there is neither an algebraic number nor a parameter.
    is_over_q: bool,
    ctx: &'a Context,
}

impl Search<'_> {
    fn changed(&self, q: &[RatFun], old: &RatFun) -> Result<Vec<RatFun>> {
        q.iter()
            .map(|f| f.compose(slice::from_ref(self.t), slice::from_ref(old), self.ctx))
            .collect()
    }

    /// Puts `t` times one point of the line plus another, each as a numerator and a denominator.
    fn between(&self, q: &[RatFun], [infinite, zero]: [&[Poly; 2]; 2]) -> Result<Vec<RatFun>> {
        let part = |k: usize| infinite[k].mul(&self.t.into(), self.ctx).map(|f| &f + &zero[k]);
        self.changed(q, &RatFun::new(part(0)?, part(1)?, self.ctx)?)
    }

    /// The change after which the two partial derivatives of the homogeneous form are a short basis
    /// of their span. It removes the primes of the field modulo which the curve would be a point.
    fn with_reduced_gradient(&self, q: &[RatFun]) -> Result<Vec<RatFun>> {
        let (form, t, ctx) = (projective(q, self.ctx)?, self.t, self.ctx);
        let degree = degree_of(&form, slice::from_ref(t));
        let term = |f: &Poly, k: u32, factor: u32| {
            f.coefficient(t, k).scaled(&BigInt::from(factor).into())
        };
        let places = form.iter().flat_map(|f| (0..degree).map(move |k| (f, k)));
        let columns = places.map(|(f, k)| [term(f, k + 1, k + 1), term(f, k, degree - k)]);
        let columns: Vec<[Poly; 2]> =
            columns.filter(|[a, b]| !a.is_zero() || !b.is_zero()).collect();
        let minor = |j: usize| Poly::cross(columns[0].each_ref(), columns[j].each_ref(), ctx);
        let is_independent = |&j: &usize| minor(j).is_ok_and(|minor| !minor.is_zero());
        let Some(other) = (1..columns.len()).find(is_independent) else { return Ok(q.to_vec()) };
        let rows: [Vec<Poly>; 2] =
            [0, 1].map(|i| columns.iter().map(|column| column[i].clone()).collect());
        // The direction of each new derivative, by Cramer's rule on two columns.
        let direction = |row: &Vec<Poly>| {
            let [new, first, second] = [row, &rows[0], &rows[1]].map(|row| [&row[0], &row[other]]);
            Ok([Poly::cross(new, second, ctx)?, Poly::cross(first, new, ctx)?])
        };
        let directions =
            short_rows(&rows, ctx)?.iter().map(direction).collect::<Result<Vec<_>>>()?;
        let forward = self.between(q, [&directions[0], &directions[1]])?;
        Ok(shorter(self.between(q, [&directions[1], &directions[0]])?, forward))
    }

    /// The best of the changes that take one root of a numerator or a denominator to infinity, and
    /// another or the mean of some to zero.
    fn with_visible_roots(&self, q: &[RatFun]) -> Result<Vec<RatFun>> {
        if text_length(q) > MAX_FACTORED_LENGTH {
            return Ok(q.to_vec());
        }
        let mut roots = vec![[Poly::one(), Poly::zero()], [Poly::zero(), Poly::one()]];
        for part in q.iter().flat_map(|f| [f.denominator(), f.numerator()]) {
            for factor in irreducible_factors(part, &self.tower, self.ctx)? {
                let root = [-&factor.coefficient(self.t, 0), factor.coefficient(self.t, 1)];
                if factor.degree(self.t) == 1 && !roots.contains(&root) {
                    roots.push(root);
                }
            }
        }
        roots.truncate(MAX_ROOTS);
        let mut best = q.to_vec();
        for infinite in &roots {
            for (k, zero) in roots.iter().filter(|&zero| zero != infinite).enumerate() {
                let moved = self.between(q, [infinite, zero])?;
                for part in
                    moved.iter().flat_map(RatFun::parts).filter(|_| k == 0 && !self.is_over_q)
                {
                    best = shorter(self.rescaled(self.centred(&moved, part)?)?, best);
                }
                best = shorter(self.rescaled(moved)?, best);
            }
        }
        Ok(best)
    }

    /// The translation after which the roots of a polynomial add up to zero.
    fn centred(&self, q: &[RatFun], f: &Poly) -> Result<Vec<RatFun>> {
        let Some(below) = f.degree(self.t).checked_sub(1) else { return Ok(q.to_vec()) };
        let linear = (0..below).fold(f.clone(), |f, _| f.derivative(self.t));
        let mean = RatFun::root(&linear, self.t, self.ctx)?;
        self.changed(q, &mean.add(&self.t.into(), self.ctx)?)
    }

    /// Multiplies or divides the parameter by factors of the outer coefficients, while that helps.
    fn rescaled(&self, mut q: Vec<RatFun>) -> Result<Vec<RatFun>> {
        let (ctx, mut factors) = (self.ctx, Vec::new());
        for part in q.iter().flat_map(RatFun::parts).filter(|part| part.contains(self.t)) {
            let terms = part.coefficients(self.t);
            for c in terms.values().take(1).chain(terms.values().next_back()) {
                factors.extend(irreducible_factors(c, &Tower::of([c]), ctx)?);
                factors.push(c.leading_number().primitive());
            }
        }
        factors.extend(self.tower.generators().iter().map(Poly::from));
        factors.retain(|factor| !factor.is_constant());
        for part in q.iter().flat_map(|f| [f.integer_numerator(), f.integer_denominator()]) {
            let terms = part.coefficients(self.t);
            for c in terms.values().take(1).chain(terms.values().next_back()) {
                factors.extend(repeated_factors(c.content().numer(), ctx)?.map(Poly::from));
            }
        }
        factors.sort_unstable();
        factors.dedup();
        let t = RatFun::from(self.t);
        for factor in factors.into_iter().map(RatFun::from) {
            for old in [t.mul(&factor, ctx)?, t.div(&factor, ctx)?] {
                while let next = self.changed(&q, &old)?
                    && text_length(&next) < text_length(&q)
                {
                    q = next;
                }
            }
        }
        Ok(q)
    }
}
