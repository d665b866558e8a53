//! Maps in three or more variables, all by Gröbner bases and null spaces.

use super::Method;
use crate::base::{Context, Error, Result};
use crate::geometry::degree::likely_degree;
use crate::geometry::implicit::{Graph, generators, lowest_equation};
use crate::geometry::{Parametrization, Step, listed};
use crate::groebner::{self, Extent, Order};
use crate::poly::{Poly, RatFun};
use crate::solving::System;

fn check_method(method: Method) -> Result<()> {
    match method {
        Method::Default => Ok(()),
        _ => Err(Error::input(
            "method= chooses among algorithms for curves and surfaces, and this map is neither",
        )),
    }
}

/// Fails unless the generic fibre is finite.
pub fn check_finite(p: &Parametrization, method: Method, ctx: &Context) -> Result<()> {
    check_method(method)?;
    let (dimension, count) = (p.image_dimension(ctx)?, p.vars().len());
    if dimension < count {
        return Err(Error::input(format!(
            "the fibres are infinite: the map takes a space of dimension {count} to an image of dimension {dimension}"
        )));
    }
    Ok(())
}

/// The number of points in a generic fibre. A proof counts them with the point as parameters, which
/// may be one of the image if that is dense.
pub fn map_degree(p: &Parametrization, method: Method, ctx: &Context) -> Result<u64> {
    check_finite(p, method, ctx)?;
    let degree = if ctx.wants_proof() {
        let (h, is_dominant) = (p.generic_point(), p.components().len() == p.vars().len());
        let image: Vec<RatFun> = match is_dominant {
            true => h.iter().map(RatFun::from).collect(),
            false => p.components().iter().map(|f| f.renamed(p.vars(), &h)).collect(),
        };
        let System { equations, unknowns, .. } = &p.level_set(&image, ctx)?.saturated(ctx)?;
        let basis = groebner::basis(equations, unknowns, Order::Tdeg, ctx)?;
        groebner::count_zeros(&basis, unknowns, Order::Tdeg, ctx)? as u64
    } else {
        likely_degree(p, ctx)?
    };
    ctx.record(|| {
        let point = if ctx.wants_proof() { "a generic point of the image" } else { "random points of the image, modulo random primes" };
        Step::new(format!(
            "The fibre over a point X is where each component p_i/q_i takes the value X_i, and no q_i vanishes. Its points are as many as the monomials that no leading monomial of its Gröbner basis divides. Over {point}, that number is {degree}. So P has map degree {degree}."
        ))
    });
    Ok(degree)
}

/// Generators of the ideal of the image.
pub fn implicitize(graph: &Graph, method: Method, ctx: &Context) -> Result<Vec<Poly>> {
    check_method(method)?;
    match graph.coordinates.len() - graph.p.image_dimension(ctx)? {
        0 => Err(Error::input("the image is dense in its space, so it has no equation")),
        1 if let Some(equation) = lowest_equation(graph, ctx)? => Ok(vec![equation]),
        _ => generators(graph, None, ctx),
    }
}

/// The lexicographic basis of the fibre over `image`, which must not be empty, and must have this
/// dimension: 1 if it is a cone over finitely many points.
pub fn level_basis(
    system: &System,
    image: &[RatFun],
    dimension: usize,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let System { equations, unknowns, .. } = &system.saturated(ctx)?;
    let point = || listed(image);
    match groebner::extent(equations, unknowns, ctx)? {
        Extent::Finite(0) => {
            return Err(Error::input(format!(
                "{} has no preimage at which the map is defined. To take the fibre through given values of the variables, use at=",
                point()
            )));
        }
        Extent::Infinite(found) if found > dimension => {
            return Err(Error::input(format!(
                "the fibre over {} is not a finite set: it has dimension {}",
                point(),
                found - dimension
            )));
        }
        _ => {}
    }
    // A fibre is far smaller than the polynomials on the exact way to it.
    let basis = if ctx.wants_proof() { groebner::basis_without } else { groebner::likely_basis };
    basis(equations, unknowns, Order::Plex, system.poles.len(), ctx)
}
