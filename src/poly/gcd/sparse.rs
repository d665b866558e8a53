//! The gcd of sparse polynomials, from its images along a geometric progression of points.
//!
//! The number of images is about three times the number of terms in the longest coefficient of the
//! gcd or of a cofactor, whichever is shorter. No image has too low a degree in `x`, so a common
//! divisor of that degree is the gcd.

use rustc_hash::FxHashMap;

use super::Cofactors;
use crate::base::{Context, Error, Result, Rng, limits};
use crate::modular::{Attempt, Failure, Field, Luck, Primes, generically, kernels};
use crate::poly::images::{
    Code, ExponentialSums, Graded, Grading, MAX_DENSE_DEGREE, Monomials, Progression, Recurrences,
    Skeleton, all_weights, with_room_for,
};
use crate::poly::{Poly, Var, size};

/// So many failures in a row point to a bug.
const MAX_ATTEMPTS: usize = 500;
/// The range of a discrete logarithm, beyond which more images cost less. An estimate: its square
/// root, 2048, bounds the steps for one logarithm.
const CAPACITY: u64 = 1 << 22;

/// The gcd of two polynomials in `vars` that no variable divides.
pub(super) fn cofactors(
    a: &Poly,
    b: &Poly,
    vars: &[Var],
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Cofactors> {
    if a.term_count() > b.term_count() {
        return cofactors(b, a, vars, rng, ctx).map(Cofactors::swapped);
    }
    let monomials = [a, b].map(|p| Monomials::of(p, vars));
    let grading = Grading::isolating(&monomials.each_ref(), rng, ctx)?;
    size::check_dense_degree("gcd", grading.degree, MAX_DENSE_DEGREE)?;
    let graded = [(a, 0), (b, 1)].map(|(p, i)| Graded::new(p, vars, &monomials[i], &grading));
    drop(monomials);
    ctx.check()?;
    let risks = 64.0 * (a.term_count() as f64 + f64::from(a.total_degree()));
    let ctx = &*with_room_for(risks, ctx);
    let (pair, mut primes) = (GradedPair { polys: [a, b], graded }, Primes::new(rng, ctx));
    for _ in 0..MAX_ATTEMPTS {
        if let Some(found) = pair.attempt(primes.draw()?, rng, ctx).if_lucky()? {
            return Ok(found);
        }
    }
    Err(Error::internal("no images gave a sparse gcd"))
}

/// What to interpolate.
#[derive(Clone, Copy)]
enum Sought {
    Gcd,
    /// The cofactor in the first polynomial.
    Cofactor,
}

struct GradedPair<'a> {
    polys: [&'a Poly; 2],
    graded: [Graded<'a>; 2],
}

/// The images at `point`, `point ratio`, `point ratio^2`, ...
struct Walk<'a> {
    field: Field,
    images: [Progression<'a>; 2],
    length: usize,
    /// The values of each coefficient of each [`Sought`], below the leading one.
    sequences: [Vec<Vec<u64>>; 2],
}

impl Walk<'_> {
    /// Goes on to `length` images.
    fn extend(&mut self, length: usize, ctx: &Context) -> Attempt<()> {
        while self.length < length {
            ctx.check()?;
            let [a, b] = self.images.each_mut().map(Progression::advance);
            limits::check_bytes("the images of a gcd", 16.0 * (a.degree() * self.length) as f64)?;
            let gcd = a.gcd(&b, self.field, ctx)?;
            let (cofactor, _) = a.long_div_rem(&gcd, self.field, ctx)?;
            for (sequences, part) in self.sequences.iter_mut().zip([&gcd, &cofactor]) {
                if self.length == 0 {
                    sequences.resize(part.degree(), Vec::new());
                }
                generically(sequences.len() == part.degree() && a.coefficient(0) != 0)?;
                sequences.iter_mut().zip(part.coefficients()).for_each(|(all, &c)| all.push(c));
            }
            self.length += 1;
        }
        Ok(())
    }

    /// Goes on until all the coefficients of one part follow recurrences.
    fn settle(&mut self, ctx: &Context) -> Attempt<(Sought, Recurrences)> {
        let mut found = [Sought::Gcd, Sought::Cofactor].map(|part| (part, Recurrences::default()));
        loop {
            // One image settles a trivial part.
            self.extend(self.length + (3 * self.length).min(3) + 1 + self.length / 4, ctx)?;
            for ((part, known), sequences) in found.iter_mut().zip(&self.sequences) {
                if known.settle(sequences.len(), |k| sequences[k].clone(), self.field, ctx)? {
                    return Ok((*part, std::mem::take(known)));
                }
            }
        }
    }

    fn into_sequences(mut self, part: Sought) -> Vec<Vec<u64>> {
        std::mem::take(&mut self.sequences[part as usize])
    }
}

impl GradedPair<'_> {
    fn random_point(&self, field: Field, rng: &mut Rng) -> Vec<u64> {
        self.graded[0].grading.point(1, || field.random_nonzero(rng))
    }

    fn walk(&self, point: &[u64], ratio: &[u64], field: Field) -> Attempt<Walk<'_>> {
        let [a, b] = self.graded.each_ref().map(|p| {
            let ratios = p.monomials.relative_values(ratio, field)?;
            Attempt::Ok(p.progression(p.values(point, field)?, ratios, field))
        });
        Ok(Walk { field, images: [a?, b?], length: 0, sequences: Default::default() })
    }

    fn attempt(&self, field: Field, rng: &mut Rng, ctx: &Context) -> Attempt<Cofactors> {
        let [point, ratio] = [(); 2].map(|()| self.random_point(field, rng));
        let mut walk = self.walk(&point, &ratio, field)?;
        let (part, recurrences) = walk.settle(ctx)?;
        let sequences = walk.into_sequences(part);
        let degree = sequences.len();
        if degree == 0 {
            return self.verify(part, Poly::one(), ctx)?.ok_or(Failure::Unlucky);
        }
        let mut bases = Vec::new();
        for recurrence in &recurrences.0 {
            bases.push(recurrence.roots(field, rng, ctx)?);
        }
        let length = bases.iter().map(Vec::len).max().unwrap_or(0);
        let images = |point: &[u64], ratio: &[u64], length, field| {
            let mut walk = self.walk(point, ratio, field)?;
            walk.extend(length, ctx).map(|()| walk.into_sequences(part))
        };
        // Starting from another point multiplies each term by a power that tells its exponents.
        let weights = all_weights(&bases, &sequences, field, ctx)?;
        let inverses = field.inv_all(&weights).ok_or(Failure::Unlucky)?;
        let codes = Code::cover(&self.graded[0], CAPACITY.min(field.prime() / 64));
        let mut numbers = Vec::new();
        for code in &codes {
            let base = field.random_nonzero(rng);
            let mut moved: Vec<u64> = code.weights.iter().map(|&w| field.pow(base, w)).collect();
            kernels::multiply(field, &mut moved, &point);
            let mut powers =
                all_weights(&bases, &images(&moved, &ratio, length, field)?, field, ctx)?;
            kernels::multiply(field, &mut powers, &inverses);
            kernels::scale(field, &mut powers, field.pow(base, code.leading));
            numbers.push(logarithms(&powers, base, code.range, field, ctx)?);
        }
        let skeleton = Skeleton::decode(&self.graded[0], &recurrences, &codes, &numbers);
        let skeleton = skeleton.ok_or(Failure::Unlucky)?;
        let bases = skeleton.monomials.relative_values(&ratio, field)?;
        let sums = |field: Field, rng: &mut Rng| {
            let [point, ratio] = [(); 2].map(|()| self.random_point(field, rng));
            let bases = skeleton.monomials.relative_values(&ratio, field)?;
            let sequences = images(&point, &ratio, skeleton.length(), field)?;
            // An unlucky prime enlarges the gcd. If the first one did, the images will not fit.
            generically(match part {
                Sought::Gcd => sequences.len() <= degree,
                Sought::Cofactor => sequences.len() >= degree,
            })?;
            Ok(ExponentialSums { field, point, bases, sequences })
        };
        let first = ExponentialSums { field, point, bases, sequences };
        skeleton.complete(&first, sums, |divisor| self.verify(part, divisor, ctx), rng, ctx)
    }

    fn verify(&self, part: Sought, divisor: Poly, ctx: &Context) -> Result<Option<Cofactors>> {
        let [a, b] = self.polys;
        if matches!(part, Sought::Gcd) {
            return Cofactors::checked(divisor, a, b, ctx);
        }
        let Some(gcd) = a.primitive().checked_div(&divisor, ctx)? else { return Ok(None) };
        let left = divisor.scaled(a.content());
        Ok(b.checked_div(&gcd, ctx)?.map(|right| Cofactors { gcd, left, right }))
    }
}

/// Exponents below `range` that give these powers, by baby and giant steps. It stops at the first
/// that has none.
fn logarithms(
    powers: &[u64],
    base: u64,
    range: u64,
    field: Field,
    ctx: &Context,
) -> Result<Vec<u64>> {
    let step = (range * powers.len() as u64 / 4).isqrt().min(range).clamp(1, 1 << 20);
    let table: FxHashMap<u64, u64> =
        field.powers(base, step as usize).into_iter().zip(0..).collect();
    let giant = field.inv(field.pow(base, step));
    let giant = field.multiplier(giant.ok_or_else(|| Error::internal("a logarithm to base 0"))?);
    let mut found = Vec::new();
    for &power in powers {
        ctx.check()?;
        let quotients = std::iter::successors(Some(power), |&x| Some(field.mul_by(x, giant)));
        let mut tries = (0..range).step_by(step as usize).zip(quotients);
        let Some(e) = tries.find_map(|(start, x)| Some(start + table.get(&x)?)) else { break };
        found.push(e);
    }
    Ok(found)
}
