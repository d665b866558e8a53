//! Factors in several variables, from one image in one variable.
//!
//! A [`Grading`] gives the polynomial a monomial leading coefficient in a new variable `x`. The
//! image at an integer point `a` is factored over Z. For most points it has no more factors than the
//! polynomial (Hilbert), and it never has fewer.
//!
//! The factors are lifted modulo a prime along the curve `y_j = a_j exp(w_j t)`, on which the term
//! `c y^e` is `c a^e exp((w.e) t)`. Its derivatives at 0 are a geometric sequence with the ratio
//! `w.e`, so twice as many derivatives as terms determine a coefficient, whatever its degrees. The
//! cost is quadratic in the length of the factors' coefficients in `x`.
//!
//! A candidate counts once it divides the polynomial. It is irreducible, as its image is.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{shapes, univariate};
use crate::base::{Context, Result, Rng};
use crate::modular::{Field, Primes, SeriesLift, UniPoly};
use crate::poly::images::{
    Code, Graded, Grading, Monomials, Progression, Recurrences, Sample, Skeleton, with_room_for,
};
use crate::poly::{Poly, gcd, size};

/// The factors of a primitive, square-free polynomial that no variable divides.
pub(super) fn factors(poly: &Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let (vars, mut rng) = (poly.vars(), ctx.rng(poly));
    let monomials = Monomials::of(poly, vars);
    let grading = Grading::isolating(&[&monomials], &mut rng, ctx)?;
    let lowest = (0..vars.len()).min_by_key(|&place| monomials.highs[place]).unwrap_or(0);
    let plain = Grading::by_variable(&monomials, lowest);
    if grading.degree > 2 * plain.degree {
        if let Some(factors) = shapes::by_content(poly, lowest, ctx)? {
            return Ok(factors);
        }
        size::check_dense_degree("factorization", plain.degree, univariate::MAX_DEGREE)?;
        let graded = Graded::new(poly, vars, &monomials, &plain);
        for round in 0..1 + u32::from(grading.degree > 8 * plain.degree) * 4 {
            if plain.degree == 1 || Split::draw(&graded, round, &mut rng, ctx)?.parts.len() == 1 {
                return Ok(vec![poly.clone()]);
            }
        }
    }
    size::check_dense_degree("factorization", grading.degree, univariate::MAX_DEGREE)?;
    let graded = Graded::new(poly, vars, &monomials, &grading);
    let mut split = Split::draw(&graded, 0, &mut rng, ctx)?;
    // Too few terms of the series, or an image with too many factors, look the same. So each round
    // allows more terms and tries another point.
    let (mut limit, mut round) = (2 * graded.longest_level() + 16, 0);
    while split.parts.len() > 1 {
        let (mut found, rest) = split.lift(poly, limit, &mut rng, ctx)?;
        if found.len() + 1 == split.parts.len() {
            found.push(rest);
            return Ok(found);
        }
        if !found.is_empty() {
            return Ok([found, shapes::irreducible_factors(&rest, ctx)?].concat());
        }
        (limit, round) = (limit.saturating_mul(2).min(1 << 30), round + 1);
        let other = Split::draw(&graded, round, &mut rng, ctx)?;
        if other.parts.len() <= split.parts.len() {
            split = other;
        }
    }
    Ok(vec![poly.clone()])
}

/// The irreducible factors of the image at an integer point, by ascending degree.
struct Split<'a> {
    graded: &'a Graded<'a>,
    point: Vec<i64>,
    parts: Vec<Vec<BigInt>>,
}

/// The factors along a curve through the point.
struct Branch<'a> {
    field: Field,
    derivatives: Progression<'a>,
    lift: SeriesLift,
    factorials: Vec<u64>,
}

impl Branch<'_> {
    fn extend(&mut self, length: usize, ctx: &Context) -> Result<()> {
        let field = self.field;
        for k in self.lift.precision()..length {
            let factorial = field.mul(self.factorials[k - 1], field.reduce_word(k as u64));
            self.factorials.push(factorial);
            let inverse = field.inv(factorial).unwrap_or(0);
            self.lift.step(&self.derivatives.advance().scaled(inverse, field), ctx)?;
        }
        Ok(())
    }

    /// The derivatives of one coefficient of a factor.
    fn sequence(&self, part: usize, power: usize) -> Vec<u64> {
        let series = self.lift.series(part, power).zip(&self.factorials);
        series.map(|(c, &factorial)| self.field.mul(c, factorial)).collect()
    }
}

