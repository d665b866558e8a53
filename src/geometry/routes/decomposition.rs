//! The default route to `P = Q(R)`: Algorithm RS, and then the descent on linear systems.

use crate::base::{Context, Result};
use crate::geometry::degree::likely_degree;
use crate::geometry::papers::partial_2013::algorithm_rs;
use crate::geometry::reparametrize::descent::{self, Ending};
use crate::geometry::reparametrize::parameters::{Flattened, at_integers};
use crate::geometry::reparametrize::{lowering, polish, recover};
use crate::geometry::{Parametrization, Reparametrization, Step};
use crate::poly::{Poly, RatFun};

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
    let mut found = algorithm_rs::reparametrize(p, ctx)?;
    if p.is_curve() {
        return Ok(Decomposed::in_each_variable(found));
    }
    let degree_of = |q: &Parametrization| if q == p { Ok(degree) } else { likely_degree(q, ctx) };
    let mut flat = Flattened::of(&found.q, ctx)?;
    let free = degree_of(&flat.surface)?;
    // A birational change keeps the map degree, and the search costs the sixth power of the degree.
    if free > 1 && lowering::is_promising(&flat.surface, ctx)? {
        found = found.then(flat.restore(lowering::lowered(&flat.surface, ctx)?, ctx)?, ctx)?;
        flat = Flattened::of(&found.q, ctx)?;
    }
    let decomposed = descend(found, &flat, free, max_tasks, ctx)?;
    if p.parameters().is_empty() {
        return Ok(decomposed);
    }
    // Unless the search has just failed on these very fibres, R needs the parameters.
    let left = degree_of(&decomposed.found.q)?;
    if left == free && decomposed.obstacle != Obstacle::ProperInEachVariable {
        return Ok(decomposed);
    }
    // Each step with parameters costs many without, so it is begun only if it works at their values.
    if left > 1
        && let Some(special) = at_integers(&decomposed.found.q, left, ctx)?
    {
        let obstacle = match descent::search(&special, left, max_tasks, &ctx.silent())? {
            Ending::Found(_) => None,
            Ending::Exhausted { systems } => Some(Obstacle::Exhausted { systems }),
            Ending::OutOfWork { systems } => Some(Obstacle::OutOfWork { systems }),
        };
        if let Some(obstacle) = obstacle {
            return Ok(Decomposed { obstacle, ..decomposed });
        }
    }
    let whole = Flattened::whole(&decomposed.found.q);
    descend(decomposed.found, &whole, left, max_tasks, ctx)
}

/// Goes on from a decomposition whose `Q` is given as `flat`, with the map degree that is `left`.
fn descend(
    found: Reparametrization,
    flat: &Flattened,
    left: u64,
    max_tasks: usize,
    ctx: &Context,
) -> Result<Decomposed> {
    let (p, silent) = (&flat.surface, ctx.silent());
    if left == 1 {
        return Ok(Decomposed::in_each_variable(found));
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
            if !found.q.parameters().is_empty() {
                let last = algorithm_rs::reparametrize(&found.q, &silent)?;
                found = found.then(last, ctx)?;
            }
            Decomposed::in_each_variable(found)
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
fn simplified(found: Reparametrization, ctx: &Context) -> Result<Reparametrization> {
    if found.q.is_curve() {
        return polish::polished(&found, ctx);
    }
    let flat = Flattened::of(&found.q, ctx)?;
    let mut lower =
        found.clone().then(flat.restore(lowering::lowered(&flat.surface, ctx)?, ctx)?, ctx)?;
    if !Poly::parameters(lower.r.iter().flat_map(RatFun::parts), found.q.vars()).is_empty() {
        let next = lowering::lowered(&lower.q, ctx)?;
        lower = lower.then(next, ctx)?;
    }
    polish::plainer(&found, polish::polished(&lower, ctx)?, ctx)
}
