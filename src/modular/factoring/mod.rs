//! Prime factors of integers.

mod elliptic;
mod residues;

use num_bigint::BigInt;
use num_traits::{One, Pow, Signed, Zero};

use super::is_probable_prime;
use super::primes::TRIAL_PRIMES;
use crate::base::{Context, Error, Result};
use residues::Montgomery;

/// The most products modulo a composite in the search of [`prime_factors`] for one factor.
const MAX_PRODUCTS: u64 = 1 << 24;

/// The absolute value of an integer, as small primes times a rest that has none.
pub struct PartialFactors {
    /// Ascending, and with repeats.
    pub primes: Vec<BigInt>,
    pub rest: BigInt,
}

impl PartialFactors {
    /// By trial division. Zero counts as 1.
    pub fn of(n: &BigInt, ctx: &Context) -> Result<Self> {
        let (mut rest, mut primes) = (n.abs().max(BigInt::one()), Vec::new());
        for &p in TRIAL_PRIMES.iter() {
            while (&rest % p).is_zero() {
                ctx.check()?;
                rest /= p;
                primes.push(BigInt::from(p));
            }
            if rest.is_one() {
                break;
            }
        }
        Ok(Self { primes, rest })
    }
}

/// The prime factors of an integer that is not negative, ascending and with repeats. It gives up
/// after [`MAX_PRODUCTS`] for each split.
pub fn prime_factors(n: &BigInt, ctx: &Context) -> Result<Vec<BigInt>> {
    let PartialFactors { mut primes, rest } = PartialFactors::of(n, ctx)?;
    let mut pending = Vec::from_iter(Some(rest).filter(|rest| !rest.is_one()));
    while let Some(n) = pending.pop() {
        if is_probable_prime(&n, ctx)? {
            primes.push(n);
            continue;
        }
        let factor = proper_factor(&n, MAX_PRODUCTS, ctx)?.ok_or_else(|| {
            Error::Limit(format!(
                "a composite of {} bits was not split within the limit of {MAX_PRODUCTS} steps",
                n.bits()
            ))
        })?;
        pending.extend([n / &factor, factor]);
    }
    primes.sort();
    Ok(primes)
}

/// The least number of which `n` is a power, if `n` has no small prime.
pub fn least_root(n: &BigInt, ctx: &Context) -> Result<BigInt> {
    let mut n = n.clone();
    for &index in TRIAL_PRIMES.iter() {
        // A root has over 12 bits.
        while n.bits() > 12 * index {
            ctx.check()?;
            let root = n.nth_root(index as u32);
            if Pow::pow(&root, index) != n {
                break;
            }
            n = root;
        }
    }
    Ok(n)
}

/// A proper factor of a composite that has no small prime, if so many products modulo it find one.
pub fn proper_factor(n: &BigInt, products: u64, ctx: &Context) -> Result<Option<BigInt>> {
    let root = least_root(n, ctx)?;
    if root != *n {
        return Ok(Some(root));
    }
    match n.bits().div_ceil(64) {
        ..=2 => elliptic::factor(&Montgomery::<2>::new(n), products, ctx),
        3 => elliptic::factor(&Montgomery::<3>::new(n), products, ctx),
        4 => elliptic::factor(&Montgomery::<4>::new(n), products, ctx),
        5..=6 => elliptic::factor(&Montgomery::<6>::new(n), products, ctx),
        7..=10 => elliptic::factor(&Montgomery::<10>::new(n), products, ctx),
        _ => elliptic::factor(n, products, ctx),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    #[test]
    fn planted_factors_are_found() {
        let planted = [2_u64, 2, 7927, 7933, 7933, 7933, 1_000_003, 1_000_033, (1 << 61) - 1]
            .map(BigInt::from);
        assert_eq!(prime_factors(&planted.iter().product(), &Context::default()).unwrap(), planted);
    }

    #[test]
    fn products_of_primes_of_one_size_are_split() {
        let (ctx, mut rng) = (Context::default(), Rng::from_seed(1));
        for (bits, count) in [(13, 2); 200].into_iter().chain([(20, 9), (20, 40), (30, 3), (42, 2)])
        {
            let mut prime = || {
                let start = (1 << bits) + rng.below(1 << bits);
                (start..).map(BigInt::from).find(|n| is_probable_prime(n, &ctx).unwrap()).unwrap()
            };
            let mut planted: Vec<BigInt> = (0..count).map(|_| prime()).collect();
            planted.sort();
            assert_eq!(prime_factors(&planted.iter().product(), &ctx).unwrap(), planted);
        }
    }
}
