//! The map degree: the number of points in a generic fibre.

mod bound;
mod proof;
mod sparse;
#[cfg(test)]
mod tests;

pub use bound::is_upper_bound;
pub use proof::{degree_of_plane_map, is_proved_proper};
pub use sparse::suits_basis;

use self::sparse::Fibers;
use super::map::{ModularMap, Parametrization, vote};
use crate::base::{Context, Error, Result};
use crate::poly::Poly;

/// The map degree, wrong with probability below 2^-42: the size of random fibres modulo random
/// primes. For a surface of degree `d`, a fibre costs about `d^4` operations.
///
/// A general map must have finite fibres, and no bound is derived for it.
pub fn likely_degree(p: &Parametrization, ctx: &Context) -> Result<u64> {
    if let Some(deflated) = p.deflated() {
        let degree = deflated.powers.index().saturating_mul(likely_degree(&deflated.rest, ctx)?);
        let too_high = || Error::Limit("the map degree would pass the limit of 2^64".into());
        return (degree < u64::MAX).then_some(degree).ok_or_else(too_high);
    }
    let is_general = p.is_general();
    let p = p.moving_part().with_lower_degree_last();
    let parts: Vec<Poly> = p.parts().map(Poly::primitive).collect();
    if is_general || suits_basis(&p) {
        let fibers = Fibers::new(&p, ctx)?;
        return vote(&parts, p.vars(), ctx, &|at, rng| fibers.count(at, rng, ctx));
    }
    vote(&parts, p.vars(), ctx, &|at, rng| {
        let map = ModularMap::new(&p, at)?;
        if p.is_curve() {
            return Ok(map.count_roots(&map.fiber_equations(map.random_point(rng))?, ctx)?);
        }
        map.count_fiber(rng, ctx)
    })
}

/// The map degree of `p` as a curve in its variable number `k`, the other being generic.
pub fn degree_in_one_variable(p: &Parametrization, k: usize, ctx: &Context) -> Result<u64> {
    likely_degree(
        &Parametrization::unchecked(p.components().to_vec(), vec![p.vars()[k].clone()]),
        ctx,
    )
}
