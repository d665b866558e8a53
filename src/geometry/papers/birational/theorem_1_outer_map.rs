//! Theorem 1: `Q` from `P` and `S`, by implicit equations.

use std::slice;

use crate::base::{Context, Result};
use crate::geometry::implicit::{Graph, short_equation, sliced_equation};
use crate::geometry::map::{Parametrization, Reparametrization, Step, arguments};
use crate::poly::{RatFun, Var};

/// The implicit equation of `(S, p_j)` is `A_1(x, y) - A_0(x, y) z`, and `q_j = A_1 / A_0`.
pub fn with_outer_map(
    p: &Parametrization,
    s: Vec<RatFun>,
    map_degree: u64,
    ctx: &Context,
) -> Result<Reparametrization> {
    ctx.record(|| {
        Step::new(format!("The quotients of two solutions make up S_1. A count shows that S_1 has map degree {map_degree}, as P has, so they have the same fibres."))
            .with("S_1", &s[..])
    });
    let coordinates = ["x", "y", "z"].map(|name| Var::fresh(name, p.vars()));
    let mut step = Step::new(format!(
        "For each component p_i of P, the implicit equation H_i of (S_1, p_i) in {} is linear in {}. Solving for that gives a component of P_1, with P = P_1(S_1).",
        arguments(&coordinates),
        coordinates[2]
    ));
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
    ctx.record(|| step.with("P_1", &q[..]));
    Ok(Reparametrization { q: Parametrization::unchecked(q, p.vars().to_vec()), r: s })
}
