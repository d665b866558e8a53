//! Whether a point is on a curve or surface, though no value of the variables may reach it.

use crate::base::{Context, Result};
use crate::geometry::map::{Parametrization, moving_intersections, projective, vote};
use crate::poly::{Poly, RatFun};

/// Whether `point`, which has no preimage, is in the closure of the image of `p`.
///
/// A curve has one limit, at infinity. For a surface, a generic linear space of codimension two
/// through the point meets the image in fewer reached points than any other does, exactly when the
/// point takes up one of them.
pub fn is_limit(p: &Parametrization, point: &[RatFun], ctx: &Context) -> Result<bool> {
    let vars = p.vars();
    let centred =
        p.components().iter().zip(point).map(|(f, x)| f.sub(x, ctx)).collect::<Result<Vec<_>>>()?;
    if p.is_curve() {
        return Ok(centred.iter().all(|f| {
            f.is_zero() || f.numerator().degree_in(vars) < f.denominator().degree_in(vars)
        }));
    }
    let forms = projective(&centred, ctx)?;
    let reached = |forms: &[Poly]| {
        vote(forms, vars, ctx, &|at, rng| {
            let curves = at.bivariates(forms, vars)?;
            moving_intersections([&curves; 2], at.field, rng, ctx)
        })
    };
    Ok(reached(&forms[..forms.len() - 1])? < reached(&forms)?)
}
