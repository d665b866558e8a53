//! A point whose multiplicity is one less than the degree, and the projection from it.

use super::surface::Surface;
use super::verdict::Verdict;
use crate::base::{Context, Result};
use crate::geometry::curves::{Form, highest_point};
use crate::geometry::map::{Extension, Step, affine, projective};
use crate::geometry::quadratic::{self, Zero};
use crate::linear;
use crate::poly::{Poly, RatFun};

/// A quadric with longer coefficients, in bits, takes a known point, which needs no factoring.
const SMALL_QUADRIC: u64 = 40;

/// The planes through a point with homogeneous coordinates.
pub fn planes_through(surface: &Surface, point: &[RatFun], ctx: &Context) -> Result<Vec<Poly>> {
    let all = surface.form().vars;
    linear::members_with(&surface.hyperplanes(), &all, ctx, |plane| {
        plane.homogenized(&surface.vars, &all[3], 1).compose(&all, point, ctx)
    })
}

/// A point of multiplicity one less than the degree, on a surface that is no cone. A general line
/// through it meets the surface once more.
///
/// On a quadric it is any point, and may need a square root.
pub fn centre(surface: &Surface, ctx: &Context) -> Result<Option<Zero>> {
    if surface.degree() == 2 {
        return point_on_quadric(surface, ctx).map(Some);
    }
    let point = highest_point(&surface.equation, &surface.vars, &surface.field, ctx)?;
    Ok(point.map(|coordinates| Zero { coordinates, extension: None }))
}

fn point_on_quadric(surface: &Surface, ctx: &Context) -> Result<Zero> {
    let found = || {
        let homogeneous = |point: &Vec<RatFun>| {
            let coordinates = projective(point, ctx)?.into_iter().map(RatFun::from).collect();
            Ok(Zero { coordinates, extension: None })
        };
        surface.points(ctx)?.first().map(homogeneous).transpose()
    };
    if surface.equation.height() > SMALL_QUADRIC
        && !surface.known.is_empty()
        && let Some(zero) = found()?
    {
        return Ok(zero);
    }
    let Form { poly, vars } = surface.form();
    let zero = quadratic::zero(&poly, &vars, &surface.field, ctx)?;
    Ok(match zero.extension {
        None | Some(Extension::NoPoint) => zero,
        Some(_) => found()?.unwrap_or(zero),
    })
}

/// The projection from a [`centre`].
pub fn monoid(surface: &Surface, ctx: &Context) -> Result<Verdict> {
    let Some(Zero { mut coordinates, extension }) = centre(surface, ctx)? else {
        return Ok(Verdict::Unknown);
    };
    if let Some(reason) = extension.filter(|_| !surface.can_adjoin(&coordinates)) {
        return Ok(Verdict::NeedsNumbers(reason));
    }
    let surface = surface.joined(&mut coordinates, ctx)?;
    let r = affine(&planes_through(&surface, &coordinates, ctx)?, ctx)?;
    ctx.record(|| {
        let degree = surface.degree();
        Step::new(format!(
            "The equation has degree {degree}, and the point O, in homogeneous coordinates, has multiplicity {}. So a line through O meets the surface once more, and the projection from O is birational.",
            degree - 1
        ))
        .with("O", &coordinates[..])
    });
    Ok(Verdict::Rational { r, extension })
}
