//! The coefficients of `f g' / g`, which add when factors `g` multiply.
//!
//! For a true factor they are integers with a small bound, and for any other product of local
//! factors some of them look random (Hart, van Hoeij and Novocin, 2011).

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::padic::{PadicLift, Residues};
use crate::base::{Context, Error, Result};

/// One coefficient for each local factor.
pub struct Trace {
    /// Each as a fraction of the modulus, in units of 2^-64.
    pub fractions: Vec<u64>,
    /// For a true factor, the sum of the fractions is within so many units of an integer.
    pub error: u64,
}

/// A coefficient of `f` that is not zero.
struct TermSize {
    /// Counted from the top.
    place: usize,
    bits: u64,
}

/// Yields the coefficients from the top down.
pub struct Traces<'a> {
    lifting: &'a PadicLift<'a>,
    /// The leading coefficients of `f` so far.
    leading: Residues,
    /// The power sums of the roots of each factor so far.
    sums: Vec<Residues>,
    /// The terms of `f`, from the top.
    sizes: Vec<TermSize>,
}

impl<'a> Traces<'a> {
    pub fn new(lifting: &'a PadicLift<'a>) -> Self {
        let size = |(place, c): (usize, &BigInt)| TermSize { place, bits: c.bits() };
        let sizes = lifting.polynomial.iter().rev().enumerate().map(size);
        let degree = |factor: &Residues| vec![BigUint::from(factor.len() - 1) % lifting.modulus()];
        Self {
            lifting,
            leading: lifting
                .polynomial
                .last()
                .map(|c| lifting.ring.reduce(c))
                .into_iter()
                .collect(),
            sums: lifting.factors().iter().map(degree).collect(),
            sizes: sizes.filter(|size| size.bits > 0).collect(),
        }
    }

    fn degree(&self) -> usize {
        self.lifting.polynomial.len() - 1
    }

    pub fn next(&mut self, ctx: &Context) -> Result<Option<Trace>> {
        let (ring, k, n) = (&self.lifting.ring, self.leading.len(), self.degree());
        if k >= n {
            return Ok(None);
        }
        self.leading.push(ring.reduce(&self.lifting.polynomial[n - k]));
        let mut fractions = Vec::new();
        for (factor, sums) in self.lifting.factors().iter().zip(&mut self.sums) {
            ctx.check()?;
            // Newton's identities.
            let descending = factor.iter().rev().skip(1);
            let own = descending.clone().nth(k - 1).map_or(BigUint::ZERO, |c| c * k);
            sums.push(ring.neg(&ring.sum(&own, descending.zip(sums[1..].iter().rev()))));
            let coefficient = ring.sum(&BigUint::ZERO, self.leading.iter().zip(sums.iter().rev()));
            let fraction = ((coefficient << 64u32) / &ring.0).to_u64();
            fractions.push(fraction.ok_or_else(|| Error::internal("a trace was not reduced"))?);
        }
        Ok(Some(Trace { fractions, error: self.error(k) }))
    }

    /// A bound on coefficient `k`, from the top, for a true factor, in units of 2^-64 of the
    /// modulus. It is `u64::MAX` if it may pass the modulus. Every step rounds up, in integers.
    ///
    /// It is a sum over roots `z` of a coefficient of `f / (x - z)`. That is both a polynomial in
    /// `z`, from the top of `f`, and one in `1 / z`, from the bottom. Whatever radius is chosen, the
    /// first bounds it for the roots inside, and the second for those outside.
    fn error(&self, k: usize) -> u64 {
        // The logarithms of the radius and of the terms are in fixed point.
        const POINT: u32 = 20;
        let term = |size: &TermSize, radius: i64| {
            (i128::from(size.bits) << POINT) + (k as i128 - size.place as i128) * i128::from(radius)
        };
        let top = |sizes: &[TermSize], radius| sizes.iter().map(|size| term(size, radius)).max();
        let (inside, outside) = self.sizes.split_at(self.sizes.partition_point(|s| s.place <= k));
        let height = self.sizes.iter().fold(1, |height, size| size.bits.max(height));
        let (mut radius, mut step) = (0, (height as i64) << POINT);
        while step > (1 << POINT) / self.degree() as i64 {
            step /= 2;
            radius += if top(inside, radius) < top(outside, radius) { step } else { -step };
        }
        let unit = i128::from(self.lifting.modulus().bits()) - 1 - 64;
        let total = |sizes: &[TermSize]| -> u128 {
            let exponents = sizes.iter().map(|size| -(-term(size, radius) >> POINT) - unit);
            exponents.map(|exponent| 1 << exponent.clamp(0, 64)).sum()
        };
        (total(inside).max(total(outside)) * self.degree() as u128).try_into().unwrap_or(u64::MAX)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::{Field, UniPoly};
    use crate::poly::testing::poly;

    #[test]
    fn the_traces_of_true_factors_keep_within_their_error() {
        let (field, ctx) = (Field::new((1 << 31) - 1), Context::default());
        let parts = ["x-1000003", "99991*x^2+1", "x^7-3*x+1", "x^3+123456789*x^2-5"];
        let whole = poly(&format!("({})", parts.join(")*("))).to_dense();
        let local = parts.map(|part| {
            UniPoly::new(poly(part).to_dense().iter().map(|c| field.reduce(c)).collect())
                .monic(field)
        });
        let mut lifting = PadicLift::new(&whole, &local, field);
        lifting.reach(90, &ctx).unwrap();
        let (mut traces, mut useful) = (Traces::new(&lifting), 0);
        while let Some(Trace { fractions, error }) = traces.next(&ctx).unwrap() {
            assert!(fractions.iter().all(|&fraction| (fraction as i64).unsigned_abs() <= error));
            useful += usize::from(error < 1 << 56);
        }
        assert!(useful > 6, "{useful}");
    }
}
