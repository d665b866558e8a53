//! The map degree: the number of points in a generic fibre.

mod proof;
mod sampling;
#[cfg(test)]
mod tests;

pub use sampling::{degree_in_one_variable, majority};

use super::{Certainty, Parametrization, Step, fiber};
use crate::base::{Context, Result};

/// The number of points in a generic fibre of `p`, by the fastest route. If someone is reading
/// the steps, small input takes the route of the papers, which can be followed by hand.
pub fn map_degree(p: &Parametrization, certainty: Certainty, ctx: &Context) -> Result<u64> {
    if ctx.is_recording() && p.is_small() {
        return fiber::degree_by_resultants(p, certainty, ctx);
    }
    let (rest, index) = p.deflated().map_or((p.clone(), 1), |d| (d.rest, d.powers.index()));
    if index > 1 {
        ctx.record(|| {
            Step::new(format!("P depends only on powers of its variables. Taking those powers as new variables divides the map degree by {index}."))
                .with("P", rest.components())
        });
    }
    let likely = sampling::sampled_degree(&rest, ctx)?;
    Ok(index
        * match certainty {
            Certainty::Probabilistic => likely,
            Certainty::Deterministic => proof::proved_degree(&rest, likely, ctx)?,
        })
}
