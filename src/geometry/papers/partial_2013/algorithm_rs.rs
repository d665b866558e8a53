//! Algorithm RS: a surface as a curve in one variable at a time.

use super::algorithm_prsc;
use crate::base::{Context, Result};
use crate::geometry::letters::stage;
use crate::geometry::{Parametrization, Reparametrization};

/// `P = Q(R)` with `Q` proper in each variable alone. For a curve that makes it proper, and for a
/// surface it need not. The caller verifies the result.
pub fn reparametrize(p: &Parametrization, ctx: &Context) -> Result<Reparametrization> {
    in_turn(p, ctx, algorithm_prsc::decompose)
}

/// Repeats `decompose` on each variable's number in turn, until it finds nothing in any.
///
/// The first pass is step 1 with step 2.1. The second is steps 2.2 and 2.3, or step 3 if the first
/// found nothing. The third is step 2.4, and where that advises to start again, this does.
pub fn in_turn(
    p: &Parametrization,
    ctx: &Context,
    decompose: impl Fn(&Parametrization, usize, &Context) -> Result<Option<Reparametrization>>,
) -> Result<Reparametrization> {
    let vars = p.vars();
    let mut found = Reparametrization::identity(p);
    let mut settled = 0;
    for k in (0..vars.len()).cycle() {
        if settled == vars.len() {
            break;
        }
        let attempt = || ctx.tentatively(|ctx| decompose(&found.q, k, ctx));
        let Some(step) = stage(&found.q, ctx, attempt)? else {
            settled += 1;
            continue;
        };
        // R is (S, t2) or (t1, T), and is composed with those before it.
        found = found.then(step, ctx)?;
        settled = 1;
    }
    Ok(found)
}
