//! The degrees of the image, from map degrees alone.

use num_bigint::BigInt;

use super::{Method, implicitize, map_degree};
use crate::base::{Context, Error, Result};
use crate::geometry::implicit::volume;
use crate::geometry::letters::record_stage;
use crate::geometry::map::affine;
use crate::geometry::{Parametrization, Step, listed};
use crate::poly::{Poly, Var, degree_of};

/// The degree of the image: the number of its points on a generic linear space of complementary
/// dimension. Their preimages are the fibre of a generic projection.
pub fn image_degree(p: &Parametrization, ctx: &Context) -> Result<u64> {
    if p.components().len() == p.vars().len() {
        ctx.record(|| Step::new("The image of a map of the plane is the plane, of degree 1."));
        return Ok(1);
    }
    let (quiet, form) = (ctx.silent(), &p.projective(ctx)?[..]);
    let index = map_degree(p, Method::Default, &quiet)?;
    if p.is_curve() {
        let degree = u64::from(degree_of(form, p.vars()));
        ctx.record(|| {
            Step::new(format!("Over their common denominator the components have degree {degree}, so a generic hyperplane has {degree} preimages."))
                .with("Projective(P)", form)
        });
        return divide(degree, index, ctx);
    }

    // A special centre, which meets the surface, can only lower the count.
    let mut rng = ctx.rng(p);
    let random = project(form, p.vars(), ctx, || BigInt::from(rng.word()).into())?;
    let mut preimages = map_degree(&random, Method::Default, &quiet)?;
    if ctx.wants_proof() && preimages < volume(form, p.vars()) {
        let mut names = p.names();
        let mut fresh = || {
            names.push(Var::fresh("c", &names));
            names[names.len() - 1].clone()
        };
        preimages = if p.components().len() == 3 {
            let coordinates = [fresh(), fresh(), fresh()];
            let equation = implicitize(p, &coordinates, Method::Default, &quiet)?;
            index * u64::from(equation[0].degree_in(&coordinates))
        } else {
            map_degree(
                &project(form, p.vars(), ctx, || Poly::from(&fresh()))?,
                Method::Default,
                &quiet,
            )?
        };
    }
    ctx.record(|| {
        Step::new(format!("Two generic linear combinations of the numerators and the denominator have {preimages} common zeros apart from the base points. They are the preimages of the points in which two generic hyperplanes meet the surface."))
            .with("Projective(P)", form)
    });
    divide(preimages, index, ctx)
}

fn divide(preimages: u64, index: u64, ctx: &Context) -> Result<u64> {
    if !preimages.is_multiple_of(index) {
        return Err(Error::internal("the map degree does not divide that of a projection"));
    }
    let degree = preimages / index;
    ctx.record(|| {
        Step::new(format!(
            "P has map degree {index}, so the image has degree {preimages}/{index} = {degree}."
        ))
    });
    Ok(degree)
}

/// The surface projected to the plane from a centre with the given coordinates.
fn project(
    form: &[Poly],
    vars: &[Var],
    ctx: &Context,
    mut coordinate: impl FnMut() -> Poly,
) -> Result<Parametrization> {
    let (kept, others) = form.split_at(3);
    let combine = |own: &Poly| {
        let weights: Vec<Poly> = others.iter().map(|_| coordinate()).collect();
        Ok(own + &Poly::dot(others.iter().zip(&weights), ctx)?)
    };
    let projected = kept.iter().map(combine).collect::<Result<Vec<_>>>()?;
    Parametrization::new(affine(&projected, ctx)?, vars.to_vec(), ctx)
}

/// The degree of the implicit equation in each coordinate.
///
/// It is the number of points of the image on a generic line parallel to that axis, which is the
/// map degree of the other components divided by that of `p` (Pérez-Díaz and Sendra).
pub fn partial_degrees(p: &Parametrization, ctx: &Context) -> Result<Vec<u64>> {
    let count = p.components().len();
    if count != p.vars().len() + 1 {
        let kind = p.kind();
        return Err(Error::input(format!(
            "only a plane curve or a surface in space has one implicit equation, and this is a {kind} with {count} components. ImageDegree gives its degree"
        )));
    }
    let quiet = ctx.silent();
    let index = map_degree(p, Method::Default, &quiet)?;
    ctx.record(|| Step::new(format!("P has map degree {index}.")));
    let partial = |i: usize| {
        let mut others = p.components().to_vec();
        others.remove(i);
        let rest = Parametrization::unchecked(others, p.vars().to_vec());
        let preimages = match rest.components() {
            [f] => f.degree_in(p.vars()).into(),
            _ if rest.independent_pair(ctx)?.is_none() => 0,
            _ => map_degree(&rest, Method::Default, &quiet)?,
        };
        let (place, degree) = (i + 1, preimages / index);
        record_stage(p, ctx, || {
            Step::new(match preimages {
                0 => format!("Q is P without component {place}. Its image loses a dimension, so the equation is free of coordinate {place}."),
                _ => format!("Q is P without component {place}. Q has map degree {preimages}, so the degree in coordinate {place} is {preimages}/{index} = {degree}."),
            })
            .with("Q", rest.components())
        })?;
        Ok(degree)
    };
    let degrees = (0..count).map(partial).collect::<Result<Vec<_>>>()?;
    ctx.record(|| Step::new(format!("So the equation of P has the degrees {}.", listed(&degrees))));
    Ok(degrees)
}
