//! Algorithm RS of Pérez-Díaz (2013): a surface as a curve in one variable at a time.

use super::luroth::{self, Decomposition};
use crate::base::{Context, Result};
use crate::geometry::degree::degree_in_one_variable;
use crate::geometry::{Parametrization, Reparametrization, Step};
use crate::poly::RatFun;

/// Applies Lüroth's theorem in each variable in turn, until `Q` is proper in both. That does not
/// make it proper. For a curve it does. The caller verifies the result.
pub fn one_variable_at_a_time(p: &Parametrization, ctx: &Context) -> Result<Reparametrization> {
    in_turn(p, ctx, |q, k| match degree_in_one_variable(q, k, ctx)? {
        1 => Ok(None),
        degree => luroth::decompose(q, &q.vars()[k], degree, ctx).map(Some),
    })
}

/// Repeats `decompose` on each variable's number in turn, until it finds nothing in any.
pub fn in_turn(
    p: &Parametrization,
    ctx: &Context,
    decompose: impl Fn(&Parametrization, usize) -> Result<Option<Decomposition>>,
) -> Result<Reparametrization> {
    let vars = p.vars();
    let mut found = Reparametrization::identity(p);
    let mut settled = 0;
    for k in (0..vars.len()).cycle() {
        if settled == vars.len() {
            break;
        }
        let Some(step) = decompose(&found.q, k)? else {
            ctx.record(|| {
                Step::new(format!("As a curve in {}, the parametrization is proper.", vars[k]))
            });
            settled += 1;
            continue;
        };
        let mut r: Vec<RatFun> = vars.iter().map(RatFun::from).collect();
        r[k] = step.r;
        found = found.then(
            Reparametrization { q: Parametrization::unchecked(step.q, vars.to_vec()), r },
            ctx,
        )?;
        settled = 1;
    }
    Ok(found)
}
