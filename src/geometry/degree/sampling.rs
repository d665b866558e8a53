//! The map degree from random fibres modulo random primes.

use rayon::prelude::*;

use crate::base::{Context, Error, Result, Rng};
use crate::geometry::reduction::ModularMap;
use crate::geometry::{Parametrization, Step};
use crate::modular::{Field, Primes};
use crate::poly::Poly;

/// So many trials with no verdict point to a bug.
const PATIENCE: usize = 500;
/// From this degree on, a surface's trials are worth the threads.
const PARALLEL_DEGREE: f64 = 14.0;

/// The map degree, wrong with probability below 2^-40.
pub fn sampled_degree(p: &Parametrization, ctx: &Context) -> Result<u64> {
    let degree = if p.is_curve() {
        degree_in_one_variable(p, 0, ctx)?
    } else {
        // Euclid's algorithm is quadratic in the degree of the variable that it eliminates.
        let partial = |k: usize| parts(p).map(|part| part.degree(&p.vars()[k])).max();
        let transpose = partial(0) < partial(1);
        majority(p, ctx, |field, rng| {
            let map = ModularMap::new(p, field, rng)?;
            if transpose {
                map.transposed()?.count_fiber(rng, ctx)
            } else {
                map.count_fiber(rng, ctx)
            }
        })?
    };
    ctx.record(|| {
        let method = if p.is_curve() {
            "The roots of their gcd are the fibre through h"
        } else {
            "The gcd of two resultants of their combinations has a root for each point of the fibre through h, and for each base point. The base points are the roots that a second h shares"
        };
        Step::new(format!(
            "The input is too large to follow by hand, so the work is done modulo random primes. For a random h, form G_i = p_i(t) q_i(h) - q_i(t) p_i(h) from each component p_i/q_i. {method}. Independent trials agree that the fibre has {degree} point{}.",
            if degree == 1 { "" } else { "s" }
        ))
    });
    Ok(degree)
}

/// The map degree of `p` as a curve in its variable number `k`, the other being generic.
pub fn degree_in_one_variable(p: &Parametrization, k: usize, ctx: &Context) -> Result<u64> {
    majority(p, ctx, |field, rng| {
        let map = ModularMap::new(p, field, rng)?;
        if k == 1 {
            map.transposed()?.count_curve_fiber(rng, ctx)
        } else {
            map.count_curve_fiber(rng, ctx)
        }
    })
}

fn parts(p: &Parametrization) -> impl Iterator<Item = &Poly> {
    p.moving_components().flat_map(|f| [f.numerator(), f.denominator()])
}

/// Repeats a count on `p` with independent primes and points, until one value has come up so often
/// that it is wrong with probability below 2^-40. `docs/certainty.md` derives the bound.
pub fn majority(
    p: &Parametrization,
    ctx: &Context,
    trial: impl Fn(Field, &mut Rng) -> Result<Option<usize>> + Sync,
) -> Result<u64> {
    let degree = f64::from(parts(p).map(Poly::total_degree).max().unwrap_or(0)) + 1.0;
    let needed = votes_needed(p, degree, ctx.prime_bits());
    let mut rng = ctx.rng(p);
    let mut primes = Primes::new(&mut rng, ctx);
    let mut votes: Vec<usize> = Vec::new();
    let mut best = 0;
    for _ in 0..PATIENCE {
        let mut jobs =
            (best..needed).map(|_| Ok((primes.draw()?, rng.fork()))).collect::<Result<Vec<_>>>()?;
        let run = |(field, rng): &mut (Field, Rng)| trial(*field, rng);
        let is_long =
            degree > if p.is_curve() { PARALLEL_DEGREE.powi(2) * 2.0 } else { PARALLEL_DEGREE };
        let counts: Vec<_> = if is_long {
            jobs.par_iter_mut().map(run).collect()
        } else {
            jobs.iter_mut().map(run).collect()
        };
        for count in counts {
            let Some(count) = count? else { continue };
            votes.push(count);
            best = best.max(votes.iter().filter(|&&vote| vote == count).count());
            if best == needed {
                return Ok(count as u64);
            }
        }
    }
    Err(Error::internal("the trials for a degree did not agree"))
}

/// The least `k` with `(4 e)^k < 2^-40`, where `e` bounds the chance that one trial is wrong.
fn votes_needed(p: &Parametrization, degree: f64, prime_bits: u32) -> usize {
    // A trial is right unless a certain minor vanishes. This bounds its degree in the
    // coefficients of the equations.
    let order = if p.is_curve() {
        4.0 * degree * p.components().len() as f64
    } else {
        64.0 * degree.powi(3)
    };
    let terms = parts(p).map(Poly::term_count).sum::<usize>() as f64;
    let height = parts(p).map(Poly::height).max().unwrap_or(0) as f64;
    let bits = order * 2.0 * (height + terms.log2() + 2.0 * degree.log2() + 2.0);
    let size = f64::from(prime_bits - 1);
    let unlucky_point = order * (degree + 1.0) / size.exp2();
    // More than 2^(b-1) / b primes have b bits.
    let unlucky_prime = bits / size * f64::from(prime_bits) / size.exp2();
    let margin = -(8.0 * (unlucky_point + unlucky_prime)).log2();
    (40.0 / margin.max(4.0)) as usize + 1
}
