//! Rounding the numbers in a value to decimals.

use num_rational::BigRational;
use num_traits::{Float, ToPrimitive, Zero};

use super::complex::is_imaginary;
use super::enclosure::Enclosures;
use super::{imaginary_unit, is_real};
use crate::base::ball::{Ball, refined};
use crate::base::{Context, Error, Result, decimal};
use crate::poly::{Poly, RatFun, Var};

/// The binary logarithm of the largest float, and of the inverse of the smallest.
const MAX_SIZE: f64 = (1 << 20) as f64;

/// The value with each coefficient rounded to so many significant digits, in its real and in its
/// imaginary part. A denominator is first made monic.
pub fn rounded(f: &RatFun, digits: usize, ctx: &Context) -> Result<RatFun> {
    let moving = f.indeterminates();
    let [above, below] = f.parts().map(|part| part.coefficients_in(&moving));
    let leading = below.iter().max_by_key(|&(row, _)| (row.iter().sum::<u32>(), row));
    let leading = leading.map_or_else(Poly::one, |(_, c)| c.clone());
    let term = |(row, c): (Vec<u32>, Poly)| {
        let c = number(&RatFun::new(c, leading.clone(), ctx)?, digits, ctx)?;
        c.mul(&Poly::monomial(&moving, &row), ctx)
    };
    let [above, below] = [above, below]
        .map(|part| Ok(Poly::sum(&part.into_iter().map(term).collect::<Result<Vec<_>>>()?)));
    RatFun::new(above?, below?, ctx)
}

/// A part that is zero would never settle, so that is decided exactly.
fn number(c: &RatFun, digits: usize, ctx: &Context) -> Result<Poly> {
    ctx.check()?;
    if let Some(n) = c.as_constant() {
        return Ok(decimal::significant(n, digits).into());
    }
    let is_real = is_real(c, ctx)?;
    let part = |pick: fn(&Ball) -> Ball| {
        decimal_of(digits, !is_real, ctx, |bits| Ok(pick(&Enclosures::new(bits, ctx).function(c)?)))
    };
    if is_real {
        return Ok(part(Ball::real_part)?.into());
    }
    let real = if is_imaginary(c, ctx)? { BigRational::zero() } else { part(Ball::real_part)? };
    Ok(&imaginary_unit().numerator().scaled(&part(Ball::imaginary_part)?) + &real.into())
}

/// A real number other than zero, to the significant digits on which both ends of a disc agree.
/// One that `may_be_fraction` may lie halfway between two decimals, and then either is right.
pub fn decimal_of(
    digits: usize,
    may_be_fraction: bool,
    ctx: &Context,
    enclose: impl Fn(u64) -> Result<Ball>,
) -> Result<BigRational> {
    let start = 4 * digits as u64 + 64;
    refined("the digits of a number", start, ctx, |bits| {
        let ball = enclose(bits)?;
        if ball.may_be_zero() {
            return Ok(None);
        }
        if ball.log_above().abs() > MAX_SIZE {
            return Err(Error::Limit(
                "a float would pass the limit of 2^(2^20), or its inverse".into(),
            ));
        }
        let Some(ends) = ball.ends()? else { return Ok(None) };
        let [low, high] = ends.map(|end| decimal::significant(&end, digits));
        let is_halfway =
            may_be_fraction && ball.log_radius() < ball.log_above() - (start + 4096) as f64;
        let outer = if ball.sign().is_some_and(|s| s.is_lt()) { &low } else { &high };
        Ok((low == high || is_halfway).then(|| outer.clone()))
    })
}

/// What `read` says of a real number, which must be the same on an interval around it.
pub fn settled<T: PartialEq>(
    number: &RatFun,
    bits: u64,
    ctx: &Context,
    read: impl Fn(&BigRational) -> T,
) -> Result<T> {
    if let Some(n) = number.as_constant() {
        return Ok(read(n));
    }
    refined("the digits of a number", bits, ctx, |bits| {
        let ends = Enclosures::new(bits, ctx).function(number)?.ends()?;
        Ok(ends
            .map(|ends| ends.each_ref().map(&read))
            .and_then(|[low, high]| (low == high).then_some(low)))
    })
}

/// The real part of a polynomial at a point, after any cancellation among its terms.
pub fn value_at(f: &Poly, vars: &[Var], point: &[f64], ctx: &Context) -> Result<f64> {
    let bits = 128 + 2 * f.height() + u64::from(f.total_degree().max(1).ilog2());
    let mut enclosures = Enclosures::new(bits, ctx);
    for (var, &x) in vars.iter().zip(point) {
        let (mantissa, exponent, sign) = x.integer_decode();
        let ball = Ball::integer(i128::from(mantissa) * i128::from(sign), bits);
        enclosures = enclosures.with(var, ball.shifted(exponent.into()));
    }
    let ends = enclosures.poly(f)?.centre(60).ends()?;
    Ok(ends.and_then(|[value, _]| value.to_f64()).unwrap_or(f64::NAN))
}
