//! Arithmetic modulo a long odd integer.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

/// The integers modulo an odd number.
pub trait Residues {
    type Residue: Clone;

    fn modulus(&self) -> &BigInt;
    fn reduce(&self, n: &BigInt) -> Self::Residue;
    /// An integer that is the residue times a unit.
    fn associate(&self, a: &Self::Residue) -> BigInt;
    fn add(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn sub(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn mul(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
}

/// A modulus of any length, with a division for each product.
impl Residues for BigInt {
    type Residue = Self;

    fn modulus(&self) -> &Self {
        self
    }

    fn reduce(&self, n: &Self) -> Self {
        n.mod_floor(self)
    }

    fn associate(&self, a: &Self) -> Self {
        a.clone()
    }

    fn add(&self, a: &Self, b: &Self) -> Self {
        a + b
    }

    fn sub(&self, a: &Self, b: &Self) -> Self {
        a - b
    }

    fn mul(&self, a: &Self, b: &Self) -> Self {
        a * b % self
    }
}

/// A modulus of up to `N` words. A residue is held times `2^(64 N)`, as Montgomery (1985) does, so a
/// product takes `2 N^2` multiplications of words and no division.
pub struct Montgomery<const N: usize> {
    modulus: BigInt,
    words: [u64; N],
    /// Minus the inverse of the modulus, modulo `2^64`.
    inverse: u64,
}

impl<const N: usize> Montgomery<N> {
    pub fn new(modulus: &BigInt) -> Self {
        let words: [u64; N] = words(modulus);
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(words[0].wrapping_mul(x)));
        Self { modulus: modulus.clone(), words, inverse: (0..6).fold(1, newton).wrapping_neg() }
    }

    /// The residue of a number below twice the modulus, which may have overflowed.
    #[inline(always)]
    fn below_modulus(&self, a: [u64; N], overflowed: bool) -> [u64; N] {
        let mut less = a;
        let borrowed = ripple(&mut less, &self.words, u64::borrowing_sub);
        std::hint::select_unpredictable(borrowed && !overflowed, a, less)
    }
}

impl<const N: usize> Residues for Montgomery<N> {
    type Residue = [u64; N];

    fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    fn reduce(&self, n: &BigInt) -> [u64; N] {
        words(&(n << (64 * N)).mod_floor(&self.modulus))
    }

    fn associate(&self, a: &[u64; N]) -> BigInt {
        BigUint::new(a.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()).into()
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = *a;
        let overflowed = ripple(&mut sum, b, u64::carrying_add);
        self.below_modulus(sum, overflowed)
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut difference = *a;
        let mask = u64::from(ripple(&mut difference, b, u64::borrowing_sub)).wrapping_neg();
        ripple(&mut difference, &self.words.map(|word| word & mask), u64::carrying_add);
        difference
    }

    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, mut top) = ([0; N], false);
        for &word in a {
            // Adds `word b` and the multiple of the modulus that clears the low word, and drops it.
            let (low, mut carry) = word.carrying_mul_add(b[0], sum[0], 0);
            let multiple = low.wrapping_mul(self.inverse);
            let mut other = multiple.carrying_mul_add(self.words[0], low, 0).1;
            for j in 1..N {
                let own;
                (own, carry) = word.carrying_mul_add(b[j], sum[j], carry);
                (sum[j - 1], other) = multiple.carrying_mul_add(self.words[j], own, other);
            }
            (sum[N - 1], top) = carry.carrying_add(other, top);
        }
        self.below_modulus(sum, top)
    }
}

fn words<const N: usize>(n: &BigInt) -> [u64; N] {
    let mut digits = n.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
}

/// Adds or subtracts word by word, and returns the last carry.
#[inline(always)]
fn ripple<const N: usize>(
    a: &mut [u64; N],
    b: &[u64; N],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let mut carry = false;
    for (own, &other) in a.iter_mut().zip(b) {
        (*own, carry) = step(*own, other, carry);
    }
    carry
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    #[test]
    fn montgomery_agrees_with_division() {
        let mut rng = Rng::from_seed(1);
        for shift in (0..150).chain([0; 100]) {
            let mut random = || (0..3).fold(BigInt::ZERO, |n, _| (n << 64) + rng.word());
            let (ring, a, b) =
                (Montgomery::<3>::new(&(random() >> shift | BigInt::from(1))), random(), random());
            let (x, y) = (ring.reduce(&a), ring.reduce(&b));
            assert_eq!(ring.add(&x, &y), ring.reduce(&(&a + &b)));
            assert_eq!(ring.sub(&x, &y), ring.reduce(&(&a - &b)));
            assert_eq!(ring.mul(&x, &y), ring.reduce(&(&a * &b)));
        }
    }
}
