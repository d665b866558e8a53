//! Algorithm 2, the general algorithm: `S` degree by degree.

use super::theorem_1_outer_map::with_outer_map;
use super::{MAX_DEGREE_OF_S, SolutionSpace};
use crate::base::{Context, Result};
use crate::geometry::reparametrize::forms;
use crate::geometry::{Reparametrization, Step};

/// `P = Q(S)`; `None` if no `S` is found up to the highest degree. The caller verifies the result.
pub fn reparametrize(mut space: SolutionSpace, ctx: &Context) -> Result<Option<Reparametrization>> {
    let (p, map_degree) = (space.p, space.map_degree);
    // Step 1. The generic fibre of step 2 is in `space`, as random fibres modulo primes.
    let least = (map_degree as usize - 1).isqrt() + 1;
    ctx.record(|| Step::new(format!("A map of the plane is sought that has the fibres of P. Two of its curves must meet in {map_degree} points, so by Bézout's theorem its degree is at least {least}.")));
    // Step 3.
    for degree in least..=MAX_DEGREE_OF_S {
        // Steps 4 to 10: Algorithm 1, and one of its solutions.
        if let Some(solution) = space.find(&forms::basis(degree, p.vars()), degree)? {
            // Steps 11 to 17.
            return with_outer_map(p, solution.s, map_degree, ctx).map(Some);
        }
    }
    Ok(None)
}
