//! Implicit equations.
//!
//! A result is a set of polynomials that vanish on the graph of the parametrization. A survey
//! modulo one prime finds their terms, other primes replay it, and [`lifting`] brings the
//! coefficients to Q and has them verified.

mod equation;
mod generators;
pub mod graph;
mod hypersurface;
mod ideal;
pub mod lifting;
mod points;
pub mod radicals;
pub mod relation;
pub mod resultants;
pub mod slicing;
pub mod staircase;
#[cfg(test)]
mod tests;
pub mod verify;

pub use equation::{EASY_VOLUME, lowest_equation, short_equation, sliced_equation};
pub use graph::{Graph, volume};
pub use ideal::generators;
pub use relation::{monomials, on_columns};

use super::map::Parametrization;
use crate::base::{Error, Result};
use crate::poly::Var;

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
