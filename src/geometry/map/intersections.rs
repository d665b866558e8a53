//! Where plane curves meet, modulo a prime.

use crate::base::{Context, Rng};
use crate::modular::{Attempt, BiPoly, Field, UniPoly, generically};

/// The resultant of two curves. It is unlucky if they share a component.
fn meet(a: &BiPoly, b: &BiPoly, field: Field, rng: &mut Rng, ctx: &Context) -> Attempt<UniPoly> {
    let resultant = a.resultant(b, field, rng, ctx)?;
    generically(!resultant.is_zero()).map(|()| resultant)
}

/// A polynomial whose roots are the first coordinates of the common zeros of some curves. It is
/// unlucky if they share a component.
///
/// It is the gcd of `Res(A, B)` and `Res(A, C)` for random combinations of the curves. By Bertini's
/// theorem, the other intersections of `A` with `B` move with `B`. The weights are polynomials in
/// `t2` that bring all curves to one degree, so that a lower one still counts at `t2 = ∞`. No
/// change of coordinates is needed, and sparse input keeps its low partial degrees.
pub fn eliminant(
    curves: &[BiPoly],
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<UniPoly> {
    if let [a, b] = curves {
        return Ok(meet(a, b, field, rng, ctx)?.monic(field));
    }
    let degree = curves.iter().map(BiPoly::second_degree).max().unwrap_or(0);
    let [a, b, c] = [(); 3].map(|()| {
        let mut sum = BiPoly::random_member(curves, field, rng);
        for curve in curves.iter().filter(|curve| curve.second_degree() < degree) {
            sum.add_multiple(
                field.random_nonzero(rng),
                degree - curve.second_degree(),
                curve,
                field,
            );
        }
        sum
    });
    Ok(meet(&a, &b, field, rng, ctx)?.gcd(&meet(&a, &c, field, rng, ctx)?, field, ctx)?)
}

/// The number of points in which generic members of two linear systems meet, apart from the base
/// points that they share. Those are the roots that the resultants of two pairs have in common.
pub fn moving_intersections(
    systems: [&[BiPoly]; 2],
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<usize> {
    let mut pair = || {
        let [a, b] = systems.map(|system| BiPoly::random_member(system, field, rng));
        meet(&a, &b, field, rng, ctx)
    };
    let (one, other) = (pair()?, pair()?);
    Ok(one.degree() - one.gcd(&other, field, ctx)?.degree())
}
