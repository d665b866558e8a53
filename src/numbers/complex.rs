//! Conjugates, real numbers and their order. No value here has a name in it.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::enclosure::{Enclosures, sign_of_difference};
use super::substitution::evaluated;
use super::{Roots, add, are_equal, imaginary_unit, inverse, mul, power, sub};
use crate::base::ball::Ball;
use crate::base::{Context, Result};
use crate::poly::{Definition, RatFun, Var};

/// Whether a generator is real by its definition.
fn is_plainly_real(var: &Var) -> bool {
    match var.definition() {
        Some(Definition::ImaginaryUnit) => false,
        Some(Definition::Radical { radicand, .. }) => {
            *radicand != RatFun::from(-1) && radicand.vars().iter().all(is_plainly_real)
        }
        Some(Definition::Root { place, .. }) => place.disc.imaginary_part().sign().is_none(),
        _ => true,
    }
}

pub fn conjugate(f: &RatFun, ctx: &Context) -> Result<RatFun> {
    evaluated(f, ctx, |var| {
        Ok(Some(match var.definition().filter(|_| !is_plainly_real(var)) {
            Some(Definition::ImaginaryUnit) => -&RatFun::from(var),
            Some(Definition::Radical { radicand, .. }) if *radicand == RatFun::from(-1) => {
                inverse(&var.into(), ctx)?
            }
            Some(Definition::Radical { radicand, index }) => {
                let exponent = BigRational::new(1.into(), (*index).into());
                power(&conjugate(radicand, ctx)?, &exponent, ctx)?
            }
            Some(Definition::Root { polynomial, place, .. }) => {
                let mirrored = conjugate(&polynomial.clone().into(), ctx)?;
                let roots = Roots::of(mirrored.numerator(), &Definition::unknown(), ctx)?;
                roots.conjugate_of(place, ctx)?
            }
            _ => return Ok(None),
        }))
    })
}

/// Whether a number is real: whether it equals its conjugate, unless a disc shows that it is not.
pub fn is_real(f: &RatFun, ctx: &Context) -> Result<bool> {
    if f.vars().iter().all(is_plainly_real) {
        return Ok(true);
    }
    let is_off_axis = Enclosures::new(256, ctx).function(f)?.imaginary_part().sign().is_some();
    Ok(!is_off_axis && are_equal(f, &conjugate(f, ctx)?, ctx)?)
}

/// Whether the real part of a number is zero.
pub fn is_imaginary(f: &RatFun, ctx: &Context) -> Result<bool> {
    let is_off_axis = Enclosures::new(256, ctx).function(f)?.sign().is_some();
    Ok(!is_off_axis && are_equal(&-f, &conjugate(f, ctx)?, ctx)?)
}

/// The order of two real numbers.
pub fn compare(a: &RatFun, b: &RatFun, ctx: &Context) -> Result<Ordering> {
    if a.is_plain() && b.is_plain() {
        return Ok(a.cmp(b));
    }
    sign_of_difference([a, b], Ball::real_part, ctx)
}

/// The real and the imaginary part.
pub fn parts(f: &RatFun, ctx: &Context) -> Result<[RatFun; 2]> {
    let half = BigRational::new(1.into(), 2.into());
    let real = add(f, &conjugate(f, ctx)?, ctx)?.scaled(&half);
    let imaginary = mul(&sub(&real, f, ctx)?, &imaginary_unit(), ctx)?;
    Ok([real, imaginary])
}

pub fn absolute_value(f: &RatFun, ctx: &Context) -> Result<RatFun> {
    if is_real(f, ctx)? {
        return Ok(if compare(f, &0.into(), ctx)?.is_lt() { -f } else { f.clone() });
    }
    super::power::square_root(&mul(f, &conjugate(f, ctx)?, ctx)?, ctx)
}
