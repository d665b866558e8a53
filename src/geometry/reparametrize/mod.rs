//! Proper reparametrization: `P = Q(R)` with a `Q` that covers its image once.

mod candidates;
mod cluster;
mod descent;
mod flag;
mod forms;
mod lowering;
pub mod luroth;
mod net;
mod parameters;
mod partial;
mod polish;
mod published;
mod recover;
mod sampler;
mod solution_space;
#[cfg(test)]
mod tests;

use std::fmt;

pub use partial::in_turn;
use partial::one_variable_at_a_time as partial;

use super::degree::map_degree;
use super::{Certainty, Parametrization, Reparametrization, Step};
use crate::base::{Context, Error, Result};
use descent::Outcome;
use parameters::Flattened;

/// The steps that the descent may take for an answer, and for a proof that has another way to go.
const MAX_TASKS: usize = 1500;
const MAX_TASKS_FOR_PROOF: usize = 200;

/// How to reparametrize. The last two are for surfaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Algorithm RS, which for a curve is PRSC, then the descent on linear systems.
    #[default]
    Default,
    /// Algorithm RS alone.
    Partial,
    /// The same from a μ-basis.
    MuBasis,
    General,
    BasePoints,
}

/// The best decomposition that was found.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub found: Reparametrization,
    /// Present if `Q` is still improper.
    pub shortfall: Option<Shortfall>,
}

/// The map degree that is left, and why. It reads as a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortfall {
    pub map_degree: u64,
    pub obstacle: Obstacle,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    ProperInEachVariable,
    Exhausted { systems: usize },
    OutOfWork { systems: usize },
    DegreeLimit,
    Parameters,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const OPEN: &str = "A proper parametrization over Q may or may not exist";
        write!(f, "the result is not proper: its map degree is {}. ", self.map_degree)?;
        match self.obstacle {
            Obstacle::ProperInEachVariable => write!(
                f,
                "It is proper in each variable alone, which is as far as this method goes. Leave out method= for a wider search"
            ),
            Obstacle::Exhausted { systems } => write!(
                f,
                "The search tried every linear system that it could reach, {systems} in all, and none gave an answer. {OPEN}"
            ),
            Obstacle::OutOfWork { systems } => write!(
                f,
                "The search reached its limit of work (linear systems tried: {systems}). {OPEN}"
            ),
            Obstacle::DegreeLimit => write!(
                f,
                "No S up to degree {} was found, which is the limit of method=general. {OPEN}",
                published::MAX_DEGREE
            ),
            Obstacle::Parameters => write!(
                f,
                "What is left depends on the generic parameters, and the search then goes only one variable at a time. Give them values for a wider search"
            ),
        }
    }
}

/// A proper parametrization, or the best that `method` finds. For a curve it always finds one. A
/// proper `p` comes back unchanged.
pub fn reparametrize(
    p: &Parametrization,
    method: Method,
    certainty: Certainty,
    ctx: &Context,
) -> Result<Reduction> {
    let degree = map_degree(p, Certainty::Probabilistic, &ctx.silent())?;
    ctx.record(|| Step::new(format!("P has map degree {degree}.")));
    let identity = Reparametrization::identity(p);
    if degree == 1 {
        return conclude(p, identity, Obstacle::ProperInEachVariable, certainty, ctx);
    }
    if matches!(method, Method::General | Method::BasePoints) && !p.parameters().is_empty() {
        return Err(Error::input(format!(
            "this method needs rational coefficients, but {} is a generic parameter. Give it a value, or leave out method=",
            p.parameters()[0]
        )));
    }
    let attempt = match method {
        Method::Default if p.is_curve() => Attempt {
            found: polish::polished(&partial(p, ctx)?, ctx)?,
            obstacle: Obstacle::ProperInEachVariable,
        },
        Method::Default => by_descent(p, degree, ctx)?,
        Method::Partial => {
            Attempt { found: partial(p, ctx)?, obstacle: Obstacle::ProperInEachVariable }
        }
        Method::MuBasis => Attempt {
            found: super::mubasis::reparametrize(p, ctx)?,
            obstacle: Obstacle::ProperInEachVariable,
        },
        Method::General => {
            let found = published::general(p, degree, ctx)?
                .map(|found| polish::polished(&found, ctx))
                .transpose()?;
            Attempt { found: found.unwrap_or(identity), obstacle: Obstacle::DegreeLimit }
        }
        Method::BasePoints => Attempt {
            found: polish::polished(&published::from_base_points(p, degree, ctx)?, ctx)?,
            obstacle: Obstacle::DegreeLimit,
        },
    };
    conclude(p, attempt.found, attempt.obstacle, certainty, ctx)
}

