//! De Casteljau's algorithm on long integers.

use num_bigint::{BigInt, BigUint};

use crate::base::{Context, Result};

/// The bits in a digit. A word holds the sums of as many levels.
const DIGIT: usize = 32;

/// A bound on what the roundings lose in degree `n`.
pub fn error(n: usize) -> u64 {
    (n / DIGIT + 1) as u64
}

/// The Bernstein coefficients on the two halves of an interval, rounded down.
///
/// Each level adds neighbours, which is linear. So each digit is added on its own, in a plain loop
/// over words, and the carries wait until the lowest digit is dropped. That is `n^2 / 2` additions
/// for each digit.
pub fn halves(coefficients: &[BigInt], ctx: &Context) -> Result<[Vec<BigInt>; 2]> {
    // Means keep a constant, which makes all the numbers positive.
    let height = coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
    let (offset, n) = (BigInt::from(1) << height, coefficients.len() - 1);
    let mut planes = vec![vec![0u64; n + 1]; height as usize / DIGIT + 1];
    for (j, c) in coefficients.iter().enumerate() {
        planes
            .iter_mut()
            .zip((c + &offset).iter_u32_digits())
            .for_each(|(plane, d)| plane[j] = d.into());
    }
    let (mut left, mut right) = (vec![coefficients[0].clone()], vec![coefficients[n].clone()]);
    for level in 1..=n {
        ctx.check()?;
        for plane in &mut planes {
            let plane = &mut plane[..n - level + 2];
            (0..plane.len() - 1).for_each(|j| plane[j] += plane[j + 1]);
        }
        let shift = (level - 1) % DIGIT + 1;
        let mean = |j| BigInt::from(BigUint::new(digits(&planes, j)) >> shift) - &offset;
        left.push(mean(0));
        right.push(mean(n - level));
        for j in (0..=n - level).filter(|_| shift == DIGIT) {
            let carried = digits(&planes, j);
            planes.iter_mut().zip(&carried[1..]).for_each(|(plane, &d)| plane[j] = d.into());
        }
    }
    right.reverse();
    Ok([left, right])
}

/// The digits of one sum, of which there is one more than planes.
fn digits(planes: &[Vec<u64>], j: usize) -> Vec<u32> {
    let mut carry = 0;
    let digit = |word: u64| {
        let sum = word + carry;
        carry = sum >> DIGIT;
        sum as u32
    };
    planes.iter().map(|plane| plane[j]).chain([0]).map(digit).collect()
}
