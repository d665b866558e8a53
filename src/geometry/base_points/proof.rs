//! The proof that a list of base points is complete, and has the right multiplicities.

use super::explain::Forms;
use super::frame::RandomFrame;
use super::{BasePoint, Orbit, total_multiplicity};
use crate::base::{Context, Result};
use crate::geometry::map::Parametrization;
use crate::groebner::count_distinct_zeros;

/// Whether `points` are proved to be the base points of `p`. `free` gives the map degree times the
/// degree of the image, proved. It is dear, and is called only if some point is not transversal.
///
/// The multiplicities that frames gave are upper bounds. That of the generic curve, `m`, is
/// confirmed by exact derivatives, so two curves meet there at least `m^2` times. If that uses up
/// the bound on all base points together, nothing is missing. Otherwise the distinct points are
/// counted exactly, and Bézout's theorem gives the sum that the upper bounds must have.
pub fn are_proved(
    points: &[BasePoint],
    p: &Parametrization,
    free: impl FnOnce() -> Result<u64>,
    ctx: &Context,
) -> Result<bool> {
    let (affine, vars) = (p.projective(ctx)?, p.vars());
    let forms = Forms::new(p, &affine);
    let orbits: Vec<Orbit> = points.iter().map(|point| point.orbit.clone()).collect();
    for orbit in &orbits {
        let m = orbit.curve_multiplicity;
        if m == 0 || !orbit.is_multiple_on(&forms.polys, &forms.vars, m, ctx)? {
            return Ok(false);
        }
    }
    let at_most = p.trials(ctx).until_lucky("bounding base points", |at, rng| {
        RandomFrame::random(&affine, vars, &orbits, at, rng, ctx)?.total_multiplicity(rng, ctx)
    })?;
    let total = total_multiplicity(points);
    if total != at_most as u64 || points.iter().all(BasePoint::is_transversal) {
        return Ok(total == at_most as u64);
    }
    // The points at infinity come from an exact gcd.
    let finite: u32 = orbits.iter().filter(|orbit| !orbit.is_at_infinity()).map(Orbit::count).sum();
    Ok(count_distinct_zeros(&affine, vars, ctx)? == finite as usize
        && total + free()? == u64::from(forms.degree).pow(2))
}
