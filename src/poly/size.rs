//! Estimates of the size of a result, made before it is computed.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};

use super::Poly;
use super::packing::Packing;
use crate::base::{Context, Error, Result, limits};
use crate::modular::DegreeBounds;

/// The sum of the absolute values.
pub(super) fn norm(coefficients: &[BigInt]) -> BigUint {
    coefficients.iter().map(BigInt::magnitude).sum()
}

/// The memory that one term takes.
pub(super) fn term_bytes(packing: Packing, bits: f64) -> f64 {
    (size_of::<BigInt>() + 8 * packing.words) as f64 + if bits > 64.0 { bits / 8.0 } else { 0.0 }
}

/// Refuses a task whose images in one variable would have too high a degree.
pub(super) fn check_dense_degree(task: &str, degree: u64, limit: u32) -> Result<()> {
    if degree > limit.into() {
        return Err(Error::Limit(format!(
            "this {task} needs dense polynomials, whose degree would pass the limit of {limit}"
        )));
    }
    Ok(())
}

/// The number of ways to choose `count` things of `kinds` kinds.
pub(super) fn multisets(kinds: usize, count: u32) -> f64 {
    let (a, b) = (kinds as u64 - 1, u64::from(count));
    (1..=a.min(b).min(2000)).map(|k| (a.max(b) + k) as f64 / k as f64).product()
}

/// A bound on the number of terms in a power.
pub(super) fn power_terms(base: &Poly, exponent: u32) -> f64 {
    monomials(base, exponent).min(multisets(base.term_count(), exponent))
}

/// The number of monomials that the degrees of a power allow, or a little more.
pub(super) fn monomials(base: &Poly, exponent: u32) -> f64 {
    let times = |degree: u32| u64::from(degree) * u64::from(exponent);
    let mut partial: Vec<u64> =
        base.degree_ranges(base.vars()).iter().map(|s| times(s.width())).collect();
    let total = times(base.total_degree());
    let within_degrees = DegreeBounds { partial: partial.clone(), total }.monomials();
    // The total degree may stand in for one exponent, which matters for homogeneous polynomials.
    partial.sort_unstable();
    partial.pop();
    let degrees = times(base.total_degree() - base.order()) as f64 + 1.0;
    let by_degree = degrees * DegreeBounds { partial, total }.monomials();
    within_degrees.min(by_degree)
}

impl Poly {
    /// The work of a power, in multiplications of words. Unlike the cost of a plan, it is the same
    /// for every instruction set.
    pub fn power_work(&self, exponent: u32) -> f64 {
        if self.term_count() < 2 {
            return 0.0;
        }
        let words = 1.0 + self.height() as f64 * f64::from(exponent) / 64.0;
        let halves = [exponent / 2, exponent.div_ceil(2)];
        let pairs: f64 = halves.map(|half| power_terms(self, half)).iter().product();
        // The total degree may stand in for one exponent, as in `monomials`.
        let mut widths: Vec<u32> =
            self.degree_ranges(self.vars()).iter().map(|s| s.width()).collect();
        widths.push(self.total_degree() - self.order());
        widths.sort_unstable();
        widths.pop();
        let cells: f64 = widths.iter().map(|&w| f64::from(w) * f64::from(exponent) + 1.0).product();
        // Fitted to squares in 1 to 3 variables, of 3 to 17 million words, which take 1 to 15 s.
        let by_transforms = (cells * words).powf(1.5) / 10.0;
        by_transforms.min(pairs * (words / 2.0).ceil().powi(2))
    }
}

/// Refuses a product, of the given packed monomials, that would pass the size limit.
///
/// Each pair of terms counts for `1/r` of a term, if `r` pairs have the same product. The mean of
/// `1/r` is taken over a sample.
pub(super) fn check_product(
    left: &[u64],
    right: &[u64],
    packing: Packing,
    bits: f64,
    ctx: &Context,
) -> Result<()> {
    const SAMPLES: u32 = 64;
    limits::check_integer_bits(bits)?;
    let words = packing.words;
    let (m, n) = (left.len() / words, right.len() / words);
    let bytes = m as f64 * n as f64 * term_bytes(packing, bits);
    if bytes <= limits::MAX_BYTES as f64 {
        return Ok(());
    }
    let product =
        |i: usize, j: usize| (0..words).map(move |w| left[i * words + w] + right[j * words + w]);
    let mut rng = ctx.rng(&(left, right));
    let mut share = 0.0;
    for _ in 0..SAMPLES {
        ctx.check()?;
        let target = product(rng.below(m as u64) as usize, rng.below(n as u64) as usize);
        let (mut i, mut j, mut pairs) = (0, n, 0u32);
        while i < m && j > 0 {
            match product(i, j - 1).cmp(target.clone()) {
                Ordering::Greater => i += 1,
                Ordering::Less => j -= 1,
                Ordering::Equal => (i, pairs) = (i + 1, pairs + 1),
            }
        }
        share += 1.0 / f64::from(pairs) / f64::from(SAMPLES);
    }
    limits::check_bytes("the product", bytes * share)
}
