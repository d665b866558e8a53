//! The default route to `P = Q(R)`: Algorithm RS, the descent on linear systems, and the last cases
//! of adjunction.

use super::completion::{self, Scalars};
use crate::base::{Context, Result};
use crate::geometry::degree::likely_degree;
use crate::geometry::papers::partial_2013::algorithm_rs;
use crate::geometry::reparametrize::descent::{self, Ending, Trail};
use crate::geometry::reparametrize::parameters::Flattened;
use crate::geometry::reparametrize::{lowering, polish, recover};
use crate::geometry::surfaces::Verdict;
use crate::geometry::{Extension, Parametrization, Reparametrization, Step};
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
    /// Present if numbers were adjoined.
    pub extension: Option<Extension>,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    ProperInEachVariable,
    Exhausted {
        systems: usize,
    },
    OutOfWork {
        systems: usize,
    },
    DegreeLimit,
    Parameters,
    /// The surface is rational over a larger field.
    NeedsNumbers(Extension),
}

impl Decomposed {
    pub fn new(found: Reparametrization, obstacle: Obstacle) -> Self {
        Self { found, obstacle, extension: None }
    }

    pub fn in_each_variable(found: Reparametrization) -> Self {
        Self::new(found, Obstacle::ProperInEachVariable)
    }
}

/// The outcome of the descent.
struct Searched {
    decomposed: Decomposed,
    /// Linear systems on `Q` to go on with, unless it is known to be proper.
    models: Option<Vec<Vec<Poly>>>,
}

impl Searched {
    /// Only generic parameters may have left `Q` improper.
    fn with_parameters(found: Reparametrization) -> Self {
        let models = (!found.q.parameters().is_empty()).then(Vec::new);
        Self { decomposed: Decomposed::new(found, Obstacle::Parameters), models }
    }
}

/// The shortest decomposition that is found, for `p` of the given likely map degree.
pub fn best(p: &Parametrization, degree: u64, field: Scalars, ctx: &Context) -> Result<Decomposed> {
    let Searched { mut decomposed, models } = search(p, degree, MAX_TASKS, ctx)?;
    let Decomposed { found, obstacle, extension } = &mut decomposed;
    if let Some(models) = models
        && let left @ 2.. = if found.q == *p { degree } else { likely_degree(&found.q, ctx)? }
    {
        match completion::verdict(&found.q, left, models, field, ctx)? {
            Verdict::Rational { r, extension: reason } => {
                (*found, *extension) = (completion::completed(found, &r, left, ctx)?, reason);
            }
            Verdict::NeedsNumbers(reason) => *obstacle = Obstacle::NeedsNumbers(reason),
            Verdict::Irrational(_) | Verdict::Unknown => {}
        }
    }
    if found.q != *p
        && (extension.is_none() || completion::is_over_small_field(found.q.components()))
    {
        *found = simplified(found.clone(), ctx)?;
    }
    Ok(decomposed)
}

/// A verified decomposition from a short search, with no care for its looks.
pub fn quick(p: &Parametrization, degree: u64, ctx: &Context) -> Result<Reparametrization> {
    let found = search(p, degree, MAX_TASKS_IF_OPTIONAL, &ctx.silent())?.decomposed.found;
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
    let found = best(p, degree, Scalars::Given, &ctx.silent())?.found;
    found.verify(p, ctx)?;
    Ok((likely_degree(&found.q, ctx)? == 1).then_some(found.r))
}

/// Algorithm RS, and the descent for what it leaves.
fn search(p: &Parametrization, degree: u64, max_tasks: usize, ctx: &Context) -> Result<Searched> {
    let silent = ctx.silent();
    let found = algorithm_rs::reparametrize(p, ctx)?;
    if p.is_curve() {
        return Ok(Searched { decomposed: Decomposed::in_each_variable(found), models: None });
    }
    let flat = Flattened::of(&found.q, ctx)?;
    let left = if flat.surface == *p { degree } else { likely_degree(&flat.surface, ctx)? };
    if left == 1 {
        return Ok(Searched::with_parameters(found));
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
            Searched::with_parameters(found)
        }
        Ending::Failed(Trail { systems, is_exhausted, smallest }) => {
            let obstacle = match is_exhausted {
                true => Obstacle::Exhausted { systems },
                false => Obstacle::OutOfWork { systems },
            };
            Searched { decomposed: Decomposed::new(found, obstacle), models: Some(smallest) }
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
