//! Theorem 1: `Q` from `P` and `S`, by implicit equations.

use std::slice;

use crate::base::{Context, Result};
use crate::geometry::implicit::{Graph, short_equation, sliced_equation};
use crate::geometry::{Parametrization, Reparametrization, Step};
use crate::poly::{RatFun, Var};

/// The implicit equation of `(S, p_j)` is `A_1(x, y) - A_0(x, y) z`, and `q_j = A_1 / A_0`.
pub fn with_outer_map(
    p: &Parametrization,
    s: Vec<RatFun>,
    ctx: &Context,
) -> Result<Reparametrization> {
    ctx.record(|| {
        Step::new("This solution has the map degree of P, so it has the same fibres.")
            .with("S", &s[..])
    });
    let coordinates = ["x", "y", "z"].map(|name| Var::fresh(name, p.vars()));
    let mut step = Step::new(
        "For each component p_j, the implicit equation H_j of (S, p_j) is linear in its last coordinate. Solving for it gives a component of Q.",
    );
    let mut q = Vec::new();
    for (f, j) in p.components().iter().zip(1..) {
        let phi = p.with_components([&s, slice::from_ref(f)].concat());
        let (graph, quiet) = (Graph::new(&phi, &coordinates, ctx)?, ctx.silent());
        let equation = match short_equation(&graph, &quiet)? {
            Some(equation) => equation,
            None => sliced_equation(&graph, &quiet)?,
        };
        q.push(RatFun::root(&equation, &coordinates[2], ctx)?.renamed(&coordinates[..2], p.vars()));
        step = step.with(format!("H_{j}"), &equation);
    }
    ctx.record(|| step.with("Q", &q[..]));
    Ok(Reparametrization { q: Parametrization::unchecked(q, p.vars().to_vec()), r: s })
}
