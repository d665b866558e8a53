//! The fibres of a parametrization: the parameter values that land on one point.

mod closure;
mod elimination;
mod equations;
mod place;
mod points;
mod proof;
mod resultants;
mod system;
#[cfg(test)]
mod tests;

pub use elimination::{factored, record_factored};
pub use equations::{Equation, Equations, generic_point};
pub use place::{Place, listed};
pub use points::{Fiber, fiber, fiber_polynomial};
pub use resultants::degree_by_resultants;

use crate::base::Result;
use crate::geometry::reduction::BiPoly;
use crate::groebner::Sample;
use crate::poly::{Poly, Var};

/// The dense image of a polynomial in one or two `vars`. It is zero if the prime divides a denominator.
pub fn bivariate(poly: &Poly, vars: &[Var], sample: &Sample) -> Result<BiPoly> {
    let residues = poly.residues_at(sample.names, &sample.values, sample.field).unwrap_or_default();
    BiPoly::with_residues(poly, vars, residues, sample.field)
}
