//! Whether a point is on a curve or surface, though no value of the variables may reach it.

use super::bivariate;
use crate::base::{Context, Result};
use crate::geometry::degree::majority;
use crate::geometry::reduction::{BiPoly, eliminant};
use crate::geometry::{Parametrization, projective};
use crate::groebner::{self, Sample};
use crate::poly::{Poly, RatFun, Var};

/// Whether `point`, which has no preimage, is in the closure of the image of `p`.
///
/// A curve has one limit, at infinity. For a surface, a generic linear space of codimension two
/// through the point meets the image in fewer reached points than any other does, exactly when the
/// point takes up one of them.
pub fn contains(p: &Parametrization, point: &[RatFun], ctx: &Context) -> Result<bool> {
    let vars = p.vars();
    let centred =
        p.components().iter().zip(point).map(|(f, x)| f.sub(x, ctx)).collect::<Result<Vec<_>>>()?;
    if p.is_curve() {
        return Ok(centred.iter().all(|f| {
            f.is_zero() || f.numerator().degree_in(vars) < f.denominator().degree_in(vars)
        }));
    }
    let forms = projective(&centred, ctx)?;
    let through = &forms[..forms.len() - 1];
    Ok(moving_intersections(p, through, ctx)? < moving_intersections(p, &forms, ctx)?)
}

/// The number of intersections of two generic members of a linear system that are not common to all.
fn moving_intersections(p: &Parametrization, forms: &[Poly], ctx: &Context) -> Result<u64> {
    let parameters: Vec<Var> = groebner::parameters(forms, p.vars());
    majority(p, ctx, |field, rng| {
        let (sample, shear) = (Sample::random(field, &parameters, rng), field.random(rng));
        let curves = forms
            .iter()
            .map(|f| bivariate(f, p.vars(), &sample)?.sheared(shear, field, ctx))
            .collect::<Result<Vec<_>>>()?;
        let mut meet = || {
            eliminant(
                &[(); 2].map(|()| BiPoly::random_member(&curves, field, rng)),
                field,
                rng,
                ctx,
            )
        };
        let (Some(first), Some(second)) = (meet()?, meet()?) else { return Ok(Some(0)) };
        Ok(Some(first.degree() - first.gcd(&second, field, ctx)?.degree()))
    })
}
