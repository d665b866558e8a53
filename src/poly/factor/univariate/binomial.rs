//! Polynomials of two terms, whose factors are often known in closed form.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::base::{Context, Result};
use crate::poly::{Poly, PolyBuilder, Var, size};

/// Up to this degree the coefficients fit a word with room to spare (Arnold and Monagan, 2011).
const MAX_CYCLOTOMIC_DEGREE: u32 = 1 << 20;

/// Longer coefficients are not tested for being powers, since a root cannot be interrupted.
const MAX_HEIGHT: u64 = 1 << 16;

/// The factors of `x^n - 1`, of `x^n + 1`, or of an irreducible binomial; otherwise `None`.
pub(super) fn factors(poly: &Poly, ctx: &Context) -> Result<Option<Vec<Poly>>> {
    let [leading, constant] = poly.integer_coefficients() else { return Ok(None) };
    let n = poly.total_degree();
    if !leading.is_one() || !constant.magnitude().is_one() {
        let is_whole = poly.height() <= MAX_HEIGHT && is_irreducible(leading, constant, n);
        return Ok(is_whole.then(|| vec![poly.clone()]));
    }
    let order = if constant.is_negative() { n } else { 2 * n };
    let small = (1..=order.isqrt()).filter(|&d| order.is_multiple_of(d));
    let mut orders: Vec<u32> = small.flat_map(|d| [d, order / d]).collect();
    orders.retain(|&d| order == n || !n.is_multiple_of(d));
    orders.sort_unstable_by(|a, b| b.cmp(a));
    orders.dedup();
    orders.into_iter().map(|d| cyclotomic(d, &poly.vars()[0], ctx).map(Some)).collect()
}

/// Capelli's theorem: `x^n - c` is reducible exactly if `c` is a `p`-th power for a prime `p` that
/// divides `n`, or 4 divides `n` and `-4 c` is a fourth power.
fn is_irreducible(leading: &BigInt, constant: &BigInt, n: u32) -> bool {
    let is_power = |a: &BigInt, p: u32| {
        (p % 2 == 1 || !a.is_negative()) && a.nth_root(p).magnitude().pow(p) == *a.magnitude()
    };
    let has_root = |p: u32| is_power(leading, p) && is_power(&-constant, p);
    let is_exception = n.is_multiple_of(4) && is_power(&(constant * leading.pow(3) * 4), 4);
    !is_exception && !prime_divisors(n).into_iter().any(has_root)
}

fn prime_divisors(mut n: u32) -> Vec<u32> {
    let mut primes = Vec::new();
    while n > 1 {
        let prime = (2..=n.isqrt()).find(|&p| n.is_multiple_of(p)).unwrap_or(n);
        primes.push(prime);
        n /= prime;
    }
    primes.dedup();
    primes
}

/// The minimal polynomial of a root of unity. For a square-free order `m` it is the product of
/// `(1 - x^(m/d))^mu(d)`, as a power series; further prime factors only stretch it.
fn cyclotomic(order: u32, var: &Var, ctx: &Context) -> Result<Poly> {
    let primes = prime_divisors(order);
    let radical: u32 = primes.iter().product();
    let degree: u32 = primes.iter().map(|prime| prime - 1).product();
    size::check_dense_degree("factorization", degree.into(), MAX_CYCLOTOMIC_DEGREE)?;
    let mut series = vec![0i64; degree as usize + 1];
    series[0] = 1;
    for subset in 0..1u32 << primes.len() {
        ctx.check()?;
        let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let step = chosen.fold(radical, |step, (_, prime)| step / prime) as usize;
        let places = step..series.len();
        if subset.count_ones() % 2 == 0 {
            places.rev().for_each(|k| series[k] = series[k].wrapping_sub(series[k - step]));
        } else {
            places.for_each(|k| series[k] = series[k].wrapping_add(series[k - step]));
        }
    }
    let mut builder = PolyBuilder::new(std::slice::from_ref(var));
    for (k, c) in (0..degree + 1).zip(series).rev() {
        builder.push(&[k * (order / radical)], c.into());
    }
    Ok(builder.finish().primitive())
}
