//! The equation of a plane curve, or of a surface in space, by exact resultants.

use crate::base::{Context, Result};
use crate::geometry::Parametrization;
use crate::poly::{Poly, RatFun, Var};

/// The polynomials `G_i = x_i den(P_i) - num(P_i)`.
pub fn equations(p: &Parametrization, coordinates: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    let equation = |(f, x): (&RatFun, &Var)| {
        Ok(&f.integer_denominator().mul(&x.into(), ctx)? - &f.integer_numerator())
    };
    p.components().iter().zip(coordinates).map(equation).collect()
}
