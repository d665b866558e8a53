//! Points of very high multiplicity, and the projection from one.

use super::conics;
use super::surface::Surface;
use super::verdict::Verdict;
use crate::base::{Context, Result};
use crate::geometry::curves::highest_point;
use crate::geometry::map::{Extension, Step, affine, projective};
use crate::geometry::quadratic::{self, Zero};
use crate::linear;
use crate::poly::{Poly, RatFun};

/// A quadric with longer coefficients, in bits, takes a known point, which needs no factoring.
const SMALL_QUADRIC: u64 = 40;

/// The planes through a point with homogeneous coordinates.
pub fn planes_through(surface: &Surface, point: &[RatFun], ctx: &Context) -> Result<Vec<Poly>> {
    let all = surface.homogeneous_vars();
    linear::members_with(&surface.hyperplanes(), &all, ctx, |plane| {
        plane.homogenized(&surface.vars, &all[3], 1).compose(&all, point, ctx)
    })
}

/// A cone, or a cylinder if its vertex is at infinity, is as rational as its base curve. The
/// derivative of its form in the direction of the vertex is zero.
pub fn cone(surface: &Surface, ctx: &Context) -> Result<Verdict> {
    let (form, all) = (surface.form(), surface.homogeneous_vars());
    let slopes: Vec<RatFun> = all.iter().map(|var| form.derivative(var).into()).collect();
    let Some(vertex) = linear::relations(&slopes, &all, ctx)?.pop() else {
        return Ok(Verdict::Unknown);
    };
    let vertex: Vec<RatFun> = vertex.into_iter().map(RatFun::from).collect();
    let base = affine(&planes_through(surface, &vertex, ctx)?, ctx)?;
    ctx.record(|| {
        let kind = if vertex[3].is_zero() { "a cylinder in the direction V" } else { "a cone with the vertex V" };
        Step::new(format!("The surface is {kind}, in homogeneous coordinates. The functions a and b are constant on its lines."))
            .with("V", &vertex[..])
            .with("a", &base[0])
            .with("b", &base[1])
    });
    conics::over_curve(surface, &base, ctx)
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
    let zero = quadratic::zero(&surface.form(), &surface.homogeneous_vars(), &surface.field, ctx)?;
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
    Ok(Verdict::Rational { r, extension })
}