impl<'a> Split<'a> {
    /// Factors a square-free image of full degree. Points start small where the degrees are high,
    /// to keep the numbers short, and grow with each round.
    fn draw(graded: &'a Graded<'a>, round: u32, rng: &mut Rng, ctx: &Context) -> Result<Self> {
        let (grading, highs) = (graded.grading, &graded.monomials.highs);
        let degrees: u64 = highs.iter().map(|&high| u64::from(high)).sum();
        let degree = (degrees - u64::from(highs[grading.pivot])).clamp(1, u32::MAX.into()) as u32;
        let (var, mut bits) = (&graded.vars[0], f64::from((240 / degree).min(7) + round));
        loop {
            let most = bits.min(60.0).exp2() as i64;
            let point = grading.point(1, || rng.between(1, most) * (2 * rng.between(0, 1) - 1));
            let image = graded.image(&point, ctx)?;
            bits += 0.5;
            if image[0].is_zero() || image[graded.degree()].is_zero() {
                continue;
            }
            let image = Poly::from_dense(var, image).primitive();
            if gcd(&image, &image.derivative(var), ctx)?.is_one() {
                let mut parts = univariate::factors(&image, ctx)?;
                parts.sort_by_key(Poly::total_degree);
                return Ok(Self {
                    graded,
                    point,
                    parts: parts.iter().map(Poly::to_dense).collect(),
                });
            }
        }
    }

    fn residues(&self, field: Field) -> Vec<u64> {
        self.point.iter().map(|&x| field.reduce_signed(x)).collect()
    }

    /// `length` terms of the lift with these speeds `w`; `None` if the prime is unlucky.
    fn branch(
        &self,
        speeds: &[u64],
        length: usize,
        field: Field,
        ctx: &Context,
    ) -> Result<Option<Branch<'a>>> {
        let (graded, point) = (self.graded, self.residues(field));
        let Some(values) = graded.values(&point, field).filter(|_| !point.contains(&0)) else {
            return Ok(None);
        };
        let reduce = |part: &Vec<BigInt>| {
            UniPoly::new(part.iter().map(|c| field.reduce(c)).collect()).monic(field)
        };
        let starts: Vec<UniPoly> = self.parts.iter().map(reduce).collect();
        let Some(lift) = SeriesLift::new(&starts, field, ctx)? else { return Ok(None) };
        let ratios = graded.monomials.relative_grades(speeds, field);
        let mut derivatives = graded.progression(values, ratios, field);
        derivatives.advance();
        let mut branch = Branch { field, derivatives, lift, factorials: vec![1] };
        branch.extend(length, ctx)?;
        Ok(Some(branch))
    }

    fn random_speeds(&self, field: Field, rng: &mut Rng) -> Vec<u64> {
        self.graded.grading.point(0, || field.random(rng))
    }

    /// The factors that `limit` terms reveal, and what they leave. One is always left.
    fn lift(
        &self,
        poly: &Poly,
        limit: usize,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<(Vec<Poly>, Poly)> {
        let (mut found, mut rest) = (Vec::new(), poly.clone());
        let risks = (limit as f64).powi(2) * f64::from(poly.total_degree());
        let ctx = &*with_room_for(risks, ctx);
        let field = Primes::new(rng, ctx).draw()?;
        let mut codes = Code::cover(self.graded, field.prime() / 2);
        let whole = codes.pop().filter(|_| codes.is_empty());
        let speeds =
            whole.as_ref().map_or_else(|| self.random_speeds(field, rng), |c| c.weights.clone());
        let limit = whole.as_ref().map_or(limit, |code| limit.min(2 * code.range as usize + 2));
        let Some(mut branch) = self.branch(&speeds, 1, field, ctx)? else {
            return Ok((found, rest));
        };
        let mut open: Vec<_> =
            (0..self.parts.len()).map(|part| (part, Recurrences::default())).collect();
        while branch.lift.precision() < limit {
            branch.extend(limit.min(branch.lift.precision() * 5 / 4 + 5), ctx)?;
            for (part, mut recurrences) in std::mem::take(&mut open) {
                let degree = self.parts[part].len() - 1;
                if !recurrences.settle(degree, |power| branch.sequence(part, power), field, ctx)? {
                    open.push((part, recurrences));
                    continue;
                }
                let reading =
                    Reading { split: self, branch: &branch, speeds: &speeds, part, recurrences };
                if let Some([factor, quotient]) = reading.divide(&rest, whole.as_ref(), rng, ctx)? {
                    found.push(factor);
                    rest = quotient;
                }
                if found.len() + 1 == self.parts.len() {
                    return Ok((found, rest));
                }
            }
            if open.is_empty() {
                break;
            }
        }
        Ok((found, rest))
    }
}

