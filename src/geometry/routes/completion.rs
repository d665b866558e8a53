//! The last cases of adjunction, for a parametrization that the descent left improper: an equation
//! of a small model shows the conjugate curves that the descent cannot see.

use super::{Method, image_degree, implicitize};
use crate::base::{Context, Result};
use crate::geometry::curves::text_length;
use crate::geometry::degree::likely_degree;
use crate::geometry::letters::record_stage;
use crate::geometry::map::affine;
use crate::geometry::reparametrize::parameters::Flattened;
use crate::geometry::reparametrize::{explain, polish, recover};
use crate::geometry::surfaces::{self, MAX_ADJOINED_DEGREE, POINTS_WANTED, Surface, Verdict};
use crate::geometry::{Parametrization, Reparametrization, Step, listed};
use crate::numbers;
use crate::poly::{Poly, RatFun, Tower, Var};

/// Over a field of higher degree, an answer with new numbers is not made smaller. That takes factors
/// and lattices over the field, and its numbers are long anyway.
const MAX_SIMPLIFIED_FIELD: usize = 4;

/// The numbers that an answer may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalars {
    /// Those of the input's field.
    Given,
    /// More, if that is the only way that is found.
    Extended,
}

pub fn is_over_small_field(functions: &[RatFun]) -> bool {
    let field = Tower::of(functions.iter().flat_map(RatFun::parts));
    field.degree().is_ok_and(|degree| degree <= MAX_SIMPLIFIED_FIELD)
}

/// The verdict on the image of `p`, which has this map degree, in functions of its variables. It is
/// that of the first model for which there is a method: the image itself, or that of a linear system.
pub fn verdict(
    p: &Parametrization,
    degree: u64,
    mut systems: Vec<Vec<Poly>>,
    field: Scalars,
    ctx: &Context,
) -> Result<Verdict> {
    let points =
        Vec::from_iter(surfaces::small_pairs(5).map(|pair| Vec::from(pair.map(RatFun::from))));
    let (own, silent) = (p.moving_part().projective(ctx)?, &ctx.silent());
    systems.insert(if own.len() == 4 { 0 } else { systems.len() }, own);
    // Small points are often special, so they come last.
    let general = Vec::from_iter(points.iter().rev().step_by(7).cloned());
    for members in &systems {
        let members = match members.len() {
            4 => members.clone(),
            _ => polish::short_members(
                surfaces::into_space(members, p.vars(), &general, ctx)?,
                p.vars(),
                ctx,
            )?,
        };
        let model = p.with_components(affine(&members, ctx)?);
        if members.len() != 4
            || model.independent_pair(ctx)?.is_none()
            || likely_degree(&model, ctx)? != degree
            || image_degree(&model, silent)? > MAX_ADJOINED_DEGREE.into()
        {
            continue;
        }
        let vars = Vec::from_iter(["x", "y", "z"].map(|name| Var::fresh(name, &p.names())));
        let equation = implicitize(&model, &vars, Method::Default, silent)?.remove(0);
        let images = surfaces::images(model.components(), p.vars(), &points, ctx);
        let mut known = images.take(8 * POINTS_WANTED).collect::<Result<Vec<_>>>()?;
        known.sort_by_cached_key(|point| text_length(point));
        let surface = Surface {
            equation,
            vars,
            field: p.tower(),
            known,
            may_extend: field == Scalars::Extended,
            reserved: p.vars().to_vec(),
        };
        let found = ctx.tentatively(|ctx| {
            ctx.record(|| {
                Step::new(format!("The search among linear systems ends with no answer, so it turns to a surface with an equation. X has map degree {degree}, and the fibres of P. As {} its components satisfy F = 0.", listed(&surface.vars)))
                    .with("X", model.components())
                    .with("F", &surface.equation)
            });
            let verdict = surfaces::verdict(&surface, ctx)?;
            Ok((!matches!(verdict, Verdict::Unknown)).then_some(verdict))
        })?;
        if let Some(verdict) = found {
            return verdict.pulled_back(&surface.vars, model.components(), ctx);
        }
    }
    Ok(Verdict::Unknown)
}

/// Goes on from a decomposition whose `Q` is given as `flat`, with functions `r` that have the fibres
/// of that. They may hold new numbers.
pub fn completed(
    found: &Reparametrization,
    flat: &Flattened,
    r: &[RatFun],
    degree: u64,
    ctx: &Context,
) -> Result<Reparametrization> {
    let mut r = numbers::common(r.iter().chain(&found.r).chain(flat.surface.components()), ctx)?;
    let q = found.q.with_components(r.split_off(4));
    let first = Reparametrization { q, r: r.split_off(2) };
    if Poly::parameters(r.iter().flat_map(RatFun::parts), first.q.vars()).is_empty()
        && is_over_small_field(&r)
    {
        r = polish::shortened(r, first.q.vars(), ctx)?;
    }
    let inner = flat.restore(recover::recover(&first.q, r, degree, &ctx.silent())?, ctx)?;
    record_stage(&found.q, ctx, || {
        let step = Step::new(
            "That maps the surface F = 0 birationally to the plane. Composed with X, and shortened, it gives R.",
        );
        explain::with_interpolation(step, &inner, flat, degree)
    })?;
    first.then(inner, ctx)
}
