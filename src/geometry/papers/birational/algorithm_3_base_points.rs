//! Algorithm 3: if `P` is transversal and its surface has a proper parametrization with no base
//! points, then the degree and the base points of `S` can be read off those of `P`.

use super::theorem_1_outer_map::with_outer_map;
use super::{MAX_DEGREE_OF_S, SolutionSpace};
use crate::base::{Context, Error, Result};
use crate::geometry::reparametrize::cluster::Cluster;
use crate::geometry::reparametrize::forms;
use crate::geometry::{Reparametrization, Step};

/// `P = Q(S)` for a surface whose image has the degree `image`. The error names the hypothesis
/// that fails. The caller verifies the result.
pub fn reparametrize(
    mut space: SolutionSpace,
    image: u64,
    ctx: &Context,
) -> Result<Reparametrization> {
    let (p, map_degree) = (space.p, space.map_degree);
    let fails = |reason: String| {
        Error::input(format!("{reason}. Leave out method=, or use method=general"))
    };
    let no_such_q = |reason: String| {
        fails(format!(
            "method=basepoints needs a surface that has a proper parametrization with no base points, and this one has none: {reason}"
        ))
    };
    let degree = p.degree(ctx)?;
    let cluster = Cluster::in_plane(&p.projective(ctx)?, p.vars(), &ctx.silent())?;
    // The multiplicity of a base point is at least the square of the generic curve's, and they add
    // up to deg(P)^2 less the map degree times the image's degree.
    let squares: u64 = cluster
        .points
        .iter()
        .map(|point| u64::from(point.conjugates() * point.multiplicity().pow(2)))
        .sum();
    if squares + map_degree * image != u64::from(degree).pow(2) {
        return Err(fails("method=basepoints needs a transversal parametrization, and this one is not: at some base point, all its curves share a tangent".into()));
    }
    // Steps 1 to 4: the degree of S is that of P over the root of the image's.
    let root = image.isqrt() as u32;
    if u64::from(root).pow(2) != image {
        return Err(no_such_q(format!("its degree, {image}, is not a square")));
    }
    if let Some(number) = cluster
        .points
        .iter()
        .map(|point| point.multiplicity())
        .chain([degree])
        .find(|number| number % root != 0)
    {
        return Err(no_such_q(format!(
            "it would have degree {root}, which must divide the degree of P and its multiplicity at each base point, but does not divide {number}"
        )));
    }
    // Step 5: the divisor D, and the linear system of the curves through it.
    let (d, multiplicities) = (
        (degree / root) as usize,
        cluster.points.iter().map(|point| point.multiplicity() / root).collect::<Vec<_>>(),
    );
    let curves = cluster.curves_through(d, &multiplicities, ctx)?;
    ctx.record(|| {
        let through = match multiplicities.is_empty() {
            true => "and like P it has no base points".to_owned(),
            false => format!("and the multiplicities {multiplicities:?} at the base points of P, where conjugates count once"),
        };
        Step::new(format!("P is transversal and has degree {degree}, and its image has degree {image}. A proper parametrization with no base points has degree {root}. So the map of the plane that is sought has degree {d}, {through}. The curves B_i are a basis of that linear system."))
            .with_each("B", &curves)
    });
    if curves.len() < 3 {
        return Err(no_such_q(format!(
            "fewer than three curves of degree {d} have the multiplicities that S would have"
        )));
    }
    if curves.len() > forms::count(MAX_DEGREE_OF_S) {
        return Err(fails(format!(
            "the bilinear system of method=basepoints is limited to {} curves, and here it has {}",
            forms::count(MAX_DEGREE_OF_S),
            curves.len()
        )));
    }
    // Steps 6 to 13 are Algorithm 1 on that system, and steps 14 to 18 are Theorem 1.
    match space.find(&curves, d)? {
        Some(solution) if solution.degree_of_q == root as usize => {
            with_outer_map(p, solution.s, map_degree, ctx)
        }
        _ => Err(Error::NotFound(format!(
            "method=basepoints needs a surface that has a proper parametrization over its field with no base points, and found no S of degree {d} that gives one. Leave out method=, or use method=general"
        ))),
    }
}
