//! Gcds, fractions and rational reconstruction, all on one Lehmer step.
//!
//! `num-bigint` has only a binary gcd, and `BigRational` calls it on almost every operation.
//! Use the functions here for numbers that may be long.

use std::ops::{Shl, Shr};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The product `[[a, -b], [-c, d]]` of some Euclidean steps, negated if their number is odd.
struct LehmerSteps {
    a: u64,
    b: u64,
    c: u64,
    d: u64,
    odd: bool,
}

/// The 64 bits of `n` that start at bit `shift`.
fn bits_from(n: &BigUint, shift: u64) -> u64 {
    let mut digits = n.iter_u64_digits().skip((shift / 64) as usize);
    let low = u128::from(digits.next().unwrap_or(0));
    let high = u128::from(digits.next().unwrap_or(0));
    ((high << 64 | low) >> (shift % 64)) as u64
}

/// The Euclidean steps on `x >= y` that their leading words determine, by Jebelean's condition.
fn lehmer_steps(x: &BigUint, y: &BigUint) -> Option<LehmerSteps> {
    let shift = x.bits().saturating_sub(63);
    let (mut u, mut v) = (bits_from(x, shift), bits_from(y, shift));
    let mut s = LehmerSteps { a: 1, b: 0, c: 0, d: 1, odd: false };
    while v >> 32 != 0 {
        let (q, r) = (u / v, u % v);
        let (c, d) = (s.a + q * s.c, s.b + q * s.d);
        if r < d || v - r < d + s.d {
            break;
        }
        (u, v) = (v, r);
        s = LehmerSteps { a: s.c, b: s.d, c, d, odd: !s.odd };
    }
    (s.b != 0).then_some(s)
}

impl LehmerSteps {
    fn apply(&self, x: &BigUint, y: &BigUint) -> (BigUint, BigUint) {
        if self.odd {
            (y * self.b - x * self.a, x * self.c - y * self.d)
        } else {
            (x * self.a - y * self.b, y * self.d - x * self.c)
        }
    }
}

/// The non-negative gcd, by Lehmer's algorithm: quadratic, with one pass for about 30 bits.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (a, b) = if a >= b { (a, b) } else { (b, a) };
    if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
        return a.gcd(&b).into();
    }
    if b.is_zero() {
        return a.clone().into();
    }
    let (mut x, mut y) = (b.clone(), a % b);
    while y.bits() > 64 {
        (x, y) = match lehmer_steps(&x, &y) {
            Some(steps) => steps.apply(&x, &y),
            None => (y.clone(), x % y),
        };
    }
    match y.to_u64() {
        Some(0) | None => x.into(),
        Some(y) => (x % y).to_u64().unwrap_or(0).gcd(&y).into(),
    }
}

/// The non-negative gcd of many integers; zero if there are none.
pub fn gcd_all<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut common = BigInt::zero();
    for n in numbers {
        common = gcd(&common, n);
        if common.is_one() {
            break;
        }
    }
    common
}

/// The non-negative lcm.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_zero() || b.is_zero() {
        return BigInt::zero();
    }
    (a / gcd(a, b) * b).abs()
}

/// The product with `2^shift`, rounded down.
pub fn shifted<N>(n: N, shift: i64) -> BigInt
where
    N: Shl<u64, Output = BigInt> + Shr<u64, Output = BigInt>,
{
    if shift < 0 { n >> shift.unsigned_abs() } else { n << shift.unsigned_abs() }
}

/// The binomial coefficients of a power.
pub fn binomials(n: usize) -> impl Iterator<Item = BigInt> {
    (0..=n).scan(BigInt::one(), move |c, k| {
        let next = &*c * (n - k) / (k + 1);
        Some(std::mem::replace(c, next))
    })
}

/// The binary logarithm of a positive integer.
pub fn log2(n: &BigUint) -> f64 {
    let dropped = n.bits().saturating_sub(64);
    (bits_from(n, dropped) as f64).log2() + dropped as f64
}

/// `numerator / denominator` in lowest terms. The denominator must not be zero.
pub fn fraction(numerator: BigInt, denominator: BigInt) -> BigRational {
    if denominator.is_one() {
        return BigRational::from_integer(numerator);
    }
    let common = gcd(&numerator, &denominator);
    let common = if denominator.is_negative() { -common } else { common };
    BigRational::new_raw(numerator / &common, denominator / &common)
}

