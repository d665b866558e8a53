//! Algorithm 2: Algorithm 1 in each variable of a surface.

use super::algorithm_1_curves;
use crate::base::{Context, Result};
use crate::geometry::papers::partial_2013::algorithm_rs::in_turn;
use crate::geometry::{Parametrization, Reparametrization};

/// `P = Q(R)` with `Q` proper in each variable alone, so proper for a curve. The caller verifies it.
///
/// Steps 2 and 3 are the passes over the two variables, each with step 1 before it, and step 4 is
/// the composition. The passes go on until nothing changes.
pub fn reparametrize(p: &Parametrization, ctx: &Context) -> Result<Reparametrization> {
    in_turn(p, ctx, |q, k, ctx| algorithm_1_curves::decompose(q, &q.vars()[k], ctx))
}
