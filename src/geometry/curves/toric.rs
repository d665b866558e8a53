//! Curves whose Newton polygon has width 1, such as `y^m = x^n`.

use std::slice;

use num_integer::Integer;

use crate::base::{Context, Result, limits};
use crate::geometry::map::{Parametrization, Step};
use crate::poly::{Poly, Polygon, RatFun, Var, cofactors};

/// A parametrization by a monomial, if the curve is irreducible and a change of monomials makes its
/// equation linear in one. That costs next to nothing, whatever the degree.
///
/// One of the new monomials is along an edge of the Newton polygon. The change is birational, and
/// adds or removes no component but the axes.
pub fn by_monomials(
    f: &Poly,
    coordinates: &[Var],
    t: &Var,
    ctx: &Context,
) -> Result<Option<Parametrization>> {
    let terms = f.coefficients_in(coordinates);
    let points: Vec<[i64; 2]> = terms.keys().map(|row| [row[0].into(), row[1].into()]).collect();
    if (0..2).any(|k| points.iter().all(|point| point[k] > 0)) {
        return Ok(None);
    }
    for [start, end] in Polygon::hull(points.clone()).edges() {
        let bezout = (end[0] - start[0]).extended_gcd(&(end[1] - start[1]));
        let edge = [0, 1].map(|k| (end[k] - start[k]) / bezout.gcd);
        // Each gives the exponent of a new monomial, from those of the coordinates.
        let (along, across) = ([bezout.x, bezout.y], [-edge[1], edge[0]]);
        for [free, solved] in [[along, across], [across, along]] {
            let [powers, heights] = [free, solved].map(|weights| exponents(&points, weights));
            if heights.iter().max() != Some(&1) {
                continue;
            }
            limits::check_degree(powers.iter().copied().max().unwrap_or(0))?;
            let part = |height: u64| {
                let own =
                    powers.iter().zip(terms.values()).zip(&heights).filter(|(_, h)| **h == height);
                Poly::with_coefficients(t, own.map(|((&power, c), _)| (power as u32, c)), ctx)
            };
            let split = cofactors(&-&part(0)?, &part(1)?, ctx)?;
            if split.gcd.degree_in(slice::from_ref(t)) > 0 {
                return Ok(None);
            }
            let values = [RatFun::from(t), RatFun::new(split.left, split.right, ctx)?];
            let coordinate = |k: usize| {
                power(&values[0], free[k], ctx)?.mul(&power(&values[1], solved[k], ctx)?, ctx)
            };
            let q = vec![coordinate(0)?, coordinate(1)?];
            if ctx.is_recording() {
                let sign = free[0] * solved[1] - free[1] * solved[0];
                let [x, y] = [0, 1].map(|k| RatFun::from(&coordinates[k]));
                let monomial = |[i, j]: [i64; 2]| {
                    power(&x, sign * i, ctx)?.mul(&power(&y, sign * j, ctx)?, ctx)
                };
                let step = Step::new(format!(
                    "The coordinates are products of powers of the monomials T and U. Up to such a product the equation is linear in U, so T = {t} determines the point Q."
                ))
                .with("T", &monomial([solved[1], -solved[0]])?)
                .with("U", &monomial([-free[1], free[0]])?)
                .with("Q", &q[..]);
                ctx.record(|| step);
            }
            return Ok(Some(Parametrization::unchecked(q, vec![t.clone()])));
        }
    }
    Ok(None)
}

/// The values of a linear form at some points, less the lowest.
fn exponents(points: &[[i64; 2]], weights: [i64; 2]) -> Vec<u64> {
    let values = points.iter().map(|[i, j]| weights[0] * i + weights[1] * j);
    let lowest = values.clone().min().unwrap_or(0);
    values.map(|value| value.abs_diff(lowest)).collect()
}

fn power(f: &RatFun, exponent: i64, ctx: &Context) -> Result<RatFun> {
    let power = f.pow(limits::check_degree(exponent.unsigned_abs())?, ctx)?;
    if exponent < 0 { power.inverse(ctx) } else { Ok(power) }
}
