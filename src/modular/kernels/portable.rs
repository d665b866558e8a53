//! One residue at a time, in plain 128-bit arithmetic.

use super::{Field, Multiplier, PACK, Vectors};

#[derive(Clone, Copy)]
pub struct Portable(pub Field);

impl Vectors for Portable {
    const WIDTH: usize = 1;
    const RADIX_BITS: u64 = 64;
    type Vector = u64;
    type Prepared = Multiplier;
    type Sum = u128;
    type PackSums = [u128; PACK];

    #[inline(always)]
    fn field(self) -> Field {
        self.0
    }

    #[inline(always)]
    fn load(self, source: &[u64]) -> u64 {
        source[0]
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], a: u64) {
        target[0] = a;
    }

    #[inline(always)]
    fn splat(self, a: u64) -> u64 {
        a
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.0.mul(a, b)
    }

    #[inline(always)]
    fn factor(self, multiplier: Multiplier) -> Multiplier {
        multiplier
    }

    #[inline(always)]
    fn mul_by(self, a: u64, b: Multiplier) -> u64 {
        self.0.mul_by(a, b)
    }

    #[inline(always)]
    fn room(self) -> usize {
        1 << (2 * self.0.prime().leading_zeros() - 1).min(20)
    }

    #[inline(always)]
    fn start(self, a: u64) -> u128 {
        a.into()
    }

    #[inline(always)]
    fn accumulate(self, sum: u128, a: u64, b: u64) -> u128 {
        sum + u128::from(a) * u128::from(b)
    }

    #[inline(always)]
    fn finish(self, sum: u128) -> u64 {
        self.0.reduce_wide(sum)
    }

    #[inline(always)]
    fn start_pack(self) -> Self::PackSums {
        [0; PACK]
    }

    /// One step of Montgomery's reduction. The high word of the sum is below the prime.
    #[inline(always)]
    fn finish_over_radix(self, sum: u128, addend: u64) -> u64 {
        let multiple = u128::from((sum as u64).wrapping_mul(self.0.inverse)) * u128::from(self.0.p);
        self.add(self.sub((sum >> 64) as u64, (multiple >> 64) as u64), addend)
    }
}
