//! A short generator for the field of a point.

use std::slice;

use crate::base::{Context, Result};
use crate::linear;
use crate::numbers::{Roots, minimal_polynomial};
use crate::poly::{Definition, Poly, RatFun, Tower};

/// Conjugates of some polynomials over a field `Q(θ)`, in a generator with a short minimal
/// polynomial: the best of `θ` and the quotients of two coefficients. Others come back as they are.
///
/// The root of a solved system is a random linear form, so `Q(2^(1/3))` would otherwise be hard to
/// recognize. A quotient generates the field if its minimal polynomial has the full degree, and `θ`
/// is then a linear combination of its powers.
pub fn in_short_generator(polys: Vec<Poly>, ctx: &Context) -> Result<Vec<Poly>> {
    let (field, z) = (Tower::of(&polys), Definition::unknown());
    let ([old], degree @ 3..) = (field.generators(), field.degree()?) else { return Ok(polys) };
    let (mut best, mut shortest) = (Poly::from(old), minimal_polynomial(&old.into(), &z, ctx)?);
    for f in &polys {
        let numbers = Vec::from_iter(f.coefficients_in(f.unknowns()).into_values());
        let Some(unit) = numbers.iter().min_by_key(|c| c.term_count()) else { continue };
        let scale = unit.reciprocal(ctx)?;
        for number in &numbers {
            let quotient = number.mul(&scale, ctx)?;
            let minimal = minimal_polynomial(&quotient, &z, ctx)?;
            if minimal.degree(&z) as usize == degree && minimal.height() < shortest.height() {
                (best, shortest) = (quotient, minimal);
            }
        }
    }
    let mut all = vec![RatFun::from(1)];
    for k in 1..degree {
        all.push(all[k - 1].numerator().mul(&best, ctx)?.into());
    }
    all.push(-&RatFun::from(old));
    let Some(mut weights) = linear::relations(&all, slice::from_ref(old), ctx)?.pop() else {
        return Ok(polys);
    };
    let below = weights.remove(degree);
    let value = Poly::with_coefficients(&z, (0..).zip(&weights), ctx)?.exact_div(&below, ctx)?;
    let new = Roots::of_irreducible(&shortest, &z, ctx)?.preferably_real(ctx)?;
    let value = value.substitute(&[z], slice::from_ref(new.numerator()), ctx)?;
    polys.iter().map(|f| f.substitute(slice::from_ref(old), slice::from_ref(&value), ctx)).collect()
}
