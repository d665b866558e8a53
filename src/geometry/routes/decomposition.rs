//! The default route to `P = Q(R)`: Algorithm RS, the descent on linear systems, and the last cases
//! of adjunction.

use super::completion::{self, Scalars};
use crate::base::{Context, Error, Result};
use crate::geometry::degree::likely_degree;
use crate::geometry::letters::{name_of, record_stage};
use crate::geometry::papers::partial_2013::algorithm_rs;
use crate::geometry::reparametrize::descent::{self, Budget, Ending, Trail};
use crate::geometry::reparametrize::parameters::{Flattened, at_integers};
use crate::geometry::reparametrize::{explain, lowering, polish, recover};
use crate::geometry::surfaces::Verdict;
use crate::geometry::{Extension, Parametrization, Reparametrization, Step};
use crate::poly::{Poly, RatFun};

/// The steps that the descent may take for an answer, and for a computation that has another way to
/// go.
const MAX_TASKS: usize = 1500;
const MAX_TASKS_IF_OPTIONAL: usize = 200;
/// So many systems of a descent that fails are tried as models.
const MAX_MODELS: usize = 6;

/// How far a search goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    /// A short descent, for a computation that has another way to go.
    Optional,
    Full(Scalars),
}

impl Effort {
    fn budget(self) -> Budget {
        match self {
            Self::Optional => Budget { tasks: MAX_TASKS_IF_OPTIONAL, models: 0 },
            Self::Full(_) => Budget { tasks: MAX_TASKS, models: MAX_MODELS },
        }
    }
}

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
    /// It would take a larger field.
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

/// The shortest decomposition that is found, for `p` of the given likely map degree.
pub fn best(p: &Parametrization, degree: u64, field: Scalars, ctx: &Context) -> Result<Decomposed> {
    let mut best = search(p, degree, Effort::Full(field), ctx)?;
    let q = &best.found.q;
    if q != p && (best.extension.is_none() || completion::is_over_small_field(q.components())) {
        best.found = simplified(best.found, ctx)?;
    }
    Ok(best)
}

