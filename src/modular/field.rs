//! Arithmetic modulo a prime.

use std::hint::select_unpredictable;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Signed;

use super::isa::Isa;
use crate::base::Rng;

/// The vector kernels take primes below this.
pub(super) const VECTOR_LIMIT: u64 = 1 << 50;

/// The integers modulo a prime below 2^62. An element is a `u64` in `0..p`.
///
/// A product is reduced by Barrett's method, or by Shoup's when one factor is used many times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub(super) p: u64,
    /// `2^(64 + shift) / p`, rounded down.
    pub(super) reciprocal: u64,
    pub(super) shift: u32,
    pub(super) isa: Isa,
    /// `1 / p` modulo 2^64, for Montgomery's reduction.
    pub(super) inverse: u64,
    /// 2^104, which undoes two steps of that reduction on digits of 52 bits.
    pub(super) radix: Multiplier,
}

/// A factor with the quotient that Shoup's multiplication needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiplier {
    pub(super) value: u64,
    pub(super) quotient: u64,
}

impl Multiplier {
    #[inline]
    fn new(value: u64, p: u64) -> Self {
        Self { value, quotient: ((u128::from(value) << 64) / u128::from(p)) as u64 }
    }
}

impl Field {
    /// The field with `p` elements, an odd prime.
    pub fn new(p: u64) -> Self {
        debug_assert!(p > 2 && p < 1 << 62);
        let shift = p.ilog2() - 1;
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        Self {
            p,
            reciprocal: ((1u128 << (64 + shift)) / u128::from(p)) as u64,
            shift,
            isa: if p < VECTOR_LIMIT { Isa::chosen() } else { Isa::Portable },
            inverse: (0..5).fold(p, newton),
            radix: Multiplier::new(((1u128 << 104) % u128::from(p)) as u64, p),
        }
    }

    /// The field with each set of instructions that this processor has, and with the model.
    #[cfg(test)]
    pub(super) fn with_each_isa(p: u64) -> impl Iterator<Item = Self> {
        let suits = move |&isa: &Isa| p < VECTOR_LIMIT || isa == Isa::Portable;
        Isa::available().into_iter().filter(suits).map(move |isa| Self { isa, ..Self::new(p) })
    }

    #[inline]
    pub fn prime(self) -> u64 {
        self.p
    }

