//! Powers with fractional exponents, on the principal branch.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::{algebraic, compare, inverse, is_constant, is_real, mul, odd_roots, pow, square_roots};
use crate::base::{Context, Result, integer, limits};
use crate::poly::RatFun;

/// `exp(exponent log(base))`, where the logarithm's imaginary part is above `-Pi` and at most `Pi`.
pub fn power(base: &RatFun, exponent: &BigRational, ctx: &Context) -> Result<RatFun> {
    if exponent.is_integer() || base.is_zero() {
        return integer_power(base, exponent.numer(), ctx);
    }
    if is_constant(base) && is_real(base, ctx)? && compare(base, &0.into(), ctx)?.is_lt() {
        let unit = algebraic::power_of_minus_one(exponent, ctx)?;
        return mul(&unit, &power(&-base, exponent, ctx)?, ctx);
    }
    if let Some(base) = base.as_constant() {
        return algebraic::power_of_fraction(base, exponent, ctx);
    }
    limits::check_field_degree(exponent.denom().to_f64().unwrap_or(f64::INFINITY))?;
    let index = exponent.denom().to_u32().unwrap_or(1);
    let root = match base.as_poly().filter(|base| base.is_number()) {
        Some(number) => algebraic::radical(number, index, ctx)?,
        None if index.is_power_of_two() => {
            (0..index.ilog2()).try_fold(base.clone(), |f, _| square_roots::square_root(&f, ctx))?
        }
        None if index % 2 == 1 => odd_roots::odd_root(base, index, ctx)?,
        None => {
            // The exponent is a sum of two, with a power of 2 and an odd number as denominators.
            let [even, odd] =
                [1 << index.trailing_zeros(), index >> index.trailing_zeros()].map(BigInt::from);
            let top = (even.extended_gcd(&odd).x * exponent.numer()).mod_floor(&odd);
            let part = BigRational::new(top, odd);
            return mul(&power(base, &part, ctx)?, &power(base, &(exponent - part), ctx)?, ctx);
        }
    };
    integer_power(&root, exponent.numer(), ctx)
}

pub fn square_root(f: &RatFun, ctx: &Context) -> Result<RatFun> {
    power(f, &BigRational::new(1.into(), 2.into()), ctx)
}

pub fn integer_power(base: &RatFun, exponent: &BigInt, ctx: &Context) -> Result<RatFun> {
    if exponent.is_negative() {
        return integer_power(&inverse(base, ctx)?, &-exponent, ctx);
    }
    if base.is_zero() || base.as_constant().is_some_and(One::is_one) {
        return pow(base, exponent.signum().to_u32().unwrap_or(1), ctx);
    }
    if let Some(n) = base.as_constant() {
        let bits = |n: &BigInt| {
            (integer::log2(n.magnitude()) * exponent.to_f64().unwrap_or(f64::MAX)) as u64
        };
        limits::check_fraction_bits(bits(n.numer()), bits(n.denom()))?;
    }
    // Only a root of unity stays within the limits at such a power.
    let (high, low) = exponent.div_rem(&BigInt::from(1u32 << 29));
    let rest = pow(base, low.to_u32().unwrap_or(0), ctx)?;
    if !high.is_positive() {
        return Ok(rest);
    }
    limits::check_integer_bits(exponent.bits() as f64 * 1024.0)?;
    mul(&integer_power(&pow(base, 1 << 29, ctx)?, &high, ctx)?, &rest, ctx)
}