/// A factor whose coefficients all follow recurrences.
struct Reading<'a> {
    split: &'a Split<'a>,
    branch: &'a Branch<'a>,
    speeds: &'a [u64],
    part: usize,
    recurrences: Recurrences,
}

impl<'a> Reading<'a> {
    /// The factor and the quotient of `multiple` by it. `code` is given if the speeds are its weights.
    fn divide(
        &self,
        multiple: &Poly,
        code: Option<&Code>,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Option<[Poly; 2]>> {
        let skeleton = match code {
            Some(code) => self.read_directly(code, rng, ctx)?,
            None => self.read_by_differences(rng, ctx)?,
        };
        let Some(skeleton) = skeleton else { return Ok(None) };
        let (split, powers) = (self.split, 0..self.recurrences.0.len());
        let sample_of = |branch: &Branch, speeds: &[u64]| Sample {
            field: branch.field,
            point: split.residues(branch.field),
            bases: skeleton.monomials.relative_grades(speeds, branch.field),
            sequences: powers.clone().map(|power| branch.sequence(self.part, power)).collect(),
        };
        let sample = |field: Field, rng: &mut Rng| {
            let speeds = split.random_speeds(field, rng);
            let branch = split.branch(&speeds, skeleton.length(), field, ctx)?;
            Ok(branch.map(|branch| sample_of(&branch, &speeds)))
        };
        let verify =
            |factor: Poly| Ok(multiple.checked_div(&factor, ctx)?.map(|rest| [factor, rest]));
        skeleton.complete(&sample_of(self.branch, self.speeds), sample, verify, rng, ctx)
    }

    /// The ratios are the numbers of the monomials, less that of the leading one.
    fn read_directly(
        &self,
        code: &Code,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Option<Skeleton<'a>>> {
        let (field, mut numbers) = (self.branch.field, Vec::new());
        for recurrence in &self.recurrences.0 {
            let ratios = if code.range < 400 * recurrence.degree() as u64 {
                let all: Vec<u64> = (0..code.range).map(|k| field.sub(k, code.leading)).collect();
                let values = recurrence.values(&all, field, ctx)?;
                all.into_iter()
                    .zip(values)
                    .filter(|&(_, value)| value == 0)
                    .map(|(x, _)| x)
                    .collect()
            } else {
                recurrence.roots(field, rng, ctx)?
            };
            numbers.extend(ratios.into_iter().map(|ratio| field.add(ratio, code.leading)));
        }
        let codes = std::slice::from_ref(code);
        Ok(Skeleton::decode(self.split.graded, &self.recurrences, codes, &[numbers]))
    }

    /// The monomials are too many to number. With random speeds the ratios lie far apart, so adding
    /// a code's weights to the speeds moves each by its number, and not past the next.
    fn read_by_differences(&self, rng: &mut Rng, ctx: &Context) -> Result<Option<Skeleton<'a>>> {
        let (field, degree) = (self.branch.field, self.recurrences.0.len());
        let roots = self.recurrences.0.iter().map(|recurrence| recurrence.roots(field, rng, ctx));
        let ratios = roots.collect::<Result<Vec<_>>>()?;
        let gaps = ratios.iter().flat_map(|level| {
            level
                .iter()
                .zip(level.iter().cycle().skip(1))
                .map(|(&a, &b)| field.sub(field.sub(b, a), 1))
        });
        let codes = Code::cover(self.split.graded, gaps.min().unwrap_or(0));
        let length = 2 * ratios.iter().map(Vec::len).max().unwrap_or(0) + 2;
        let mut numbers = Vec::new();
        for code in &codes {
            let add = |(&speed, &weight): (&u64, &u64)| field.add(speed, weight);
            let speeds: Vec<u64> = self.speeds.iter().zip(&code.weights).map(add).collect();
            let Some(branch) = self.split.branch(&speeds, length, field, ctx)? else {
                return Ok(None);
            };
            let mut moved = Recurrences::default();
            moved.settle(degree, |power| branch.sequence(self.part, power), field, ctx)?;
            let mut own = Vec::new();
            for (ratios, recurrence) in ratios.iter().zip(&moved.0) {
                let mut others = recurrence.roots(field, rng, ctx)?;
                others.iter_mut().for_each(|other| *other = field.add(*other, code.leading));
                others.sort_unstable();
                own.extend(ratios.iter().filter_map(|&ratio| {
                    let next = others.get(others.partition_point(|&other| other < ratio));
                    Some(field.sub(*next.or(others.first())?, ratio))
                }));
            }
            numbers.push(own);
        }
        Ok(Skeleton::decode(self.split.graded, &self.recurrences, &codes, &numbers))
    }
}