    /// Reduces a number below `2p`.
    #[inline]
    fn correct(self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.p))
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.correct(a + b)
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        self.correct(a + self.p - b)
    }

    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a b + c`. The estimated quotient is at most 2 too small.
    #[inline]
    pub fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        let x = u128::from(a) * u128::from(b) + u128::from(c);
        let quotient = ((u128::from((x >> (self.shift & 63)) as u64) * u128::from(self.reciprocal))
            >> 64) as u64;
        self.correct(self.correct((x as u64).wrapping_sub(quotient.wrapping_mul(self.p))))
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }

    /// The sum of the products of pairs of elements, with one reduction in all.
    #[inline]
    pub fn sum_of_products(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let mut sum = 0u128;
        for (a, b) in pairs {
            sum += u128::from(a) * u128::from(b);
            if sum >> 127 != 0 {
                sum = self.reduce_wide(sum).into();
            }
        }
        self.reduce_wide(sum)
    }

    /// Prepares `value` for many multiplications.
    #[inline]
    pub fn multiplier(self, value: u64) -> Multiplier {
        Multiplier::new(value, self.p)
    }

    /// Shoup's multiplication. `a` may be any word.
    #[inline]
    pub fn mul_by(self, a: u64, b: Multiplier) -> u64 {
        let quotient = ((u128::from(a) * u128::from(b.quotient)) >> 64) as u64;
        self.correct(a.wrapping_mul(b.value).wrapping_sub(quotient.wrapping_mul(self.p)))
    }

    /// Whether it is a square other than zero, by Euler's criterion.
    pub fn is_quadratic_residue(self, a: u64) -> bool {
        self.pow(a, self.prime() / 2) == 1
    }

    pub fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                result = self.mul(result, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        result
    }

    /// `1, a, a^2, ...`, `count` of them.
    pub fn powers(self, a: u64, count: usize) -> Vec<u64> {
        std::iter::successors(Some(1), |&power| Some(self.mul(power, a))).take(count).collect()
    }

    /// Multiplies each value by `x` to its own exponent.
    pub fn multiply_by_powers(
        self,
        values: &mut [u64],
        x: u64,
        exponents: impl Iterator<Item = u32>,
    ) {
        let mut powers: Vec<u64> = exponents.map(u64::from).collect();
        let highest = powers.iter().fold(0, |highest, &e| highest.max(e as usize));
        // An estimate: an entry of the table costs one product, and a power some 16.
        if highest <= 16 * powers.len() {
            let table = self.powers(x, highest + 1);
            powers.iter_mut().for_each(|e| *e = table[*e as usize]);
        } else {
            powers.iter_mut().for_each(|e| *e = self.pow(x, *e));
        }
        super::kernels::multiply(self, values, &powers);
    }

    /// The inverse, by the extended Euclidean algorithm; `None` for zero.
    pub fn inv(self, a: u64) -> Option<u64> {
        let (mut x, mut y, mut s, mut t) = (self.p, a, 0i64, 1i64);
        while y > 1 {
            let q = x / y;
            (x, y, s, t) = (y, x - q * y, t, s - q as i64 * t);
        }
        (y == 1).then(|| if t < 0 { self.p.wrapping_add_signed(t) } else { t as u64 })
    }

    pub fn div(self, a: u64, b: u64) -> Option<u64> {
        Some(self.mul(a, self.inv(b)?))
    }

    /// The inverses of all, for one inversion and three products each; `None` if one is zero.
    pub fn inv_all(self, values: &[u64]) -> Option<Vec<u64>> {
        let mut running = 1;
        let mut result = Vec::with_capacity(values.len());
        for &value in values {
            result.push(running);
            running = self.mul(running, value);
        }
        let mut inverse = self.inv(running)?;
        for (slot, &value) in result.iter_mut().zip(values).rev() {
            *slot = self.mul(*slot, inverse);
            inverse = self.mul(inverse, value);
        }
        Some(result)
    }

    /// `1/0!, 1/1!, ...`, `count` of them; `None` if the prime is too small.
    pub fn inverse_factorials(self, count: usize) -> Option<Vec<u64>> {
        let next = |product: &mut u64, k: u64| {
            *product = self.mul(*product, self.reduce_word(k.max(1)));
            Some(*product)
        };
        self.inv_all(&(0..count as u64).scan(1, next).collect::<Vec<_>>())
    }

    pub fn random(self, rng: &mut Rng) -> u64 {
        rng.below(self.p)
    }

    pub fn random_vector(self, length: usize, rng: &mut Rng) -> Vec<u64> {
        (0..length).map(|_| self.random(rng)).collect()
    }

    pub fn random_nonzero(self, rng: &mut Rng) -> u64 {
        1 + rng.below(self.p - 1)
    }

    #[inline]
    pub fn reduce_word(self, n: u64) -> u64 {
        if n < self.p { n } else { n % self.p }
    }

    #[inline]
    pub fn reduce_wide(self, n: u128) -> u64 {
        (n % u128::from(self.p)) as u64
    }

    pub fn reduce_natural(self, n: &BigUint) -> u64 {
        let mut digits = n.iter_u64_digits().rev();
        let top = self.reduce_word(digits.next().unwrap_or(0));
        digits.fold(top, |r, digit| self.reduce_wide(u128::from(r) << 64 | u128::from(digit)))
    }

    #[inline]
    pub fn reduce(self, n: &BigInt) -> u64 {
        let mut digits = n.iter_u64_digits();
        let residue = match digits.len() {
            0 | 1 => self.reduce_word(digits.next().unwrap_or(0)),
            _ => self.reduce_natural(n.magnitude()),
        };
        select_unpredictable(n.is_negative(), self.neg(residue), residue)
    }

    #[inline]
    pub fn reduce_signed(self, n: i64) -> u64 {
        let residue = self.reduce_word(n.unsigned_abs());
        select_unpredictable(n < 0, self.neg(residue), residue)
    }

    /// `None` if the prime divides the denominator.
    pub fn reduce_fraction(self, n: &BigRational) -> Option<u64> {
        self.div(self.reduce(n.numer()), self.reduce(n.denom()))
    }

    /// The integer of least absolute value with this residue.
    pub fn signed(self, a: u64) -> i64 {
        if a > self.p / 2 { a as i64 - self.p as i64 } else { a as i64 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_inverses_agree_with_wide_arithmetic() {
        let mut rng = Rng::from_seed(1);
        for p in [3, 5, 257, 65537, (1 << 31) - 1, (1 << 50) - 27, (1 << 61) + 15, (1 << 62) - 57] {
            let f = Field::new(p);
            for round in 0..2000 {
                let (a, b) = if round == 0 {
                    (p - 1, p - 1)
                } else {
                    (f.random(&mut rng), f.random_nonzero(&mut rng))
                };
                let wanted = f.reduce_wide(u128::from(a) * u128::from(b));
                assert_eq!(f.mul(a, b), wanted);
                assert_eq!(f.mul_by(a, f.multiplier(b)), wanted);
                assert_eq!(f.div(wanted, b), Some(a));
            }
        }
    }
}
