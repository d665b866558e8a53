//! Curves and patches from their control points.

use num_bigint::BigInt;

use crate::base::{Context, Result, integer};
use crate::numbers::{add, div, mul, pow, sub};
use crate::poly::RatFun;

/// The Bernstein polynomials of a degree, at `t`.
fn bernstein(degree: usize, t: &RatFun, ctx: &Context) -> Result<Vec<RatFun>> {
    let rest = sub(&1.into(), t, ctx)?;
    let term = |(binomial, k): (BigInt, u32)| {
        Ok(mul(&pow(t, k, ctx)?, &pow(&rest, degree as u32 - k, ctx)?, ctx)?
            .scaled(&binomial.into()))
    };
    integer::binomials(degree).zip(0..).map(term).collect()
}

/// One direction of a net of control points.
pub struct Direction {
    /// The number of points along it, at least one.
    pub count: usize,
    pub parameter: RatFun,
}

/// The mean of some points, each weighted by a product of Bernstein polynomials and by its own
/// weight, if there are weights. The last direction is the one whose index changes fastest.
pub fn bezier(
    points: &[Vec<RatFun>],
    weights: &[RatFun],
    directions: &[Direction],
    ctx: &Context,
) -> Result<Vec<RatFun>> {
    let mut blends = vec![RatFun::from(1)];
    for Direction { count, parameter } in directions {
        let basis = bernstein(count - 1, parameter, ctx)?;
        let products = blends.iter().flat_map(|a| basis.iter().map(move |b| mul(a, b, ctx)));
        blends = products.collect::<Result<_>>()?;
    }
    blends
        .iter_mut()
        .zip(weights)
        .try_for_each(|(blend, weight)| mul(blend, weight, ctx).map(|f| *blend = f))?;
    let total = blends.iter().try_fold(RatFun::from(0), |sum, blend| add(&sum, blend, ctx))?;
    let component = |k: usize| {
        let mut terms = blends.iter().zip(points).map(|(blend, point)| mul(blend, &point[k], ctx));
        div(&terms.try_fold(RatFun::from(0), |sum, term| add(&sum, &term?, ctx))?, &total, ctx)
    };
    (0..points[0].len()).map(component).collect()
}
