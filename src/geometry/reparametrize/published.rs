//! Algorithms 2 and 3 of Caravantes, Pérez-Díaz and Sendra, "Birational reparametrizations of
//! surfaces".

use std::slice;

use super::cluster::Cluster;
use super::forms;
use super::solution_space::SolutionSpace;
use crate::base::{Context, Error, Result};
use crate::geometry::implicit::{image_degree, implicitize};
use crate::geometry::{Certainty, Parametrization, Reparametrization, Step};
use crate::poly::{RatFun, Var};

/// The highest degree of `S`. The bilinear system has about `d^4 / 8` products of unknowns.
pub const MAX_DEGREE: usize = 8;

/// Algorithm 2: looks for `S` in each degree from the root of the map degree up.
pub fn general(
    p: &Parametrization,
    map_degree: u64,
    ctx: &Context,
) -> Result<Option<Reparametrization>> {
    let least = (map_degree as usize - 1).isqrt() + 1;
    ctx.record(|| Step::new(format!("S must have the {map_degree} points of each fibre of P as a fibre. By Bézout's theorem its degree is at least {least}.")));
    let space = SolutionSpace::new(p, map_degree, ctx)?;
    for degree in least..=MAX_DEGREE {
        if let Some(solution) = space.find(&forms::basis(degree, p.vars()), degree)? {
            return by_implicitization(p, solution.s, ctx).map(Some);
        }
    }
    Ok(None)
}

/// Algorithm 3: if `P` is transversal and its surface has a proper parametrization with no base
/// points, then the degree and the base points of `S` can be read off those of `P`.
pub fn from_base_points(
    p: &Parametrization,
    map_degree: u64,
    ctx: &Context,
) -> Result<Reparametrization> {
    let fails = |reason: String| {
        Error::input(format!("{reason}. Leave out method=, or use method=general"))
    };
    let no_such_q = |reason: String| {
        fails(format!(
            "method=basepoints needs a surface that has a proper parametrization with no base points, and this one has none: {reason}"
        ))
    };
    let (degree, image) =
        (p.degree(ctx)?, image_degree(p, Certainty::Probabilistic, &ctx.silent())?);
    let cluster = Cluster::in_plane(&p.projective(ctx)?, p.vars(), &ctx.silent())?;
    // The multiplicity of a base point is at least the square of the generic curve's, and they add
    // up to deg(P)^2 less the map degree times the image's degree.
    let squares: u64 = cluster
        .points
        .iter()
        .map(|point| u64::from(point.conjugates() * point.multiplicity.pow(2)))
        .sum();
    if squares + map_degree * image != u64::from(degree).pow(2) {
        return Err(fails("method=basepoints needs a transversal parametrization, and this one is not: at some base point, all its curves share a tangent".into()));
    }
    let root = image.isqrt() as u32;
    if u64::from(root).pow(2) != image {
        return Err(no_such_q(format!("its degree, {image}, is not a square")));
    }
    if let Some(number) = cluster
        .points
        .iter()
        .map(|point| point.multiplicity)
        .chain([degree])
        .find(|number| number % root != 0)
    {
        return Err(no_such_q(format!(
            "it would have degree {root}, which must divide the degree of P and its multiplicity at each base point, but does not divide {number}"
        )));
    }
    let (d, multiplicities) = (
        (degree / root) as usize,
        cluster.points.iter().map(|point| point.multiplicity / root).collect::<Vec<_>>(),
    );
    let curves = cluster.curves_through(d, &multiplicities, ctx)?;
    ctx.record(|| {
        Step::new(format!("P is transversal and has degree {degree}, and its image has degree {image}. So S has degree {d}, and multiplicities {multiplicities:?} at the base points of P. These curves are a basis of that linear system."))
            .with_each("E", &curves)
    });
    if curves.len() < 3 {
        return Err(no_such_q(format!(
            "fewer than three curves of degree {d} have the multiplicities that S would have"
        )));
    }
    if curves.len() > forms::count(MAX_DEGREE) {
        return Err(fails(format!(
            "the bilinear system of method=basepoints is limited to {} curves, and here it has {}",
            forms::count(MAX_DEGREE),
            curves.len()
        )));
    }
    match SolutionSpace::new(p, map_degree, ctx)?.find(&curves, d)? {
        Some(solution) if solution.degree_of_q == root as usize => {
            by_implicitization(p, solution.s, ctx)
        }
        _ => Err(Error::NotFound(format!(
            "method=basepoints needs a surface that has a proper parametrization over Q with no base points, and found no S of degree {d} that gives one. Leave out method=, or use method=general"
        ))),
    }
}

/// Theorem 1: the implicit equation of `(S, p_j)` is `A_1(x, y) - A_0(x, y) z`, and `q_j = A_1 / A_0`.
fn by_implicitization(
    p: &Parametrization,
    s: Vec<RatFun>,
    ctx: &Context,
) -> Result<Reparametrization> {
    ctx.record(|| {
        Step::new("This solution has the map degree of P, so it has the same fibres.")
            .with("S", &s[..])
    });
    let coordinates = ["x", "y", "z"].map(|name| Var::fresh(name, p.vars()));
    let mut step = Step::new(
        "For each component p_j, the implicit equation H_j of (S, p_j) is linear in its last coordinate. Solving for it gives a component of Q.",
    );
    let mut q = Vec::new();
    for (f, j) in p.components().iter().zip(1..) {
        let graph =
            Parametrization::unchecked([&s, slice::from_ref(f)].concat(), p.vars().to_vec());
        let equation =
            implicitize(&graph, &coordinates, Certainty::Probabilistic, &ctx.silent())?.remove(0);
        let [constant, linear] = [0, 1].map(|power| equation.coefficient(&coordinates[2], power));
        q.push(RatFun::new(-&constant, linear, ctx)?.renamed(&coordinates[..2], p.vars()));
        step = step.with(format!("H_{j}"), &equation);
    }
    ctx.record(|| step.with("Q", &q[..]));
    Ok(Reparametrization { q: Parametrization::unchecked(q, p.vars().to_vec()), r: s })
}
