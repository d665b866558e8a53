//! The change of parameters that makes `Q` and `R` shortest to read, and keeps the degree of `Q`.

mod change;
mod field;
mod parameters;
mod phrasing;

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::One;

use super::cluster::Cluster;
use super::recover::recover;
use crate::base::{Context, Result, integer};
use crate::geometry::Reparametrization;
use crate::geometry::degree::likely_degree;
use crate::poly::{Poly, RatFun, Var};
use change::Change;
pub use field::short_basis;
use phrasing::Phrasing;

/// Above these degrees the coordinates are left alone. For a dense curve of degree 100, a change
/// added 0.2 s and cut the text to a twentieth. For dense surfaces of degree 10, 20 and 30 it added
/// 0.06, 0.5 and 1.5 s, and cut it by a quarter at most.
const MAX_CURVE_DEGREE: u32 = 200;
const MAX_SURFACE_DEGREE: u32 = 20;

/// A map, up to a projective change that shrinks its coefficients.
pub fn shortened(r: Vec<RatFun>, vars: &[Var], ctx: &Context) -> Result<Vec<RatFun>> {
    // Components with different denominators come from two pencils, which can change apart.
    let mut pencils = Vec::new();
    for net in r.chunk_by(|f, g| f.denominator() == g.denominator()) {
        pencils.extend(parameters::of_low_degree(net, vars, ctx)?);
    }
    let r = parameters::of_low_degree(&pencils, vars, ctx)?;
    let taken: Vec<Var> = r.iter().flat_map(RatFun::vars).chain(vars.iter().cloned()).collect();
    let all = [vars, &[Var::fresh("w", &taken)]].concat();
    let start = Phrasing::new(&all, &[], &r, ctx)?;
    let reduced = match start.over_field(ctx)? {
        Some(short) => short,
        None => start.reduced(ctx)?,
    };
    if 5 * reduced.length() < 4 * start.length() { reduced.r(ctx) } else { Ok(r) }
}

/// A short basis of a linear system, the shortest last. One with generic parameters is left alone.
pub fn short_members(members: Vec<Poly>, vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    if !Poly::parameters(&members, vars).is_empty() {
        return Ok(members);
    }
    let names = Vec::from_iter((0..members.len()).map(|k| Var::fresh(&format!("c{k}"), vars)));
    Ok(field::short_basis(&members, &names, ctx)?.map_or(members, |short| short.polys))
}

/// The same decomposition of a surface, with an `R` of low degree in the generic parameters.
pub fn with_low_parameters(found: Reparametrization, ctx: &Context) -> Result<Reparametrization> {
    let (vars, old) = (found.q.vars(), found.q.with_components(found.r.clone()));
    let r = parameters::of_low_degree(&found.r, vars, ctx)?;
    if r == found.r {
        return Ok(found);
    }
    let change = recover(&old, r, likely_degree(&old, ctx)?, &ctx.silent())?;
    let q = found.q.components().iter().map(|f| f.compose(vars, change.q.components(), ctx));
    Ok(Reparametrization { q: found.q.with_components(q.collect::<Result<_>>()?), r: change.r })
}

/// The same decomposition in coordinates in which it is short.
pub fn polished(found: &Reparametrization, ctx: &Context) -> Result<Reparametrization> {
    let (degree, all) = (found.q.degree(ctx)?, 0..found.r.len());
    if degree > if found.q.is_curve() { MAX_CURVE_DEGREE } else { MAX_SURFACE_DEGREE } {
        return Ok(found.clone());
    }
    let mut best = changed(found, all.clone(), ctx, |state| state.shortest(ctx))?;
    if let Some(product) = on_two_lines(&best, degree, ctx)? {
        let product = changed(&product, all, ctx, |state| state.shortest(ctx))?;
        if product.q.degree(ctx)? <= degree && length(&product, ctx)? < length(&best, ctx)? {
            best = product;
        }
    }
    Ok(best)
}

