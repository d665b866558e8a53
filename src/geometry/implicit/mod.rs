//! Implicit equations.

mod hypersurface;
mod lagrange;
mod lifting;
mod parameters;
mod relation;
mod specialization;
mod staircase;
mod verify;

use self::hypersurface::Equation;
use self::specialization::Family;
use super::{Certainty, Parametrization};
use crate::base::{Context, Error, Result};
use crate::poly::{Poly, Var};

/// Generators of the ideal of the image: one irreducible polynomial for a plane curve or a surface
/// in space.
pub fn implicitize(
    p: &Parametrization,
    coordinates: &[Var],
    certainty: Certainty,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    if p.components().len() != p.vars().len() + 1 {
        return Err(Error::input("the image must be a plane curve or a surface in space"));
    }
    let family = Family::new(p, ctx)?;
    let found =
        lifting::find("implicit equation", &family, coordinates, certainty, ctx, |at, rng| {
            Equation::survey(at, rng, ctx)
        })?;
    ctx.record(|| found.check.step("F(P) = 0"));
    Ok(found.polys)
}

/// The degree of the image.
pub fn image_degree(p: &Parametrization, certainty: Certainty, ctx: &Context) -> Result<u64> {
    if p.components().len() == p.vars().len() {
        return Ok(1);
    }
    let name = |i| Var::fresh(&format!("x{i}"), &p.names());
    let coordinates: Vec<Var> = (0..p.components().len()).map(name).collect();
    Ok(implicitize(p, &coordinates, certainty, &ctx.silent())?[0].degree_in(&coordinates).into())
}

#[cfg(test)]
mod tests;
