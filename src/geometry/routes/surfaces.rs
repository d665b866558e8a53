//! A proper parametrization of a surface, from its equation or from one that the descent left
//! improper.

use super::decomposition::simplified;
use super::{Method, image_degree, implicitize, map_degree};
use crate::base::{Context, Error, Result};
use crate::geometry::curves::by_lines;
use crate::geometry::degree::likely_degree;
use crate::geometry::map::{Extension, Parametrized, affine};
use crate::geometry::quadratic::Zero;
use crate::geometry::reparametrize::{polish, recover};
use crate::geometry::surfaces::{
    self, MAX_ADJOINED_DEGREE, MAX_EXTENSION, POINTS_WANTED, Surface, Verdict,
};
use crate::geometry::{Parametrization, Reparametrization, Step};
use crate::numbers;
use crate::poly::{Poly, RatFun, Tower, Var};

/// Over a field of higher degree, the answer is not made smaller. That takes factors and lattices
/// over the field, and its numbers are long anyway.
const MAX_SIMPLIFIED_FIELD: usize = 4;
/// Above this degree only an equation that is linear in a coordinate is taken.
const MAX_DEGREE: u32 = 40;

/// A proper parametrization of the zeros of `f`, which is irreducible over its field. It is verified
/// exactly.
pub fn parametrize(f: &Poly, coordinates: &[Var], vars: &[Var], ctx: &Context) -> Result<Parametrized> {
    let (field, names) = (Tower::of([f]), coordinates.to_vec());
    let surface = Surface { equation: f.clone(), vars: names, field, known: Vec::new(), may_extend: true };
    let Parametrized { mut q, extension } = unpolished(&surface, vars, ctx)?;
    let is_polynomial = q.components().iter().all(|f| f.denominator().degree_in(vars) == 0);
    if !is_polynomial || surfaces::graph(&surface).is_none() {
        q = smaller(Reparametrization::identity(&q), &ctx.silent())?.q;
    }
    let is_proper = !numbers::roots_in(q.components()).is_empty() || map_degree(&q, Method::Default, &ctx.silent())? == 1;
    if !is_proper || !numbers::substitute(&f.clone().into(), coordinates, q.components(), ctx)?.is_zero() {
        return Err(Error::internal("the parametrization does not fit its equation"));
    }
    ctx.record(|| {
        Step::new("In shorter parameters, if there are any, this is Q. Putting it into the equation gives 0 exactly.").with("Q", q.components())
    });
    Ok(Parametrized { q, extension })
}

fn unpolished(surface: &Surface, vars: &[Var], ctx: &Context) -> Result<Parametrized> {
    let Surface { equation, vars: coordinates, .. } = surface;
    if let Some(free) = surfaces::graph(surface) {
        let is_free = |var: &&Var| free.contains(&(*var).into());
        let (free, solved): (Vec<&Var>, Vec<&Var>) = coordinates.iter().partition(is_free);
        let value = |var: &Var| if var == solved[0] { RatFun::root(equation, var, ctx) } else { Ok(var.into()) };
        let free = Vec::from_iter(free.into_iter().cloned());
        let components = coordinates.iter().map(|var| Ok(value(var)?.renamed(&free, vars)));
        ctx.record(|| Step::new(format!("The equation is linear in {}, so the other coordinates are parameters.", solved[0])));
        let q = Parametrization::unchecked(components.collect::<Result<_>>()?, vars.to_vec());
        return Ok(Parametrized { q, extension: None });
    }
    if surface.degree() > MAX_DEGREE {
        return Err(no_method());
    }
    if surface.degree() <= MAX_ADJOINED_DEGREE && !surfaces::is_absolutely_irreducible(surface, ctx)? {
        return Err(Error::input("the surface is reducible: its components are conjugate. `factor` with an extension parts them"));
    }
    let mut verdict = surfaces::cone(surface, ctx)?;
    if let Verdict::Unknown = verdict {
        if let Some(Zero { coordinates: point, extension }) = surfaces::centre(surface, ctx)? {
            return Ok(Parametrized { q: by_lines(equation, coordinates, &point, vars, ctx)?, extension });
        }
        verdict = surfaces::verdict_without_centre(surface, ctx)?;
    }
    match verdict {
        Verdict::Rational { mut r, extension } => {
            let q = surface.joined(&mut r, ctx)?.inverse_of(&r, vars, ctx)?.ok_or_else(no_method)?;
            ctx.record(|| {
                Step::new("So R maps the surface birationally to the plane. Its inverse is interpolated from points of the surface.").with("R", &r[..])
            });
            Ok(Parametrized { q, extension })
        }
        Verdict::NeedsNumbers(reason) => {
            let first = match reason {
                Extension::Minimal(model) => format!("there is no proper parametrization over the field of the coefficients, since {model}"),
                Extension::NoPoint => "the surface has no smooth point over the field of the coefficients".into(),
                _ => "birat found no parametrization over the field of the coefficients".into(),
            };
            Err(Error::input(format!("{first}. It has no method for the larger field: it adjoins only numbers, up to degree {MAX_EXTENSION}")))
        }
        Verdict::Irrational(proof) => Err(Error::input(format!("the surface is not rational: {proof}"))),
        Verdict::Unknown => Err(no_method()),
    }
}

