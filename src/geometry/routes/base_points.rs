//! Base points, and their proof.

use super::{Method, image_degree, map_degree};
use crate::base::{Context, Result};
use crate::geometry::base_points::{self, BasePoint, are_proved};
use crate::geometry::{Parametrization, Step};

/// The base points in the projective plane, the affine ones first.
pub fn base_points(p: &Parametrization, ctx: &Context) -> Result<Vec<BasePoint>> {
    if !ctx.wants_proof() {
        return base_points::base_points(p, ctx);
    }
    ctx.until_proved("the list of base points", |ctx| {
        let (points, quiet) = (base_points::base_points(p, ctx)?, &ctx.silent());
        let free = || Ok(map_degree(p, Method::Default, quiet)? * image_degree(p, quiet)?);
        ctx.record(|| Step::new("For a proof, the points are put into the forms and their derivatives exactly, and a bound on all base points together shows that none is missing."));
        Ok(are_proved(&points, p, free, quiet)?.then_some(points))
    })
}
