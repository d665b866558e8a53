//! The steps that join the stages of a reparametrization, and carry them back to `P`.
//!
//! Stage `k` writes the map before it as `P_k(R_k)`. The birational paper has `S` for `R`, so the
//! letter of the `inner` map is an argument.

use super::parameters::Flattened;
use crate::base::Context;
use crate::geometry::letters::{self, conclude, name_of, numbered};
use crate::geometry::map::{Parametrization, Reparametrization, Step, arguments};

/// The inner maps of the stages so far, composed: `R_2(R_1)`.
fn composite(inner: &str, ctx: &Context) -> Option<String> {
    numbered(inner, ctx).into_iter().reduce(|first, next| format!("{next}({first})"))
}

fn with_result(step: Step, found: &Reparametrization, inner: &str) -> Step {
    step.with(inner, found.inner()).with("Q", found.q.components())
}

/// Records that the result of the stages was made `short`, if that changed it.
pub fn shortening(
    staged: &Reparametrization,
    short: &Reparametrization,
    inner: &str,
    ctx: &Context,
) {
    let Some(composite) = composite(inner, ctx).filter(|_| staged != short) else { return };
    let text = format!(
        "A birational change of the new variables keeps the map degree, and is chosen to make the formulas short. It turns {} into Q, and {composite} into {inner}.",
        name_of(&staged.q, ctx)
    );
    ctx.record(|| with_result(Step::new(text), short, inner));
}

/// Records the verified result, whose `Q` has this map degree.
pub fn result(
    p: &Parametrization,
    found: &Reparametrization,
    inner: &str,
    map_degree: u64,
    ctx: &Context,
) {
    if !ctx.is_recording() {
        return;
    }
    let mut text = String::new();
    let last = name_of(&found.q, ctx);
    if letters::value_of("Q", ctx).is_none() && last != "P" {
        letters::rename(&last, "Q", ctx);
        match (&numbered(inner, ctx)[..], composite(inner, ctx)) {
            ([only], _) => letters::rename(only, inner, ctx),
            (_, Some(all)) => text = format!("Composing the inner maps gives {inner} = {all}. "),
            _ => {}
        }
    }
    text += &match (found.q == *p, map_degree) {
        (true, 1) => "P has map degree 1. So it is proper, and Q is P itself.".to_owned(),
        (true, _) => "Nothing was found that lowers the map degree, so Q is P itself.".to_owned(),
        _ => format!(
            "The final check: expanding shows that P = Q({inner}) exactly, and Q has map degree {map_degree}."
        ),
    };
    conclude(ctx, || with_result(Step::new(text), found, inner));
}

/// That a surface, under the name it has, is proper in each variable.
pub fn proper_in_each_variable(q: &Parametrization, ctx: &Context) -> String {
    let (name, vars) = (name_of(q, ctx), q.vars());
    format!("As a curve in {} alone, and as one in {} alone, {name} is proper.", vars[0], vars[1])
}

/// Ends a step that has found an `R` with the fibres of `flat`, which has this map degree.
pub fn with_interpolation(
    mut step: Step,
    found: &Reparametrization,
    flat: &Flattened,
    map_degree: u64,
) -> Step {
    let (name, t) = (flat.name(), arguments(found.q.vars()));
    step.text += &format!(
        " R has map degree {map_degree}, as {name} has, so they have the same fibres. Then P = Q(R), and Q is interpolated from points (R({t}), P({t}))."
    );
    with_result(step, found, "R")
}
