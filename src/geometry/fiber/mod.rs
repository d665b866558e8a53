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

use crate::base::{Result, limits};
use crate::geometry::reduction::BiPoly;
use crate::groebner::Sample;
use crate::modular::UniPoly;
use crate::poly::{Poly, Var};

/// The dense image of a polynomial in one or two `vars`. It is zero if the prime divides a denominator.
pub fn bivariate(poly: &Poly, vars: &[Var], sample: &Sample) -> Result<BiPoly> {
    let [width, height] =
        [0, 1].map(|k| vars.get(k).map_or(0, |var| poly.degree(var)) as usize + 1);
    limits::check_bytes("the dense form of a polynomial", 64.0 * width as f64 * height as f64)?;
    let mut rows = vec![vec![0; width]; height];
    let residues = poly.residues_at(sample.names, &sample.values, sample.field).unwrap_or_default();
    for (exponents, c) in poly.exponents(vars).rows().zip(residues) {
        let sum = &mut rows[exponents.get(1).map_or(0, |&j| j as usize)][exponents[0] as usize];
        *sum = sample.field.add(*sum, c);
    }
    Ok(BiPoly::new(rows.into_iter().map(UniPoly::new).collect()))
}
