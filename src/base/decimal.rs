//! Rounding fractions to decimals. The fractions are not negative, and need not be in lowest terms.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};

use super::integer;

/// `n * 10^shift`, rounded half up.
pub fn rounded(n: &BigRational, shift: i64) -> BigInt {
    let scale: BigInt = BigInt::from(10).pow(shift.unsigned_abs());
    let (above, below) = if shift < 0 {
        (n.numer().clone(), n.denom() * scale)
    } else {
        (n.numer() * scale, n.denom().clone())
    };
    (above * 2 + &below) / (below * 2)
}

/// The digits, with a point before the last `places` of them.
pub fn with_point(digits: &BigInt, places: usize) -> String {
    let digits = digits.to_string();
    let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    text
}

/// The power of ten of the first digit, once `n` is rounded to `places` more.
pub fn magnitude(n: &BigRational, places: usize) -> i64 {
    if n.is_zero() {
        return 0;
    }
    let bits = n.numer().bits() as f64 - n.denom().bits() as f64;
    let least = (bits * std::f64::consts::LOG10_2) as i64 - 2;
    let bound: BigInt = BigInt::from(10).pow(places + 1);
    (least..).find(|exponent| rounded(n, places as i64 - exponent) < bound).unwrap_or(least)
}

/// The nearest number with so many significant digits. Here `n` may be negative.
pub fn significant(n: &BigRational, digits: usize) -> BigRational {
    let size = BigRational::new_raw(n.numer().abs(), n.denom().clone());
    let shift = digits as i64 - 1 - magnitude(&size, digits - 1);
    let mantissa = rounded(&size, shift) * n.numer().signum();
    let scale: BigInt = BigInt::from(10).pow(shift.unsigned_abs());
    if shift < 0 { (mantissa * scale).into() } else { integer::fraction(mantissa, scale) }
}