/// A verified decomposition from a short search, with no care for its looks.
pub fn quick(p: &Parametrization, degree: u64, ctx: &Context) -> Result<Reparametrization> {
    let found = search(p, degree, Effort::Optional, &ctx.silent())?.found;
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
fn search(p: &Parametrization, degree: u64, effort: Effort, ctx: &Context) -> Result<Decomposed> {
    let mut found = algorithm_rs::reparametrize(p, ctx)?;
    if p.is_curve() {
        return Ok(Decomposed::in_each_variable(found));
    }
    let degree_of = |q: &Parametrization| if q == p { Ok(degree) } else { likely_degree(q, ctx) };
    let mut flat = Flattened::of(&found.q, ctx)?;
    let free = degree_of(&flat.surface)?;
    // Numbers are adjoined only for the surface itself, and not for one that covers it.
    let whole = if p.parameters().is_empty() { free } else { degree_of(&found.q)? };
    let is_last = whole == free;
    if whole > 1 {
        ctx.record(|| {
            let mut text = explain::proper_in_each_variable(&found.q, ctx);
            if found.q != *p {
                text += &format!(" Yet {} has map degree {whole}.", name_of(&found.q, ctx));
            }
            Step::new(text + " So the search goes on in both variables at once.")
        });
    }
    let first =
        if is_last || effort == Effort::Optional { effort } else { Effort::Full(Scalars::Given) };
    // A birational change keeps the map degree, and the search costs the sixth power of the degree.
    if free > 1 && lowering::is_promising(&flat.surface, ctx)? {
        found = lowered(found, &flat, ctx)?;
        flat = Flattened::of(&found.q, ctx)?;
    }
    let decomposed = descend(found, &flat, free, first, ctx)?;
    if is_last {
        return Ok(decomposed);
    }
    // R needs the parameters.
    let left = degree_of(&decomposed.found.q)?;
    let whole = Flattened::whole(&decomposed.found.q);
    // Each step with parameters costs many without, so it is begun only if it works at their values.
    if left > 1
        && let Some(special) = at_integers(&decomposed.found.q, left, ctx)?
        && let Ending::Failed(trail) =
            descent::search(&special, left, Budget { models: 0, ..effort.budget() }, &ctx.silent())?
    {
        return complete(decomposed.found, &whole, left, trail, effort, ctx);
    }
    descend(decomposed.found, &whole, left, effort, ctx)
}

/// Goes on from a decomposition whose `Q` is given as `flat`, with the map degree that is `left`.
fn descend(
    found: Reparametrization,
    flat: &Flattened,
    left: u64,
    effort: Effort,
    ctx: &Context,
) -> Result<Decomposed> {
    if left == 1 {
        return Ok(Decomposed::in_each_variable(found));
    }
    let search = |ctx: &Context| {
        flat.explained(&found.q, ctx, || descent::search(&flat.surface, left, effort.budget(), ctx))
    };
    let quotients = match ctx.keeping_if(search, |ending| matches!(ending, Ending::Found(_)))? {
        Ending::Found(quotients) => quotients,
        Ending::Failed(trail) => return complete(found, flat, left, trail, effort, ctx),
    };
    let r = polish::shortened(quotients.clone(), flat.surface.vars(), ctx)?;
    let inner = flat.restore(recover::recover(&flat.surface, r, left, &ctx.silent())?, ctx)?;
    record_stage(&found.q, ctx, || {
        let mut step = Step::new("Two quotients of such members make up R.");
        if inner.r != quotients {
            step = Step::new("Two quotients of such members make up U, and a birational change of its values shortens it to R.")
                .with("U", &quotients[..]);
        }
        explain::with_interpolation(step, &inner, flat, left)
    })?;
    let mut found = found.then(inner, ctx)?;
    if !found.q.parameters().is_empty() {
        let last = algorithm_rs::reparametrize(&found.q, ctx)?;
        found = found.then(last, ctx)?;
    }
    Ok(Decomposed::in_each_variable(found))
}

/// The same after the descent has failed.
fn complete(
    found: Reparametrization,
    flat: &Flattened,
    left: u64,
    Trail { systems, is_exhausted, smallest }: Trail,
    effort: Effort,
    ctx: &Context,
) -> Result<Decomposed> {
    let verdict = match effort {
        Effort::Optional => Verdict::Unknown,
        Effort::Full(field) => {
            let verdict = || match completion::verdict(&flat.surface, left, smallest, field, ctx) {
                // What the descent found is still an answer.
                Err(Error::Limit(_) | Error::NotFound(_)) => Ok(Verdict::Unknown),
                verdict => verdict,
            };
            let is_of_use = |verdict: &Verdict| {
                matches!(verdict, Verdict::Rational { .. } | Verdict::NeedsNumbers(_))
            };
            ctx.keeping_if(|ctx| flat.explained(&found.q, ctx, verdict), is_of_use)?
        }
    };
    Ok(match verdict {
        Verdict::Rational { r, extension } => {
            let found = completion::completed(&found, flat, &r, left, ctx)?;
            Decomposed { extension, ..Decomposed::in_each_variable(found) }
        }
        Verdict::NeedsNumbers(reason) => Decomposed::new(found, Obstacle::NeedsNumbers(reason)),
        _ if is_exhausted => Decomposed::new(found, Obstacle::Exhausted { systems }),
        _ => Decomposed::new(found, Obstacle::OutOfWork { systems }),
    })
}

/// Goes on with the Cremona transformations that lower the degree of `Q`, which is given as `flat`.
fn lowered(found: Reparametrization, flat: &Flattened, ctx: &Context) -> Result<Reparametrization> {
    let next = flat.restore(lowering::lowered(&flat.surface, ctx)?, ctx)?;
    if ctx.is_recording() && next.q != found.q {
        let (before, after) = (found.q.degree(ctx)?, next.q.degree(ctx)?);
        record_stage(&found.q, ctx, || {
            next.step(format!("P has degree {before}. Curves through its highest base points give a birational change R of the variables, with P = Q(R). Q has degree {after}."))
        })?;
    }
    found.then(next, ctx)
}

/// Lowers the degree of `Q`, then shrinks its coefficients.
pub fn simplified(found: Reparametrization, ctx: &Context) -> Result<Reparametrization> {
    if found.q.is_curve() {
        let short = polish::polished(&found, ctx)?;
        explain::shortening(&found, &short, "R", ctx);
        return Ok(short);
    }
    let both = |ctx: &Context| {
        let lower = lowest(&found, ctx)?;
        Ok(Forms { plainer: polish::plainer(&found, &lower, ctx)?, lower })
    };
    let Forms { lower, plainer } = ctx.keeping_if(both, |forms| forms.plainer.is_none())?;
    Ok(plainer.inspect(|plain| explain::shortening(&found, plain, "R", ctx)).unwrap_or(lower))
}

/// A decomposition in its lowest degree, and in a higher one if that reads better.
struct Forms {
    lower: Reparametrization,
    plainer: Option<Reparametrization>,
}

/// The decomposition of a surface in the lowest degree that is found, with small coefficients.
fn lowest(found: &Reparametrization, ctx: &Context) -> Result<Reparametrization> {
    let mut staged = lowered(found.clone(), &Flattened::of(&found.q, ctx)?, ctx)?;
    let short =
        if Poly::parameters(staged.r.iter().flat_map(RatFun::parts), found.q.vars()).is_empty() {
            polish::polished(&staged, ctx)?
        } else {
            let whole = Flattened::whole(&staged.q);
            staged = lowered(staged, &whole, ctx)?;
            polish::polished(&polish::with_low_parameters(staged.clone(), ctx)?, ctx)?
        };
    explain::shortening(&staged, &short, "R", ctx);
    Ok(short)
}
