//! Integers as polynomials in a power of two.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Signed, ToPrimitive};

/// How the coefficients of two factors are split, so that sums of products of digits fit 127 bits.
#[derive(Clone, Copy, Debug)]
pub(in crate::poly) struct Digits {
    width: u32,
    /// The most digits in a coefficient of each factor.
    pub counts: [usize; 2],
    /// A bound on the bits in a sum of products.
    pub sum_bits: u64,
}

impl Digits {
    /// For coefficients of up to `heights` bits, with up to `summands` products in a sum.
    pub fn new(heights: [u64; 2], summands: usize) -> Self {
        // Digits of one bit always fit.
        Self::within(127, heights, summands).unwrap_or(Self {
            width: 1,
            counts: [0; 2],
            sum_bits: 0,
        })
    }

    /// The same, for sums that must fit `room` bits.
    pub fn within(room: u64, heights: [u64; 2], summands: usize) -> Option<Self> {
        (1..=63).rev().find_map(|width| {
            let counts = heights.map(|height| height.div_ceil(width).max(1) as usize);
            let carries = (summands * counts[0].min(counts[1])).next_power_of_two().ilog2();
            let sum_bits = heights[0].min(width) + heights[1].min(width) + u64::from(carries);
            // One bit is kept for the carry that joining passes along.
            (sum_bits < room).then_some(Self { width: width as u32, counts, sum_bits })
        })
    }

    /// The number of places that a product takes.
    pub fn stride(self) -> usize {
        self.counts[0] + self.counts[1] - 1
    }

    pub fn sums_fit_a_word(self) -> bool {
        self.sum_bits < 64
    }

    /// Whether the integers are so long that Karatsuba's method beats digit by digit. An estimate:
    /// `num-bigint` turns to it at a length a little above this.
    pub fn are_many(self) -> bool {
        self.counts[0].min(self.counts[1]) > 24
    }

    /// Calls `visit` with the place and value of each digit. All have the sign of `n`.
    #[inline]
    pub fn split(self, n: &BigInt, mut visit: impl FnMut(usize, i64)) {
        let sign = if n.is_negative() { -1 } else { 1 };
        let mut words = n.iter_u64_digits();
        let (mut buffer, mut held) = (0u128, 0);
        for place in 0..n.bits().div_ceil(self.width.into()) as usize {
            if held < self.width {
                buffer |= u128::from(words.next().unwrap_or(0)) << held;
                held += 64;
            }
            visit(place, sign * (buffer as u64 & ((1 << self.width) - 1)) as i64);
            (buffer, held) = (buffer >> self.width, held - self.width);
        }
    }

    /// The integer with these sums for digits. `scratch` saves an allocation.
    #[inline]
    pub fn join<C: Copy + Into<i128>>(self, sums: &[C], scratch: &mut Vec<u32>) -> BigInt {
        if let [only] = *sums {
            let only: i128 = only.into();
            return only.to_i64().map_or_else(|| only.into(), BigInt::from);
        }
        scratch.clear();
        let (mut carry, mut buffer, mut held) = (0i128, 0u128, 0);
        // Some more digits use up the carry, and leave only its sign.
        let more = std::iter::repeat_n(0, (self.sum_bits as usize + 32) / self.width as usize + 1);
        for sum in sums.iter().map(|&sum| sum.into()).chain(more) {
            carry += sum;
            buffer |= u128::from(carry as u64 & ((1 << self.width) - 1)) << held;
            (carry, held) = (carry >> self.width, held + self.width);
            while held >= 32 {
                scratch.push(buffer as u32);
                (buffer, held) = (buffer >> 32, held - 32);
            }
        }
        if carry < 0 {
            let mut increment = true;
            for word in scratch.iter_mut() {
                (*word, increment) = (!*word).overflowing_add(increment.into());
            }
        }
        let length = scratch.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        let sign = if carry < 0 { Sign::Minus } else { Sign::Plus };
        BigInt::from_biguint(sign, BigUint::from_slice(&scratch[..length]))
    }
}
