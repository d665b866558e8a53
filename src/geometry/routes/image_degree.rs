//! The degrees of the image, from map degrees alone.

use num_bigint::BigInt;

use super::{Method, implicitize, map_degree};
use crate::base::{Certainty, Context, Error, Result};
use crate::geometry::implicit::Graph;
use crate::geometry::{Parametrization, Step};
use crate::poly::{Poly, RatFun, Var};

/// The degree of the image: the number of its points on a generic linear space of complementary
/// dimension. Their preimages are the fibre of a generic projection.
pub fn image_degree(p: &Parametrization, certainty: Certainty, ctx: &Context) -> Result<u64> {
    if p.components().len() == p.vars().len() {
        ctx.record(|| Step::new("The image of a map of the plane is the plane, of degree 1."));
        return Ok(1);
    }
    let (quiet, graph) = (ctx.silent(), Graph::new(p, ctx)?);
    let index = map_degree(p, Method::Default, certainty, &quiet)?;
    if p.is_curve() {
        let degree = u64::from(p.degree(ctx)?);
        ctx.record(|| {
            Step::new(format!("Over their common denominator the components have degree {degree}, so a generic hyperplane has {degree} preimages."))
                .with("Projective(P)", &graph.form[..])
        });
        return divide(degree, index, ctx);
    }

    // A special centre, which meets the surface, can only lower the count.
    let mut rng = ctx.rng(p);
    let random = project(&graph, ctx, || BigInt::from(rng.word()).into())?;
    let mut preimages = map_degree(&random, Method::Default, certainty, &quiet)?;
    if certainty == Certainty::Deterministic && preimages < graph.volume() {
        let mut names = p.names();
        let mut fresh = || {
            names.push(Var::fresh("c", &names));
            names[names.len() - 1].clone()
        };
        preimages = if p.components().len() == 3 {
            let coordinates = [fresh(), fresh(), fresh()];
            let equation = implicitize(p, &coordinates, Method::Default, certainty, &quiet)?;
            index * u64::from(equation[0].degree_in(&coordinates))
        } else {
            map_degree(
                &project(&graph, ctx, || Poly::from(&fresh()))?,
                Method::Default,
                certainty,
                &quiet,
            )?
        };
    }
    ctx.record(|| {
        Step::new(format!("Two generic linear combinations of the numerators and the denominator have {preimages} common zeros apart from the base points. They are the preimages of the points in which two generic hyperplanes meet the surface."))
            .with("Projective(P)", &graph.form[..])
    });
    divide(preimages, index, ctx)
}

fn divide(preimages: u64, index: u64, ctx: &Context) -> Result<u64> {
    if !preimages.is_multiple_of(index) {
        return Err(Error::internal("the map degree does not divide that of a projection"));
    }
    let degree = preimages / index;
    ctx.record(|| {
        Step::new(format!("The map degree of P is {index}, so the image has degree {preimages}/{index} = {degree}."))
    });
    Ok(degree)
}

/// The surface projected to the plane from a centre with the given coordinates.
fn project(
    graph: &Graph,
    ctx: &Context,
    mut coordinate: impl FnMut() -> Poly,
) -> Result<Parametrization> {
    let (kept, others) = graph.form.split_at(3);
    let mut combine = |form: &Poly| -> Result<Poly> {
        others
            .iter()
            .try_fold(form.clone(), |sum, other| Ok(&sum + &other.mul(&coordinate(), ctx)?))
    };
    let denominator = combine(&kept[2])?;
    let component = |form| RatFun::new(combine(form)?, denominator.clone(), ctx);
    let components = kept[..2].iter().map(component).collect::<Result<_>>()?;
    Parametrization::new(components, graph.p.vars().to_vec(), ctx)
}

/// The degree of the implicit equation in each coordinate.
///
/// It is the number of points of the image on a generic line parallel to that axis, which is the
/// map degree of the other components divided by that of `p` (Pérez-Díaz and Sendra).
pub fn partial_degrees(
    p: &Parametrization,
    certainty: Certainty,
    ctx: &Context,
) -> Result<Vec<u64>> {
    let count = p.components().len();
    if count != p.vars().len() + 1 {
        let kind = p.kind();
        return Err(Error::input(format!(
            "only a plane curve or a surface in space has one implicit equation, and this is a {kind} with {count} components. ImageDegree gives its degree"
        )));
    }
    let quiet = ctx.silent();
    let index = map_degree(p, Method::Default, certainty, &quiet)?;
    ctx.record(|| Step::new(format!("The map degree of P is {index}.")));
    let partial = |i: usize| {
        let mut others = p.components().to_vec();
        others.remove(i);
        let rest = Parametrization::unchecked(others, p.vars().to_vec());
        let preimages = match rest.components() {
            [f] => f.degree_in(p.vars()).into(),
            _ if rest.independent_pair(ctx)?.is_none() => 0,
            _ => map_degree(&rest, Method::Default, certainty, &quiet)?,
        };
        let (place, degree) = (i + 1, preimages / index);
        ctx.record(|| {
            Step::new(match preimages {
                0 => format!("Without component {place} the image loses a dimension, so the equation is free of coordinate {place}."),
                _ => format!("Without component {place} the map degree is {preimages}, so the degree in coordinate {place} is {preimages}/{index} = {degree}."),
            })
            .with("rest", rest.components())
        });
        Ok(degree)
    };
    (0..count).map(partial).collect()
}
