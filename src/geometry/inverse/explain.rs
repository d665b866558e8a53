//! The linear system for an inverse, written out.

use crate::base::{Context, Result};
use crate::geometry::implicit::graph::Graph;
use crate::geometry::implicit::monomials;
use crate::geometry::map::{Step, arguments, general_member, indexed, listed, unknowns};
use crate::poly::{Poly, RatFun};

/// The system is shown if `A` has at most so many coefficients, and it has at most so many equations.
const MAX_UNKNOWNS: usize = 10;
const MAX_EQUATIONS: usize = 30;

/// The names in the steps about one variable, which has the value `A / B`.
pub struct Names {
    pub above: String,
    pub below: String,
    equations: String,
}

impl Names {
    pub fn of(graph: &Graph, var: usize) -> Self {
        let [above, below, equations] =
            ["A", "B", "E"].map(|stem| indexed(stem, var + 1, graph.p.vars().len()));
        Self { above, below, equations }
    }
}

/// The steps that set up and solve `A(P) = v B(P)` in the lowest `degree`, for the variable number
/// `var` with the value `inverse`; `None` if they are too long to follow.
pub fn linear_system(
    graph: &Graph,
    var: usize,
    inverse: &RatFun,
    degree: u32,
    ctx: &Context,
) -> Result<Option<[Step; 2]>> {
    let (Graph { p, coordinates, form, .. }, v) = (graph, &graph.p.vars()[var]);
    let exponents =
        Vec::from_iter(monomials(coordinates.len(), degree as usize).take(MAX_UNKNOWNS + 1));
    if exponents.len() > MAX_UNKNOWNS || !p.is_small() {
        return Ok(None);
    }
    let terms = Vec::from_iter(exponents.iter().map(|row| Poly::monomial(coordinates, row)));
    let taken = [&p.names(), *coordinates].concat();
    let [a, b] = [0, 1].map(|k| unknowns(2 * var + k, terms.len(), &taken));
    let (above, below) = (general_member(&a, &terms, ctx)?, general_member(&b, &terms, ctx)?);
    let (numerators, denominator) = form.split_at(coordinates.len());
    let condition = (&above - &below.mul(&v.into(), ctx)?).substitute_homogeneous(
        coordinates,
        numerators,
        &denominator[0],
        degree,
        ctx,
    )?;
    let mut equations = Vec::new();
    for equation in condition.coefficients_in(p.vars()).values().map(Poly::primitive) {
        if !equations.contains(&equation) {
            equations.push(equation);
        }
    }
    if equations.len() > MAX_EQUATIONS {
        return Ok(None);
    }
    let weights = |f: Poly| {
        let own = f.coefficients_in(coordinates);
        Vec::from_iter(exponents.iter().map(|row| own.get(row).cloned().unwrap_or_else(Poly::zero)))
    };
    let Names { above: top, below: bottom, equations: system } = Names::of(graph, var);
    let setting = Step::new(format!(
        "For {v} = {top}/{bottom}, give {top} and {bottom} unknown coefficients, up to degree {degree}. No lower degree serves. Clear the denominators in {top}(P) - {v}*{bottom}(P). Each of its coefficients in {} must vanish, which gives the linear equations {system} = 0.",
        arguments(p.vars())
    ));
    let solving = Step::new(format!("Take a solution for which {bottom}(P) is not 0."))
        .with(listed(&a), &weights(inverse.integer_numerator())[..])
        .with(listed(&b), &weights(inverse.integer_denominator())[..]);
    Ok(Some([setting.with(top, &above).with(bottom, &below).with(system, &equations[..]), solving]))
}
