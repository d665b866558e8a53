//! A curve of low degree through a whole fibre, which is a short cut to a small system.

use crate::base::{Context, Result};
use crate::geometry::Parametrization;
use crate::geometry::reparametrize::fibers::FiberCache;
use crate::geometry::reparametrize::flag::Flag;
use crate::modular::{Luck, Matrix, generically};
use crate::poly::{Poly, Polygon, Specialization};

/// The fibre of the first of these is taken that is not special.
const POINTS: [[i64; 2]; 2] = [[2, -3], [-5, 7]];

/// The lowest curve through the fibre of a rational point, if it has no more terms than the fibre has
/// points. Points in general position lie on no such curve.
///
/// If `R` has degree `e` and few base points, a fibre has nearly `e^2` points, and a curve of degree `e`
/// has only half as many coefficients. The lowest is then the preimage of a line. It costs a fibre for
/// each prime, where the completion of a denominator of degree `d` costs `d^6 / 24` operations.
pub fn curve(
    p: &Parametrization,
    map_degree: u64,
    fibers: &FiberCache,
    ctx: &Context,
) -> Result<Option<Poly>> {
    let monomials = lowest_monomials(p, map_degree as usize, ctx)?;
    let degree = monomials.iter().map(|[i, j]| i + j).max().unwrap_or(0);
    for point in POINTS {
        let curves = |at: &Specialization| {
            fibers.with(at, ctx, |fibers| fibers.curves_through(point, &monomials, degree, ctx))
        };
        let Some(first) = curves(fibers.first()).if_lucky()? else { continue };
        if first.height() == 0 {
            break;
        }
        let lowest = |at: &Specialization| {
            let curves = if at == fibers.first() { first.clone() } else { curves(at)? };
            generically(curves.height() > 0)?;
            Flag::Infinity.order(
                &Matrix::from_rows(curves.width(), [curves.row(0)]),
                degree,
                at,
                ctx,
            )
        };
        return Ok(fibers.lift_members(&[0], ctx, &lowest)?.pop());
    }
    Ok(None)
}

/// The first monomials that a growing copy of the Newton polygon of `P` takes in. That of `R` tends
/// to have its shape.
fn lowest_monomials(p: &Parametrization, count: usize, ctx: &Context) -> Result<Vec<[usize; 2]>> {
    let mut points = vec![[0, 0]];
    for f in p.projective(ctx)? {
        for row in f.exponents(p.vars()).rows() {
            let [i, j] = [row[0], row[1]].map(i64::from);
            points.extend([[i, j], [i, 0], [0, j]]);
        }
    }
    let polygon = Polygon::hull(points);
    let gauge = |&[i, j]: &[usize; 2]| {
        let on_edge = |[a, b]: [[i64; 2]; 2]| {
            let level = |[i, j]: [i64; 2]| (b[1] - a[1]) * i - (b[0] - a[0]) * j;
            (level(a) > 0).then(|| level([i as i64, j as i64]) as f64 / level(a) as f64)
        };
        polygon.edges().filter_map(on_edge).fold(0.0, f64::max)
    };
    // A monomial comes after its divisors.
    let row = |i: usize| (0..count / (i + 1)).map(move |j| [i, j]);
    let mut monomials: Vec<[usize; 2]> = (0..count).flat_map(row).collect();
    monomials.sort_by(|a, b| gauge(a).total_cmp(&gauge(b)));
    monomials.truncate(count);
    Ok(monomials)
}