/// A polished decomposition, if a person would write it rather than the `lower` one that was made of it.
///
/// That is so if the lower one saves a single degree at the price of fractions in polynomials:
/// nobody writes `s^3 + t^3` as `9 u v`, with `u = (s + t)/3` and `v = (s^2 - s t + t^2)/3`.
pub fn plainer(
    found: &Reparametrization,
    lower: &Reparametrization,
    ctx: &Context,
) -> Result<Option<Reparametrization>> {
    let fractions = |found: &Reparametrization| {
        let polys = found.q.components().iter().chain(&found.r).filter_map(RatFun::as_poly);
        polys.fold(BigInt::one(), |common, f| integer::lcm(&common, f.content().denom()))
    };
    if fractions(lower).is_one() || found.q.degree(ctx)? != lower.q.degree(ctx)? + 1 {
        return Ok(None);
    }
    let higher = polished(found, ctx)?;
    if fractions(&higher) >= fractions(lower) || terms(&higher) > terms(lower) + 1 {
        return Ok(None);
    }
    Ok(Some(higher))
}

fn terms(found: &Reparametrization) -> usize {
    found.q.parts().chain(found.r.iter().flat_map(RatFun::parts)).map(Poly::term_count).sum()
}

/// If the multiplicities of two rational base points add up to the degree, the lines through them
/// are the two rulings of a tensor-product patch. This takes them as coordinates, and shortens
/// each on its own, which no projective change of the plane can do.
fn on_two_lines(
    found: &Reparametrization,
    degree: u32,
    ctx: &Context,
) -> Result<Option<Reparametrization>> {
    let q = &found.q;
    if q.is_curve() || !q.parameters().is_empty() {
        return Ok(None);
    }
    let mut points = Cluster::in_plane(&q.projective(ctx)?, q.vars(), &ctx.silent())?.points;
    points.retain(|point| {
        point.conjugates() == 1 && point.coordinates().iter().all(Poly::is_constant)
    });
    points.sort_by_key(|point| point.multiplicity());
    let [.., a, b] = &points[..] else { return Ok(None) };
    if a.multiplicity() + b.multiplicity() < degree {
        return Ok(None);
    }
    let frame = |k: usize| {
        let third = (0..3).map(|i| BigInt::from(u8::from(i == k))).collect();
        let [a, b] =
            [a, b].map(|point| point.coordinates().map(|c| c.content().to_integer()).into());
        Change::to_frame(&[a, b, third])
    };
    let Some(frame) = (0..3).rev().map(frame).find(Change::is_regular) else { return Ok(None) };
    let mut product = changed(found, 0..2, ctx, |state| state.changed(&frame, ctx))?;
    for k in 0..2 {
        product = changed(&product, k..k + 1, ctx, |state| state.shortest(ctx))?;
    }
    Ok(Some(product))
}

/// The variables at `places`, and a new one to make forms homogeneous.
fn homogeneous_vars(found: &Reparametrization, places: Range<usize>) -> Vec<Var> {
    let taken: Vec<Var> = found.r.iter().flat_map(RatFun::vars).chain(found.q.names()).collect();
    [&found.q.vars()[places], &[Var::fresh("w", &taken)]].concat()
}

fn length(found: &Reparametrization, ctx: &Context) -> Result<u64> {
    let vars = homogeneous_vars(found, 0..found.r.len());
    Ok(Phrasing::new(&vars, found.q.components(), &found.r, ctx)?.length())
}

/// Applies projective changes to the variables at `places`, and leaves any other alone.
fn changed(
    found: &Reparametrization,
    places: Range<usize>,
    ctx: &Context,
    work: impl FnOnce(Phrasing<'_>) -> Result<Phrasing<'_>>,
) -> Result<Reparametrization> {
    let vars = homogeneous_vars(found, places.clone());
    let state = work(Phrasing::new(&vars, found.q.components(), &found.r[places.clone()], ctx)?)?;
    let mut r = found.r.clone();
    r.splice(places, state.r(ctx)?);
    Ok(Reparametrization { q: found.q.with_components(state.q(ctx)?), r })
}
