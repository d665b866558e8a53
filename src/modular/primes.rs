//! Random primes.

use rustc_hash::FxHashSet;

use super::Field;
use crate::base::{Context, Error, Result, Rng};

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
}
