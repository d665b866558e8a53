//! Algorithm 1: the map degree with a symbolic point `h`, which is a proof.

use super::{Eliminator, Equations};
use crate::base::{Context, Result};
use crate::geometry::map::{Step, arguments, record_factored, tuple};
use crate::poly::{Poly, Var};

/// Equations with more terms than this are not expanded in `h`, as their resultant would be
/// refused.
const MAX_EXPANDED_TERMS: usize = 1_000_000;

/// The map degree, from equations that have been through step 1; `None` if the resultant is too
/// large to expand.
pub fn map_degree(equations: &Equations, ctx: &Context) -> Result<Option<u64>> {
    let vars = &equations.vars;
    if vars.len() == 2 && equations.term_count() > MAX_EXPANDED_TERMS {
        return Ok(None);
    }
    // Step 2: the G_i.
    let expanded = equations.expanded(ctx)?;
    let fiber = Eliminator { equations: &expanded, pivot: equations.pivot, vars };
    if !fiber.is_affordable() {
        return Ok(None);
    }
    ctx.record(|| {
        Step::new(format!(
            "Keep {} as a symbol, so that the result is a proof.",
            tuple(&equations.point)
        ))
        .with_each("G", &expanded)
    });
    // Step 5: the degree of S.
    let count = coordinate_polynomial(&fiber, &equations.point, ctx)?.degree(&vars[0]);
    ctx.record(|| Step::new(format!("S has a root for each point of the fibre. Its degree in {} is {count}, so P has map degree {count}.", vars[0])));
    Ok(Some(count.into()))
}

/// `S` for the generic fibre through `point`.
pub fn coordinate_polynomial(fiber: &Eliminator, point: &[Var], ctx: &Context) -> Result<Poly> {
    // Step 3: S_1, by Theorem 2.
    let all = fiber.common_roots(ctx)?;
    if fiber.vars.len() == 1 {
        return Ok(all);
    }
    // Step 4: its primitive part in h, by Theorem 7.
    let moving = all.primitive_in(point, ctx)?;
    let h = arguments(point).replace(", ", " and ");
    if moving == all {
        ctx.record(|| Step::new(format!("A factor of S_1 without {h} would come from a point where a component is 0/0, or from one at infinity. There is none, so S = S_1.")));
    } else {
        let text = format!(
            "The factors of S_1 without {h} come from points where a component is 0/0, or from points at infinity. Crossing them out leaves S."
        );
        record_factored(&text, "S", &moving, ctx)?;
    }
    Ok(moving)
}
