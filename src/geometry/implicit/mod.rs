//! Implicit equations, and the degrees of the image.
//!
//! A result is a set of polynomials that vanish on the graph of the parametrization. A survey
//! modulo one prime finds their terms, other primes replay it, and [`lifting`] brings the
//! coefficients to Q and has them verified.

mod degrees;
mod equation;
pub(super) mod family;
mod generators;
mod graph;
mod hypersurface;
mod ideal;
mod lagrange;
pub(super) mod lifting;
mod parameters;
pub(super) mod relation;
pub(super) mod resultants;
pub(super) mod slicing;
pub(super) mod staircase;
#[cfg(test)]
pub(super) mod tests;
pub(super) mod verify;

pub use degrees::{image_degree, partial_degrees};

use self::family::Family;
use super::{Certainty, Parametrization};
use crate::base::{Context, Error, Result};
use crate::poly::{Poly, Var};

/// Generators of the ideal of the image, each primitive: one irreducible polynomial for a plane
/// curve or a surface in space.
pub fn implicitize(
    p: &Parametrization,
    coordinates: &[Var],
    certainty: Certainty,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    check_coordinates(p, coordinates)?;
    let family = Family::new(p, ctx)?;
    match coordinates.len() - p.vars().len() {
        0 => Err(Error::input(
            "the image of a map of the plane is dense in the plane, so it has no equation. A surface in space has three components, and a plane curve has one variable",
        )),
        1 => Ok(vec![equation::find(&family, coordinates, certainty, ctx)?]),
        _ => ideal::generators(&family, coordinates, certainty, ctx),
    }
}

/// Requires one new name for each component.
pub fn check_coordinates(p: &Parametrization, coordinates: &[Var]) -> Result<()> {
    let (wanted, given) = (p.components().len(), coordinates.len());
    if wanted != given {
        return Err(Error::input(format!(
            "the parametrization has {wanted} components, so it needs {wanted} coordinates, not {given}"
        )));
    }
    let names = p.names();
    for (i, x) in coordinates.iter().enumerate() {
        if names.contains(x) {
            return Err(Error::input(format!(
                "{x} is both a parameter and a coordinate. Choose coordinates that do not occur in the parametrization"
            )));
        }
        if coordinates[..i].contains(x) {
            return Err(Error::input(format!("the coordinates must differ, but {x} occurs twice")));
        }
    }
    Ok(())
}
