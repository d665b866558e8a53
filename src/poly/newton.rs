//! Proofs from the exponents alone, for sparse polynomials of high degree.
//!
//! The Newton polytope of a product is the Minkowski sum of those of its factors (Ostrowski), and
//! the same holds for their shadows in a plane. The edges of a factor's polygon are thus parts of the
//! product's edges that close up. Where no such parts exist, no factor does (Gao and Lauder, 2001).

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::polygon::{LatticePoint, Polygon};
use super::{Poly, Var};
use crate::base::{Context, Result, Rng};

/// So many planes are tried.
const PLANES: usize = 8;
/// The most sums of parts of edges that are listed.
const MAX_SUMS: usize = 1 << 16;

/// An edge of a polygon: so many steps between neighbouring lattice points.
#[derive(Clone, Copy)]
struct LatticeEdge {
    step: LatticePoint,
    length: i64,
}

/// Whether a polynomial has so few terms for its degree that dense images are dear.
pub(super) fn is_thin(poly: &Poly) -> bool {
    poly.total_degree() > 200 && poly.term_count() < 4 * poly.total_degree() as usize
}

/// `true` proves that a polynomial that no variable divides is irreducible, even over C.
pub(super) fn proves_irreducible(poly: &Poly, ctx: &Context) -> Result<bool> {
    if poly.vars().len() < 2 || !is_thin(poly) {
        return Ok(false);
    }
    // No edges and all of them always close up.
    let is_whole = |plane: &[LatticePoint]| {
        let edges = polygon(poly, poly.vars(), plane);
        edges.and_then(|edges| closed_paths(&edges)).is_some_and(|count| count == 2)
    };
    in_some_plane(poly.vars().len(), &mut ctx.rng(poly), is_whole, ctx)
}

/// `true` proves that two polynomials in `vars`, which no variable divides, are coprime.
pub(super) fn proves_coprime(a: &Poly, b: &Poly, vars: &[Var], ctx: &Context) -> Result<bool> {
    if vars.len() < 2 || !is_thin(a) || !is_thin(b) {
        return Ok(false);
    }
    let shared_paths = |plane: &[LatticePoint]| {
        let (left, right) = (polygon(a, vars, plane)?, polygon(b, vars, plane)?);
        let shared = |edge: LatticeEdge| {
            let other = right.iter().find(|other| other.step == edge.step)?;
            Some(LatticeEdge { length: edge.length.min(other.length), ..edge })
        };
        closed_paths(&left.into_iter().filter_map(shared).collect::<Vec<_>>())
    };
    in_some_plane(vars.len(), &mut ctx.rng(&(a, b)), |plane| shared_paths(plane) == Some(1), ctx)
}

/// Tries some projections, each given by the images of the variables.
fn in_some_plane(
    dimension: usize,
    rng: &mut Rng,
    holds: impl Fn(&[LatticePoint]) -> bool,
    ctx: &Context,
) -> Result<bool> {
    if dimension == 2 {
        return Ok(holds(&[[1, 0], [0, 1]]));
    }
    for _ in 0..PLANES {
        ctx.check()?;
        let plane: Vec<LatticePoint> =
            (0..dimension).map(|_| [0; 2].map(|_| rng.between(-9, 9))).collect();
        if holds(&plane) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The edges around the shadow of the exponents. `None` unless a single term falls on the first
/// corner, which shows that no factor's shadow is a point.
fn polygon(poly: &Poly, vars: &[Var], plane: &[LatticePoint]) -> Option<Vec<LatticeEdge>> {
    let mut points = Vec::with_capacity(poly.term_count());
    poly.terms.for_each_row(vars, |row| {
        points.push(
            [0, 1].map(|i| row.iter().zip(plane).map(|(&e, v)| i64::from(e) * v[i]).sum::<i64>()),
        );
    });
    let first = *points.iter().min()?;
    let is_single = points.len() > 1 && points.iter().filter(|&&point| point == first).count() == 1;
    let edge = |[a, b]: [LatticePoint; 2]| {
        let vector = [b[0] - a[0], b[1] - a[1]];
        let length = vector[0].gcd(&vector[1]);
        LatticeEdge { step: vector.map(|c| c / length), length }
    };
    is_single.then(|| Polygon::hull(points).edges().map(edge).collect())
}

/// The number of ways to take parts of the edges that add up to zero; `None` if they are too many
/// to list. Two lists of sums are matched.
fn closed_paths(edges: &[LatticeEdge]) -> Option<u64> {
    let mut edges = edges.to_vec();
    edges.sort_by_key(|edge| -edge.length);
    let mut lists = [vec![[0; 2]], vec![[0; 2]]];
    for LatticeEdge { step, length } in edges {
        let list = lists.iter_mut().min_by_key(|list| list.len())?;
        (list.len() as f64 * (length + 1) as f64 <= MAX_SUMS as f64).then_some(())?;
        let moved =
            |&sum: &LatticePoint| (0..=length).map(move |k| [0, 1].map(|i| sum[i] + k * step[i]));
        *list = list.iter().flat_map(moved).collect();
    }
    let mut counts: FxHashMap<LatticePoint, u64> = FxHashMap::default();
    lists[0].iter().for_each(|sum| *counts.entry(sum.map(|c| -c)).or_default() += 1);
    Some(lists[1].iter().filter_map(|sum| counts.get(sum)).sum())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{random_sparse, vars};

    #[test]
    fn most_random_polynomials_are_settled_and_no_product_is() {
        let (mut rng, ctx, names) = (Rng::from_seed(1), Context::default(), vars("a b c d e"));
        let mut settled = 0;
        for round in 0..200 {
            let names = &names[..2 + round % 4];
            let [a, b, c] = [1 + round % 3, 5, 6].map(|terms| {
                let degree = if terms == 1 + round % 5 { 2 } else { 5000 };
                &random_sparse(&mut rng, names, terms, degree, 9) + &Poly::from(99)
            });
            let [ab, ac] = [&b, &c].map(|p| p.mul(&a, &ctx).unwrap());
            assert!(a.is_constant() || !proves_irreducible(&ab, &ctx).unwrap());
            assert!(a.is_constant() || !proves_coprime(&ab, &ac, names, &ctx).unwrap());
            let (whole, apart) =
                (proves_irreducible(&c, &ctx), proves_coprime(&ab, &c, names, &ctx));
            settled += u32::from(whole.unwrap() && apart.unwrap());
        }
        assert!(settled > 150, "{settled}");
    }
}
