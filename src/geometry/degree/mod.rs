//! The map degree: the number of points in a generic fibre.

mod deflation;
mod sampling;
#[cfg(test)]
mod tests;

pub use sampling::{degree_in_one_variable, majority};

use super::{Certainty, Parametrization, Step};
use crate::base::{Context, Result};
use deflation::Deflation;

/// The number of points in a generic fibre of `p`, by the fastest route.
pub fn map_degree(p: &Parametrization, certainty: Certainty, ctx: &Context) -> Result<u64> {
    let Deflation { rest, index } = Deflation::of(p);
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
            Certainty::Deterministic => {
                return Err(crate::base::Error::NotFound(
                    "no proof of the map degree was found".into(),
                ));
            }
        })
}
