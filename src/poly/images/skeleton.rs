//! Sparse interpolation of a divisor: first its monomials, then its coefficients.
//!
//! A divisor of a [`Graded`] polynomial is scaled to have the same leading term, which makes it an
//! integer polynomial within the same degrees. Along a suitable sequence of images, each of its
//! coefficients in `x` is a sum of geometric sequences, one for each term (Ben-Or and Tiwari, 1988).

use num_bigint::BigInt;

use super::{Graded, Monomials};
use crate::base::{Context, Result, Rng};
use crate::modular::{
    Attempt, Failure, Field, Image, Lifted, Target, UniPoly, kernels, recurrence, resume,
    weights_of_powers,
};
use crate::poly::{Poly, PolyBuilder};

/// The exponents of some variables, as the digits of one number.
pub(in crate::poly) struct Code {
    /// The place value of each variable, or zero for one that is left to another code.
    pub weights: Vec<u64>,
    /// The numbers are below this.
    pub range: u64,
    /// The number of the leading monomial.
    pub leading: u64,
}

impl Code {
    /// Codes for all variables but the pivot. Only one for a single variable may pass `capacity`.
    pub fn cover(graded: &Graded, capacity: u64) -> Vec<Self> {
        let (highs, leading) = (&graded.monomials.highs, graded.leading_exponents());
        let empty = || Self { weights: vec![0; highs.len()], range: 1, leading: 0 };
        let (mut codes, mut code) = (Vec::new(), empty());
        for place in (0..highs.len()).filter(|&place| place != graded.grading.pivot) {
            let radix = u64::from(highs[place]) + 1;
            if code.range > 1 && code.range.saturating_mul(radix) > capacity {
                codes.push(std::mem::replace(&mut code, empty()));
            }
            code.weights[place] = code.range;
            code.leading += code.range * u64::from(leading[place]);
            code.range *= radix;
        }
        codes.push(code);
        codes
    }
}

/// The recurrences found so far for the coefficients of a divisor, from the constant up.
#[derive(Clone, Default)]
pub(in crate::poly) struct Recurrences(pub Vec<UniPoly>);

impl Recurrences {
    /// Goes on as far as the sequences allow, and returns whether all `degree` are known.
    pub fn settle(
        &mut self,
        degree: usize,
        sequence: impl Fn(usize) -> Vec<u64>,
        field: Field,
        ctx: &Context,
    ) -> Result<bool> {
        while self.0.len() < degree {
            let Some(found) = recurrence(&sequence(self.0.len()), field, ctx)? else {
                return Ok(false);
            };
            self.0.push(found);
        }
        Ok(true)
    }
}

/// Images of a monic divisor modulo one prime, in which each coefficient is a sum of geometric
/// sequences.
pub(in crate::poly) struct ExponentialSums {
    pub field: Field,
    /// Where the sequences start.
    pub point: Vec<u64>,
    /// The ratio of each term's geometric sequence.
    pub bases: Vec<u64>,
    /// The values of each coefficient in `x`, below the leading one.
    pub sequences: Vec<Vec<u64>>,
}

/// The weights of the bases in each sequence, one after another.
pub(in crate::poly) fn all_weights(
    bases: impl IntoIterator<Item: AsRef<[u64]>>,
    sequences: &[Vec<u64>],
    field: Field,
    ctx: &Context,
) -> Attempt<Vec<u64>> {
    let each = bases.into_iter().zip(sequences);
    let each =
        each.map(|(bases, sequence)| weights_of_powers(bases.as_ref(), sequence, field, ctx));
    Ok(each.collect::<Attempt<Vec<_>>>()?.concat())
}

/// The monomials of a divisor, by ascending powers of `x`.
pub(in crate::poly) struct Skeleton<'a> {
    multiple: &'a Graded<'a>,
    pub monomials: Monomials,
    /// The number of terms for each power of `x`, below the leading one.
    counts: Vec<usize>,
}

