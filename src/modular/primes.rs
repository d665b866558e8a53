//! Random primes, the test for a prime, and square roots modulo one.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashSet;

use super::Field;
use crate::base::{Context, Error, Result, Rng};

/// The first thousand primes, by which an integer is divided before anything else is tried.
pub static TRIAL_PRIMES: LazyLock<Vec<u64>> =
    LazyLock::new(|| (2..).filter(|&n| is_prime(n)).take(1000).collect());

/// Draws distinct primes uniformly from those with [`Context::prime_bits`] bits.
pub struct Primes {
    rng: Rng,
    bits: u32,
    used: FxHashSet<u64>,
}

impl Primes {
    pub fn new(rng: &mut Rng, ctx: &Context) -> Self {
        Self { rng: rng.fork(), bits: ctx.prime_bits(), used: FxHashSet::default() }
    }

    /// Draws primes of no more than so many bits. They are too few for a bound on an error.
    pub fn at_most(self, bits: u32) -> Self {
        Self { bits: self.bits.min(bits), ..self }
    }

    /// Keeps a prime from being drawn.
    pub fn avoid(&mut self, field: Field) {
        self.used.insert(field.prime());
    }

    /// The next field. It fails only when the primes are so small that they run out.
    pub fn draw(&mut self) -> Result<Field> {
        let low = 1 << (self.bits - 1);
        for _ in 0..100_000 {
            let candidate = (low + self.rng.below(low)) | 1;
            if is_prime(candidate) && self.used.insert(candidate) {
                return Ok(Field::new(candidate));
            }
        }
        Err(Error::internal("ran out of primes"))
    }
}

/// The odd primes, ascending.
pub fn small_primes() -> impl Iterator<Item = Field> {
    (3..).step_by(2).filter(|&n| is_prime(n)).map(Field::new)
}

/// Miller and Rabin's test, with Sinclair's seven bases, which decide it below 2^64.
fn is_prime(n: u64) -> bool {
    for small in [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53] {
        if n.is_multiple_of(small) {
            return n == small;
        }
    }
    let ring = Field::new(n);
    let twos = (n - 1).trailing_zeros();
    [2, 325, 9375, 28178, 450775, 9780504, 1795265022].into_iter().all(|base: u64| {
        let x = ring.pow(base % n, (n - 1) >> twos);
        let mut squares =
            std::iter::successors(Some(x), |&x| Some(ring.mul(x, x))).take(twos as usize);
        base.is_multiple_of(n) || x == 1 || squares.any(|x| x == n - 1)
    })
}

/// Whether an integer is prime. Below 2^62 that is decided. Above, Miller and Rabin's test runs on 40
/// random bases, so a composite passes with probability below 2^-80.
pub fn is_probable_prime(n: &BigInt, ctx: &Context) -> Result<bool> {
    if n.bits() <= 62 || n.sign() == num_bigint::Sign::Minus {
        return Ok(u64::try_from(n).is_ok_and(|n| n > 1 && is_prime(n)));
    }
    if TRIAL_PRIMES.iter().any(|&p| (n % p).is_zero()) {
        return Ok(false);
    }
    let (last, mut rng) = (n - 1u32, ctx.rng(n));
    let twos = last.trailing_zeros().unwrap_or(0);
    for _ in 0..40 {
        let base = (0..=n.bits() / 64 + 1)
            .fold(BigInt::zero(), |base, _| (base << 64) + rng.word())
            % (n - 3u32)
            + 2u32;
        // The powers for the leading bits of `n - 1`, of which the last few are the test's squares.
        let (mut power, mut passes) = (BigInt::one(), false);
        for bit in (1..last.bits()).rev() {
            ctx.check()?;
            power = &power * &power % n;
            if last.bit(bit) {
                power = power * &base % n;
            }
            passes |= bit == twos && power.is_one() || bit <= twos && power == last;
        }
        if !passes {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether `a` is a square other than zero modulo an odd prime, by Euler's criterion.
pub fn is_residue(a: &BigInt, p: &BigInt) -> bool {
    a.modpow(&(p >> 1), p).is_one()
}

/// A square root modulo a prime, by Cipolla's algorithm: if `t^2 - a` is no square and `w` is its
/// root, `t + w` has the norm `a`, which is its power `p + 1`. It costs a few powers.
pub fn square_root_modulo(a: &BigInt, p: &BigInt, ctx: &Context) -> Result<Option<BigInt>> {
    let a = a.mod_floor(p);
    if a.is_zero() || a.is_one() {
        return Ok(Some(a));
    }
    if !is_residue(&a, p) {
        return Ok(None);
    }
    let mut t = BigInt::zero();
    while is_residue(&(&t * &t - &a), p) {
        ctx.check()?;
        t += 1;
    }
    let (square, exponent) = ((&t * &t - &a).mod_floor(p), (p + 1u32) >> 1u32);
    if square.is_zero() {
        return Ok(Some(t));
    }
    let (mut x, mut y) = (BigInt::one(), BigInt::zero());
    for bit in (0..exponent.bits()).rev() {
        ctx.check()?;
        (x, y) = ((&x * &x + &y * &y % p * &square) % p, &x * &y * 2 % p);
        if exponent.bit(bit) {
            (x, y) = ((&x * &t + &y * &square) % p, (&x + &y * &t) % p);
        }
    }
    Ok(Some(x))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in 2..20_000u64 {
            assert_eq!(is_prime(n), (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
        assert!(!is_prime(3_825_123_056_546_413_051));
    }

    #[test]
    fn squares_have_roots_and_the_rest_have_none() {
        for p in [2, 3, 5, 17, 73, 257] {
            for a in -p..p {
                let root = square_root_modulo(&a.into(), &p.into(), &Context::default()).unwrap();
                assert_eq!(root.is_some(), (0..p).any(|x| (x * x - a) % p == 0));
                assert!(root.is_none_or(|x| (x.pow(2) - a) % p == BigInt::ZERO));
            }
        }
    }

    #[test]
    fn mersenne_primes_are_told_from_composites() {
        let is_mersenne =
            |&p: &u32| is_probable_prime(&((BigInt::one() << p) - 1), &Context::default()).unwrap();
        assert_eq!(
            (0..130).filter(is_mersenne).collect::<Vec<_>>(),
            [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]
        );
    }
}