/// The product of two fractions.
pub fn product(a: &BigRational, b: &BigRational) -> BigRational {
    if a.is_integer() && b.is_integer() {
        return BigRational::from_integer(a.numer() * b.numer());
    }
    let (g, h) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
    BigRational::new_raw(a.numer() / &g * (b.numer() / &h), a.denom() / &h * (b.denom() / &g))
}

/// The sum of two fractions. Only a factor that the denominators share can cancel (Henrici), so
/// adding a short fraction to a long one takes linear time.
pub fn sum(a: &BigRational, b: &BigRational) -> BigRational {
    if a.is_integer() && b.is_integer() {
        return BigRational::from_integer(a.numer() + b.numer());
    }
    let shared = gcd(a.denom(), b.denom());
    let own = a.denom() / &shared;
    let numerator = a.numer() * (b.denom() / &shared) + b.numer() * &own;
    let common = gcd(&numerator, &shared);
    BigRational::new_raw(numerator / &common, own * (b.denom() / &common))
}

/// The largest fraction of which both are integer multiples.
pub fn fraction_gcd(a: &BigRational, b: &BigRational) -> BigRational {
    BigRational::new_raw(gcd(a.numer(), b.numer()), lcm(a.denom(), b.denom()))
}

/// A congruence `numerator = denominator * residue`, with a positive denominator. The two may
/// share a factor, which then divides the modulus.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reconstruction {
    pub numerator: BigInt,
    pub denominator: BigInt,
}

/// Finds a small `n / d` with `n = d * residue` modulo `modulus`.
///
/// Such a pair appears in the extended Euclidean algorithm just before a quotient of about
/// `modulus / (n d)` (Monagan, 2004). The first quotient longer than `margin` bits is taken. The
/// margin must exceed 32, so that no Lehmer step passes over it. The cost is that of a gcd.
pub fn reconstruct(residue: &BigUint, modulus: &BigUint, margin: u64) -> Option<Reconstruction> {
    debug_assert!(margin > 32);
    let (mut x, mut y) = (modulus.clone(), residue.clone());
    // The cofactors alternate in sign, so only their sizes are kept.
    let (mut s, mut t, mut negative) = (BigUint::zero(), BigUint::one(), false);
    while x.bits() <= y.bits() + margin {
        if y.is_zero() {
            return None;
        }
        if let Some(steps) = lehmer_steps(&x, &y) {
            (x, y) = steps.apply(&x, &y);
            (s, t) = (&s * steps.a + &t * steps.b, &s * steps.c + &t * steps.d);
            negative ^= steps.odd;
        } else {
            let (q, r) = x.div_rem(&y);
            (x, y) = (y, r);
            (s, t) = (t.clone(), s + q * t);
            negative = !negative;
        }
    }
    let numerator = BigInt::from(y);
    Some(Reconstruction {
        numerator: if negative { -numerator } else { numerator },
        denominator: t.into(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    fn random(rng: &mut Rng, most_words: u64) -> BigInt {
        let words = 1 + rng.below(most_words);
        (0..words).fold(BigInt::zero(), |n, _| (n << 64) + rng.word()) >> rng.below(60)
    }

    #[test]
    fn gcd_agrees_with_the_binary_one() {
        let mut rng = Rng::from_seed(1);
        for _ in 0..500 {
            let common = random(&mut rng, 4);
            let (a, b) = (random(&mut rng, 8) * &common, -random(&mut rng, 8) * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }

    #[test]
    fn planted_fractions_are_reconstructed() {
        let mut rng = Rng::from_seed(2);
        let modulus: BigInt = (BigInt::one() << 1279) - 1;
        for _ in 0..100 {
            let planted =
                fraction(random(&mut rng, 9) - random(&mut rng, 9), random(&mut rng, 9) + 1);
            let residue =
                (planted.numer() * planted.denom().modinv(&modulus).unwrap()).mod_floor(&modulus);
            let found = reconstruct(residue.magnitude(), modulus.magnitude(), 34).unwrap();
            assert_eq!(BigRational::new_raw(found.numerator, found.denominator), planted);
        }
    }
}
