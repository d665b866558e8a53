//! An upper bound on the map degree of a surface, from one fibre modulo a prime.

use super::proof::{FIBERS_TRIED, exact_eliminant, image_names};
use crate::base::{Context, Result};
use crate::geometry::map::{ModularMap, Parametrization};
use crate::modular::{BiPoly, generically};

/// Whether a proof was found that the map degree is at most `bound`.
///
/// The polynomial `S(t1, h)` of the generic fibre divides the exact eliminant `R(t1, P(h))` of two
/// independent components, which has no factor from a base point. Where `R` keeps its degree so
/// does `S`, which then divides the gcd of `R` and any other resultant of combinations of the
/// fibre's equations.
pub fn is_upper_bound(p: &Parametrization, bound: usize, ctx: &Context) -> Result<bool> {
    let p = p.with_lower_degree_last().with_independent_first(ctx)?;
    let (vars, image) = (p.vars(), image_names(&p));
    let eliminant = exact_eliminant(&p, &image, ctx)?;
    let height = p.parts().map(|part| part.degree(&vars[1]) as usize).max();
    let proof = p.trials(ctx).within(FIBERS_TRIED, |at, rng| {
        let (field, map) = (at.field, ModularMap::new(&p, at)?);
        let h = map.random_point(rng);
        let [x, y] = [0, 1].map(|i| at.and(vars, &h).fraction(&p.components()[i]));
        let whole = at.and(&image, &[x?, y?]).univariate(&eliminant, &vars[0])?;
        generically(whole.degree() == eliminant.degree(&vars[0]) as usize)?;
        let curves = map.fiber_equations(h)?;
        let [a, b] = [(); 2].map(|()| BiPoly::random_member(&curves, field, rng));
        // A resultant commutes with reduction only if the degrees stay.
        generically([&a, &b].iter().all(|curve| Some(curve.second_degree()) == height))?;
        generically(whole.gcd(&a.resultant(&b, field, rng, ctx)?, field, ctx)?.degree() <= bound)
    })?;
    Ok(proof.is_some())
}