/// A verified decomposition, with no care for its looks. `degree` is the likely map degree.
pub(super) fn for_proof(
    p: &Parametrization,
    degree: u64,
    ctx: &Context,
) -> Result<Reparametrization> {
    let found = if p.is_curve() {
        partial(p, ctx)?
    } else {
        search(p, degree, MAX_TASKS_FOR_PROOF, ctx)?.found
    };
    verify(p, &found, ctx)?;
    Ok(found)
}

/// A decomposition, and what stopped the search in case its `Q` is improper.
struct Attempt {
    found: Reparametrization,
    obstacle: Obstacle,
}

/// The default route for a surface of the given map degree.
fn by_descent(p: &Parametrization, degree: u64, ctx: &Context) -> Result<Attempt> {
    let Attempt { found, obstacle } = search(p, degree, MAX_TASKS, ctx)?;
    Ok(Attempt { found: if found.q == *p { found } else { simplified(found, ctx)? }, obstacle })
}

/// Algorithm RS, and the descent for what it leaves.
fn search(p: &Parametrization, degree: u64, max_tasks: usize, ctx: &Context) -> Result<Attempt> {
    let silent = ctx.silent();
    let found = partial(p, ctx)?;
    let flat = Flattened::of(&found.q, ctx)?;
    let left = if flat.surface == *p {
        degree
    } else {
        map_degree(&flat.surface, Certainty::Probabilistic, &silent)?
    };
    if left == 1 {
        return Ok(Attempt { found, obstacle: Obstacle::Parameters });
    }
    Ok(match descent::search(&flat.surface, left, max_tasks, ctx)? {
        Outcome::Found(r) => {
            let r = polish::shortened(r, p.vars(), ctx)?;
            let inner = flat.restore(recover::recover(&flat.surface, r, left, &silent)?, ctx)?;
            ctx.record(|| {
                Step::new("With a short basis of that net as R, Q is interpolated from points (R(t), P(t)).")
                    .with("R", &inner.r[..])
                    .with("Q", inner.q.components())
            });
            let mut found = found.then(inner, ctx)?;
            if !p.parameters().is_empty() {
                let last = partial(&found.q, &silent)?;
                found = found.then(last, ctx)?;
            }
            Attempt { found, obstacle: Obstacle::Parameters }
        }
        Outcome::Exhausted { systems } => {
            Attempt { found, obstacle: Obstacle::Exhausted { systems } }
        }
        Outcome::OutOfWork { systems } => {
            Attempt { found, obstacle: Obstacle::OutOfWork { systems } }
        }
    })
}

/// Lowers the degree of `Q`, then shrinks its coefficients.
fn simplified(found: Reparametrization, ctx: &Context) -> Result<Reparametrization> {
    let flat = Flattened::of(&found.q, ctx)?;
    let lower = flat.restore(lowering::lowered(&flat.surface, ctx)?, ctx)?;
    polish::polished(&found.then(lower, ctx)?, ctx)
}

fn verify(p: &Parametrization, found: &Reparametrization, ctx: &Context) -> Result<()> {
    if *found == Reparametrization::identity(p) || found.holds_for(p, ctx)? {
        return Ok(());
    }
    Err(Error::internal("Q(R) is not P"))
}

/// Verifies `P = Q(R)` exactly, and finds the map degree of `Q`. `obstacle` explains it if it is not 1.
fn conclude(
    p: &Parametrization,
    found: Reparametrization,
    obstacle: Obstacle,
    certainty: Certainty,
    ctx: &Context,
) -> Result<Reduction> {
    verify(p, &found, ctx)?;
    let map_degree = map_degree(&found.q, certainty, &ctx.silent())?;
    ctx.record(|| {
        Step::new(format!(
            "The final check: expanding Q(R) gives P exactly, and Q has map degree {map_degree}."
        ))
        .with("R", found.inner())
        .with("Q", found.q.components())
    });
    Ok(Reduction {
        found,
        shortfall: (map_degree > 1).then_some(Shortfall { map_degree, obstacle }),
    })
}