fn no_method() -> Error {
    Error::input("birat has no method for this surface, which may or may not be rational")
}

fn smaller(found: Reparametrization, ctx: &Context) -> Result<Reparametrization> {
    let is_plain = numbers::roots_in(found.q.components()).is_empty();
    if is_plain && found.q.tower().degree()? <= MAX_SIMPLIFIED_FIELD { simplified(found, ctx) } else { Ok(found) }
}

/// The verdict on the image of `p`, as functions of its variables. It is that of the first of some
/// linear systems that maps the image birationally onto a surface for which there is a method.
pub fn verdict(
    p: &Parametrization,
    degree: u64,
    systems: &[Vec<Poly>],
    may_extend: bool,
    ctx: &Context,
) -> Result<Verdict> {
    let points = Vec::from_iter(surfaces::small_pairs(5).map(|pair| Vec::from(pair.map(RatFun::from))));
    let silent = &ctx.silent();
    for members in systems {
        // Small points are often special, so they come last.
        let general = Vec::from_iter(points.iter().rev().step_by(7).cloned());
        let members = match members.len() {
            4 => members.clone(),
            _ => polish::short_members(surfaces::into_space(members, p.vars(), &general, ctx)?, p.vars(), ctx)?,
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
        let images = points.iter().filter_map(|t| surfaces::image(model.components(), p.vars(), t, ctx).transpose());
        let mut known = images.take(8 * POINTS_WANTED).collect::<Result<Vec<_>>>()?;
        known.sort_by_cached_key(|point| point.iter().map(|c| c.to_string().len()).sum::<usize>());
        let surface = Surface { equation, vars, field: p.tower(), known, may_extend };
        let found = ctx.tentatively(|ctx| {
            ctx.record(|| {
                Step::new(format!("The search ended with no answer. The functions {} have the fibres of P, and satisfy F = 0.", crate::geometry::listed(&surface.vars)))
                    .with(crate::geometry::listed(&surface.vars), model.components())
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

/// Goes on from a decomposition, with functions `r` that have the fibres of its `Q`. They may hold
/// new numbers.
pub fn completed(found: &Reparametrization, r: &[RatFun], degree: u64, ctx: &Context) -> Result<Reparametrization> {
    let mut r = numbers::common(r.iter().chain(&found.r).chain(found.q.components()), ctx)?;
    let q = found.q.with_components(r.split_off(4));
    let first = Reparametrization { q, r: r.split_off(2) };
    let parts = || r.iter().flat_map(RatFun::parts);
    if Poly::parameters(parts(), first.q.vars()).is_empty() && Tower::of(parts()).degree()? <= MAX_SIMPLIFIED_FIELD {
        r = polish::shortened(r, first.q.vars(), ctx)?;
    }
    let inner = recover::recover(&first.q, r, degree, &ctx.silent())?;
    ctx.record(|| {
        Step::new("That gives R, and Q is interpolated from points (R(t), P(t)).").with("R", &inner.r[..]).with("Q", inner.q.components())
    });
    smaller(first.then(inner, ctx)?, ctx)
}
