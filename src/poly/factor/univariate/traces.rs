//! The coefficients of `f g' / g`, which add when factors `g` multiply.
//!
//! For a true factor they are integers with a small bound, and for any other product of local
//! factors some of them look random (Hart, van Hoeij and Novocin, 2011).

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::padic::{Lifting, Residues};
use crate::base::{Context, Result};
use crate::poly::size;

/// One coefficient for each local factor.
pub struct Column {
    /// Each as a fraction of the modulus, in units of 2^-64.
    pub fractions: Vec<u64>,
    /// For a true factor, the sum of the fractions is within `2^-precision` of an integer.
    pub precision: f64,
}

/// Yields the coefficients from the top down.
pub struct Traces<'a> {
    lifting: &'a Lifting<'a>,
    /// The leading coefficients of `f` so far.
    leading: Residues,
    /// The power sums of the roots of each factor so far.
    sums: Vec<Residues>,
    /// The binary logarithm of each coefficient of `f`, from the top.
    sizes: Vec<f64>,
}

impl<'a> Traces<'a> {
    pub fn new(lifting: &'a Lifting<'a>) -> Self {
        let size = |n: &BigUint| if n.is_zero() { f64::NEG_INFINITY } else { size::log2(n) };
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
            sizes: lifting.polynomial.iter().rev().map(|c| size(c.magnitude())).collect(),
        }
    }

    pub fn next(&mut self, ctx: &Context) -> Result<Option<Column>> {
        let (ring, k, n) = (&self.lifting.ring, self.leading.len(), self.sizes.len() - 1);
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
            fractions.push(((coefficient << 64u32) / &ring.0).to_u64().unwrap_or(0));
        }
        Ok(Some(Column { fractions, precision: size::log2(&ring.0) - self.bound(k) }))
    }

    /// The logarithm of a bound on coefficient `k`, from the top, for a true factor.
    ///
    /// It is a sum over roots `z` of a coefficient of `f / (x - z)`. That is both a polynomial in
    /// `z`, from the top of `f`, and one in `1 / z`, from the bottom. Whatever radius is chosen, the
    /// first bounds it for the roots inside, and the second for those outside.
    fn bound(&self, k: usize) -> f64 {
        let terms = |range: Range<usize>, radius: f64| {
            range.map(move |i| self.sizes[i] + (k as f64 - i as f64) * radius)
        };
        let top = |range, radius| terms(range, radius).fold(f64::NEG_INFINITY, f64::max);
        let (inside, outside) = (0..k + 1, k + 1..self.sizes.len());
        let height = self.sizes.iter().fold(1.0, |height: f64, &size| height.max(size));
        let (mut radius, mut step) = (0.0, height);
        while step * self.sizes.len() as f64 > 1.0 {
            step /= 2.0;
            let is_small = top(inside.clone(), radius) < top(outside.clone(), radius);
            radius += if is_small { step } else { -step };
        }
        let total = |range: Range<usize>| {
            let top = top(range.clone(), radius);
            top + terms(range, radius).map(|term| (term - top).exp2()).sum::<f64>().log2()
        };
        total(inside).max(total(outside)) + (self.sizes.len() as f64).log2()
    }
}
