//! Implicit equations and inverses.

use super::{Method, decomposition, general, map_degree};
use crate::base::{Context, Error, Result};
use crate::geometry::degree::likely_degree;
use crate::geometry::implicit::{
    EASY_VOLUME, Graph, check_coordinates, generators, short_equation, sliced_equation, volume,
};
use crate::geometry::inverse::inverse;
use crate::geometry::letters::{about, name_of, record_stage};
use crate::geometry::papers::mubasis_2021::{theorem_3_inverse, theorem_7_implicit};
use crate::geometry::{Parametrization, Step, listed};
use crate::poly::{Poly, RatFun, Var};

/// Generators of the ideal of the image, each primitive: one irreducible polynomial for a plane
/// curve or a surface in space.
pub fn implicitize(
    p: &Parametrization,
    coordinates: &[Var],
    method: Method,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    check_coordinates(p, coordinates)?;
    let graph = Graph::new(p, coordinates, ctx)?;
    if p.is_general() {
        return general::implicitize(&graph, method, ctx);
    }
    if method == Method::MuBasis {
        return Ok(vec![theorem_7_implicit::implicitize(&graph, ctx)?]);
    }
    match coordinates.len() - p.vars().len() {
        0 => Err(Error::input(
            "the image of a map of the plane is dense in the plane, so it has no equation. A surface in space has three components, and a plane curve has one variable",
        )),
        1 => Ok(vec![equation(&graph, ctx)?]),
        _ => {
            let index = p.is_curve().then(|| map_degree(p, Method::Default, &ctx.silent()));
            let degree = index.transpose()?.map(|index| graph.volume() / index);
            generators(&graph, degree, ctx)
        }
    }
}

fn equation(graph: &Graph, ctx: &Context) -> Result<Poly> {
    if let Some(found) = short_equation(graph, ctx)? {
        return Ok(found);
    }
    // A smaller form is verified, so no doubt attaches to the counts that lead to it.
    let Some(q) = smaller_form(graph, &ctx.without_doubt())? else {
        return sliced_equation(graph, ctx);
    };
    let name = name_of(&q, ctx);
    let found = about(&name, ctx, || equation(&Graph::new(&q, graph.coordinates, ctx)?, ctx))?;
    ctx.record(|| Step::new(format!("P has the image of {name}, so F is the equation of P.")));
    Ok(found)
}

/// A smaller parametrization of the same image. Slicing pays for every preimage of a line, so a
/// short search is worth its time if there are many.
fn smaller_form(graph: &Graph, ctx: &Context) -> Result<Option<Parametrization>> {
    if graph.volume() <= EASY_VOLUME {
        return Ok(None);
    }
    let index = likely_degree(graph.p, ctx)?;
    if index == 1 {
        return Ok(None);
    }
    let found = match decomposition::quick(graph.p, index, ctx) {
        Err(Error::NotFound(_) | Error::Limit(_)) => return Ok(None),
        found => found?,
    };
    if volume(&found.q.projective(ctx)?, found.q.vars()) >= graph.volume() {
        return Ok(None);
    }
    record_stage(graph.p, ctx, || {
        found
            .step(format!("P has map degree {index}, and a search finds P = Q(R) for a smaller Q."))
    })?;
    Ok(Some(found.q))
}

/// The variables as rational functions of the coordinates. If `p` is not proper, the error gives
/// its map degree.
pub fn inverse_map(
    p: &Parametrization,
    coordinates: &[Var],
    method: Method,
    ctx: &Context,
) -> Result<Vec<RatFun>> {
    check_coordinates(p, coordinates)?;
    if p.is_general() {
        general::check_finite(p, method, ctx)?;
    }
    // If there is an inverse, it will be its own proof.
    let mut index = likely_degree(p, ctx)?;
    if index > 1 && ctx.wants_proof() {
        index = map_degree(p, Method::Default, &ctx.silent())?;
    }
    if index > 1 {
        let remedy = match p.vars().len() {
            _ if p.is_general() => "",
            1 => ". CurveProperReparametrization looks for a proper one",
            _ => ". SurfaceProperReparametrization looks for a proper one",
        };
        return Err(Error::input(format!(
            "the parametrization is not proper, so it has no inverse: the map degree is {index}{remedy}"
        )));
    }
    ctx.record(|| {
        Step::new("P has map degree 1, so each variable is a rational function on the image.")
    });
    let graph = &Graph::new(p, coordinates, ctx)?;
    let found = match method {
        Method::MuBasis => theorem_3_inverse::inverse(graph, ctx)?,
        _ => inverse(graph, ctx)?,
    };
    if !p.is_curve() {
        ctx.record(|| Step::new("Together these invert P.").with(listed(p.vars()), &found[..]));
    }
    Ok(found)
}
