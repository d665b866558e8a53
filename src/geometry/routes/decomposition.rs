//! The default route to `P = Q(R)`: Algorithm RS, and then the descent on linear systems.

use crate::base::{Context, Result};
use crate::geometry::degree::likely_degree;
use crate::geometry::papers::partial_2013::algorithm_rs;
use crate::geometry::reparametrize::descent::{self, Ending};
use crate::geometry::reparametrize::parameters::Flattened;
use crate::geometry::reparametrize::{lowering, polish, recover};
use crate::geometry::{Extension, Parametrization, Reparametrization, Step};
use crate::poly::RatFun;

/// The steps that the descent may take for an answer, and for a computation that has another way to
/// go.
const MAX_TASKS: usize = 1500;
const MAX_TASKS_IF_OPTIONAL: usize = 200;

/// A decomposition that is yet to be verified, and what stopped the search in case its `Q` is
/// improper.
pub struct Decomposed {
    pub found: Reparametrization,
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
    /// The surface is rational over a larger field.
    NeedsNumbers(Extension),
}

impl Decomposed {
    pub fn in_each_variable(found: Reparametrization) -> Self {
        Self { found, obstacle: Obstacle::ProperInEachVariable }
    }
}

/// The shortest decomposition that is found, for `p` of the given likely map degree.
pub fn best(p: &Parametrization, degree: u64, ctx: &Context) -> Result<Decomposed> {
    let Decomposed { found, obstacle } = search(p, degree, MAX_TASKS, ctx)?;
    Ok(Decomposed { found: if found.q == *p { found } else { simplified(found, ctx)? }, obstacle })
}

/// A verified decomposition from a short search, with no care for its looks.
pub fn quick(p: &Parametrization, degree: u64, ctx: &Context) -> Result<Reparametrization> {
    let found = search(p, degree, MAX_TASKS_IF_OPTIONAL, &ctx.silent())?.found;
    found.verify(p, ctx).map(|()| found)
}

/// A map `R` of the line or the plane with `P = Q(R)`, verified, and very likely the same generic
/// fibre as `p`. It is sought for large input, as it has a far lower degree.
pub fn inner_map(p: &Parametrization, ctx: &Context) -> Result<Option<Vec<RatFun>>> {
    let (degree, moving) = (likely_degree(p, ctx)?, p.moving_part());
    if degree == 1 {
        return Ok(Some(Reparametrization::identity(p).r));
    }
    if moving.components().len() == p.vars().len() {
        return Ok(Some(moving.components().to_vec()));
    }
    if p.is_small() {
        return Ok(None);
    }
    let found = best(p, degree, &ctx.silent())?.found;
    found.verify(p, ctx)?;
    Ok((likely_degree(&found.q, ctx)? == 1).then_some(found.r))
}

/// Algorithm RS, and the descent for what it leaves.
fn search(p: &Parametrization, degree: u64, max_tasks: usize, ctx: &Context) -> Result<Decomposed> {
    let silent = ctx.silent();
    let found = algorithm_rs::reparametrize(p, ctx)?;
    if p.is_curve() {
        return Ok(Decomposed::in_each_variable(found));
    }
    let flat = Flattened::of(&found.q, ctx)?;
    let left = if flat.surface == *p { degree } else { likely_degree(&flat.surface, ctx)? };
    if left == 1 {
        return Ok(Decomposed { found, obstacle: Obstacle::Parameters });
    }
    Ok(match descent::search(&flat.surface, left, max_tasks, ctx)? {
        Ending::Found(r) => {
            let r = polish::shortened(r, p.vars(), ctx)?;
            let inner = flat.restore(recover::recover(&flat.surface, r, left, &silent)?, ctx)?;
            ctx.record(|| {
                Step::new("With a short basis of that net as R, Q is interpolated from points (R(t), P(t)).")
                    .with("R", &inner.r[..])
                    .with("Q", inner.q.components())
            });
            let mut found = found.then(inner, ctx)?;
            if !p.parameters().is_empty() {
                let last = algorithm_rs::reparametrize(&found.q, &silent)?;
                found = found.then(last, ctx)?;
            }
            Decomposed { found, obstacle: Obstacle::Parameters }
        }
        Ending::Exhausted { systems } => {
            Decomposed { found, obstacle: Obstacle::Exhausted { systems } }
        }
        Ending::OutOfWork { systems } => {
            Decomposed { found, obstacle: Obstacle::OutOfWork { systems } }
        }
    })
}

/// Lowers the degree of `Q`, then shrinks its coefficients.
pub fn simplified(found: Reparametrization, ctx: &Context) -> Result<Reparametrization> {
    if found.q.is_curve() {
        return polish::polished(&found, ctx);
    }
    let flat = Flattened::of(&found.q, ctx)?;
    let lower = flat.restore(lowering::lowered(&flat.surface, ctx)?, ctx)?;
    polish::polished(&found.then(lower, ctx)?, ctx)
}