impl<'a> Skeleton<'a> {
    /// Reads each term from its number in each code; `None` if they cannot be those of a divisor.
    pub fn decode(
        multiple: &'a Graded<'a>,
        recurrences: &Recurrences,
        codes: &[Code],
        numbers: &[Vec<u64>],
    ) -> Option<Self> {
        let counts: Vec<usize> = recurrences.0.iter().map(UniPoly::degree).collect();
        let (grading, highs) = (multiple.grading, &multiple.monomials.highs);
        let leading = multiple.leading_exponents();
        let mut monomials = Monomials::with_capacity(highs.len(), numbers[0].len() + 1);
        let mut row = vec![0; highs.len()];
        let grades = grading.grade(&leading) - counts.len() as i64..;
        let grades = grades.zip(&counts).flat_map(|(grade, &n)| std::iter::repeat_n(grade, n));
        for (term, grade) in grades.enumerate() {
            for (code, numbers) in codes.iter().zip(numbers) {
                let number = *numbers.get(term).filter(|&&number| number < code.range)?;
                for (place, &weight) in code.weights.iter().enumerate().filter(|&(_, &w)| w != 0) {
                    row[place] = (number / weight % (u64::from(highs[place]) + 1)) as u32;
                }
            }
            row[grading.pivot] = 0;
            let exponent =
                (grade - grading.grade(&row)) * i64::from(grading.weights[grading.pivot]);
            row[grading.pivot] = exponent.try_into().ok()?;
            if row.iter().map(|&e| u64::from(e)).sum::<u64>() > multiple.poly.total_degree().into()
            {
                return None;
            }
            monomials.push(&row);
        }
        monomials.push(&leading);
        Some(Self { multiple, monomials, counts })
    }

    /// The length of sequences that gives the coefficients, with one term to check them.
    pub fn length(&self) -> usize {
        self.counts.iter().max().unwrap_or(&0) + 1
    }

    /// Finds the coefficients over Z, and lets `verify` judge the primitive divisor. `sums` gives
    /// images for more primes, if the first is not enough. It is refuted if the monomials
    /// prove wrong.
    pub fn complete<T>(
        &self,
        first: &ExponentialSums,
        sums: impl Fn(Field, &mut Rng) -> Attempt<ExponentialSums> + Sync,
        verify: impl Fn(Poly) -> Result<Option<T>>,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<T> {
        let judge = |coefficients| self.polynomial(coefficients).map_or(Ok(None), &verify);
        let residues = self.solve(first, ctx)?;
        let small = residues.iter().map(|&residue| first.field.signed(residue));
        if small.clone().all(|c| c.unsigned_abs() < first.field.prime() / 64)
            && let Some(found) = judge(small.map(BigInt::from).collect())?
        {
            return Ok(found);
        }
        let image = |&field: &Field, rng: &mut Rng| {
            Ok(Image { shape: (), residues: self.solve(&sums(field, rng)?, ctx)? })
        };
        let accept = &mut |lifted: Lifted<()>| judge(lifted.numerators)?.ok_or(Failure::Refuted);
        resume(
            "interpolation",
            Target::Integers,
            crate::modular::Source::any(),
            rng,
            ctx,
            &image,
            accept,
        )
    }

    /// The coefficients below the leading one, modulo the prime.
    fn solve(&self, sums: &ExponentialSums, ctx: &Context) -> Attempt<Vec<u64>> {
        if sums.sequences.len() != self.counts.len() {
            return Err(Failure::Refuted);
        }
        let (field, mut bases) = (sums.field, &sums.bases[..]);
        let levels = self.counts.iter().filter_map(|&count| bases.split_off(..count));
        let mut residues = all_weights(levels, &sums.sequences, field, ctx)?;
        let point = field.inv_all(&sums.point).ok_or(Failure::Unlucky)?;
        let inverses = self.monomials.relative_values(&point, field)?;
        kernels::multiply(field, &mut residues, &inverses);
        kernels::scale(field, &mut residues, field.reduce(self.multiple.leading_coefficient()));
        Ok(residues)
    }

    /// `None` unless it has the full degree in `x`.
    fn polynomial(&self, coefficients: Vec<BigInt>) -> Option<Poly> {
        coefficients[..*self.counts.first()?].iter().find(|&c| *c != BigInt::ZERO)?;
        let mut builder = PolyBuilder::new(self.multiple.vars);
        let leading = self.multiple.leading_coefficient().clone();
        for (term, c) in coefficients.into_iter().chain([leading]).enumerate() {
            builder.push(&self.monomials.row(term), c);
        }
        Some(builder.finish().without_monomial().primitive())
    }
}
