//! Sums of products in plain 128-bit arithmetic, with the radix 2^64.

use super::{Factor, Pack, WIDTH};

pub fn sum<'a, F: Factor>(
    p: u64,
    inverse: u64,
    addend: &Pack,
    pairs: impl Iterator<Item = (F, &'a Pack)>,
) -> Pack {
    let mut sums = [0u128; WIDTH];
    for (a, b) in pairs {
        for ((sum, a), &b) in sums.iter_mut().zip(a.words()).zip(&b.0) {
            *sum += u128::from(a) * u128::from(b);
        }
    }
    let correct = |x: u64| x.min(x.wrapping_sub(p));
    Pack(std::array::from_fn(|lane| {
        let multiple = u128::from((sums[lane] as u64).wrapping_mul(inverse)) * u128::from(p);
        let reduced = correct((sums[lane] >> 64) as u64 + p - (multiple >> 64) as u64);
        correct(reduced + addend.0[lane])
    }))
}
