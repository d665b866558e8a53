//! Proper reparametrization: `P = Q(R)` with a `Q` that covers its image once.

use std::fmt;

use super::decomposition::{self, Decomposed, Obstacle};
use super::{Method, Scalars, image_degree, map_degree};
use crate::base::{Certainty, Context, Error, Result};
use crate::geometry::degree::likely_degree;
use crate::geometry::papers::birational::{
    self, SolutionSpace, algorithm_2_general, algorithm_3_base_points,
};
use crate::geometry::papers::mubasis_2021::algorithm_2_surfaces;
use crate::geometry::papers::partial_2013::algorithm_rs;
use crate::geometry::reparametrize::explain;
use crate::geometry::reparametrize::polish::polished;
use crate::geometry::surfaces::MAX_EXTENSION;
use crate::geometry::{Extension, Parametrization, Reparametrization, Step};
use crate::numbers;

/// The best decomposition that was found.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub found: Reparametrization,
    /// Present if `Q` is still improper.
    pub shortfall: Option<Shortfall>,
    /// Present if numbers were adjoined.
    pub extension: Option<Extension>,
}

/// The map degree that is left, and why. It reads as a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortfall {
    pub map_degree: u64,
    pub obstacle: Obstacle,
    pub field: Scalars,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const OPEN: &str =
            "A proper parametrization over the field of the coefficients may or may not exist";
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
            Obstacle::NeedsNumbers(reason) => {
                match reason {
                    Extension::Minimal(model) => write!(
                        f,
                        "No proper parametrization exists over the field of the coefficients, since {model}. "
                    )?,
                    _ => write!(f, "{OPEN}. ")?,
                }
                match self.field {
                    Scalars::Given => write!(f, "The option `extension` allows algebraic numbers"),
                    Scalars::Extended => write!(
                        f,
                        "None was found over a number field of degree up to {MAX_EXTENSION}"
                    ),
                }
            }
            Obstacle::DegreeLimit => write!(
                f,
                "No S up to degree {} was found, which is the limit of method=general. {OPEN}",
                birational::MAX_DEGREE_OF_S
            ),
        }
    }
}

/// A proper parametrization, or the best that `method` finds. For a curve it always finds one. A
/// proper `p` comes back unchanged.
pub fn reparametrize(
    p: &Parametrization,
    method: Method,
    field: Scalars,
    ctx: &Context,
) -> Result<Reduction> {
    let degree = likely_degree(p, ctx)?;
    // The steps for a curve find its map degree themselves.
    if degree > 1 && !p.is_curve() {
        ctx.record(|| Step::new(format!("P has map degree {degree}.")));
    }
    let Decomposed { found, obstacle, extension } = match degree {
        1 => Decomposed::in_each_variable(Reparametrization::identity(p)),
        // The search needs no proofs, as its result is verified.
        _ => by_method(p, degree, method, field, &ctx.with_certainty(Certainty::Probabilistic))?,
    };
    match extension {
        None => found.verify(p, ctx)?,
        Some(_) => verify_over_extension(&found, p, ctx)?,
    }
    let is_known = found.q == *p && !ctx.wants_proof();
    let map_degree =
        if is_known { degree } else { map_degree(&found.q, Method::Default, &ctx.silent())? };
    let inner = match method {
        Method::General | Method::BasePoints => birational::INNER,
        _ => "R",
    };
    explain::result(p, &found, inner, map_degree, ctx);
    Ok(Reduction {
        found,
        shortfall: (map_degree > 1).then_some(Shortfall { map_degree, obstacle, field }),
        extension,
    })
}

/// The generators of `p` may have other names in the larger field.
fn verify_over_extension(
    found: &Reparametrization,
    p: &Parametrization,
    ctx: &Context,
) -> Result<()> {
    let mut r =
        numbers::common(found.r.iter().chain(found.q.components()).chain(p.components()), ctx)?;
    let wanted = p.with_components(r.split_off(found.r.len() + p.components().len()));
    Reparametrization { q: p.with_components(r.split_off(found.r.len())), r }.verify(&wanted, ctx)
}

fn by_method(
    p: &Parametrization,
    degree: u64,
    method: Method,
    field: Scalars,
    ctx: &Context,
) -> Result<Decomposed> {
    let space = || match p.parameters().first() {
        Some(name) => Err(Error::input(format!(
            "this method needs numbers as coefficients, but {name} is a generic parameter. Give it a value, or leave out method="
        ))),
        None => SolutionSpace::new(
            p,
            degree,
            |p, degree, ctx| Ok(decomposition::best(p, degree, Scalars::Given, ctx)?.found.r),
            ctx,
        ),
    };
    let found = match method {
        Method::Default | Method::Resultants => return decomposition::best(p, degree, field, ctx),
        Method::Partial => return Ok(in_each_variable(algorithm_rs::reparametrize(p, ctx)?, ctx)),
        Method::MuBasis => {
            return Ok(in_each_variable(algorithm_2_surfaces::reparametrize(p, ctx)?, ctx));
        }
        Method::General => algorithm_2_general::reparametrize(space()?, ctx)?,
        Method::BasePoints => {
            let (space, image) = (space()?, image_degree(p, &ctx.silent())?);
            Some(algorithm_3_base_points::reparametrize(space, image, ctx)?)
        }
    };
    let Some(found) = found else {
        return Ok(Decomposed::new(Reparametrization::identity(p), Obstacle::DegreeLimit));
    };
    let short = polished(&found, ctx)?;
    explain::shortening(&found, &short, birational::INNER, ctx);
    Ok(Decomposed::new(short, Obstacle::DegreeLimit))
}

/// The end of a method that works in one variable at a time.
fn in_each_variable(found: Reparametrization, ctx: &Context) -> Decomposed {
    if !found.q.is_curve() {
        ctx.record(|| {
            Step::new(
                explain::proper_in_each_variable(&found.q, ctx)
                    + " That is where this method ends.",
            )
        });
    }
    Decomposed::in_each_variable(found)
}
