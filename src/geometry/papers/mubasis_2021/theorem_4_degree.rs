//! Theorem 4: the map degree is the degree of the content in `Z` of the resultant of `p^P` and
//! `q^P + Z r^P`, at the point `P(h)`. For a curve it is the degree of their gcd.

use super::basis;
use crate::base::{Context, Result};
use crate::geometry::map::{Parametrization, Step, arguments, tuple};
use crate::geometry::papers::degree_2004::{Equation, Equations};
use crate::poly::degree_of;

/// The theorem's polynomials. From there on it is the count of the 2004 paper, whose first step
/// brings about the general position that the theorem takes for granted.
pub fn equations(p: &Parametrization, ctx: &Context) -> Result<Equations> {
    let form = p.projective(ctx)?;
    let moving = basis(p, ctx)?.into_iter().filter(|row| degree_of(row, p.vars()) > 0);
    let list = moving.map(|coefficients| Equation { coefficients, values: form.clone() }).collect();
    Ok(Equations::new(p, list, form[form.len() - 1].clone()))
}

/// What those polynomials are, for a reader.
pub fn definition(equations: &Equations) -> Step {
    let Equations { vars, point, .. } = equations;
    let changed = if equations.is_sheared() { ", after the same substitution," } else { "" };
    Step::new(format!(
        "Each row L that is not constant{changed} gives an equation G_i = L({}) . P({}) of the fibre through {}. The paper writes them as p^P, q^P and so on.",
        arguments(vars),
        arguments(point),
        tuple(point)
    ))
}
