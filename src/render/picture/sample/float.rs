//! Floating-point numbers whose exponent cannot overflow.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Float, ToPrimitive};

/// `mantissa * 2^exponent`, with the precision of an `f64`.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub mantissa: f64,
    pub exponent: i64,
}

/// `mantissa * 2^exponent`, with any precision.
#[derive(Clone, Debug)]
pub struct Long {
    pub mantissa: BigInt,
    pub exponent: i64,
}

/// `2^n`, or 0 or infinity where that is out of range.
fn power_of_two(n: i64) -> f64 {
    f64::from_bits(((n + 1023).clamp(0, 2047) as u64) << 52)
}

impl Wide {
    /// Its exponent is below any other, so that it never sets the scale of a sum.
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: i64::MIN / 8 };

    /// The mantissa is brought between 1 and 2.
    pub fn new(mantissa: f64, exponent: i64) -> Self {
        if !mantissa.is_normal() {
            return Self::ZERO;
        }
        let shift = (mantissa.to_bits() >> 52 & 2047) as i64 - 1023;
        Self { mantissa: mantissa * power_of_two(-shift), exponent: exponent + shift }
    }

    pub fn times(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }

    /// The quotient, cut down to about 10^300. It is finite unless the divisor is zero.
    pub fn over(self, divisor: Self) -> f64 {
        self.mantissa / divisor.mantissa
            * power_of_two((self.exponent - divisor.exponent).min(1000))
    }

    /// The nearest number whose square is an `f64` too. Its sign is kept.
    pub fn clamped(self) -> f64 {
        self.mantissa.clamp(-2.0, 2.0) * power_of_two(self.exponent.clamp(-500, 500))
    }

    /// The number divided by `2^exponent`.
    pub fn in_units(self, exponent: i64) -> f64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    /// The binary logarithm of the absolute value.
    pub fn log2(self) -> f64 {
        self.mantissa.abs().log2() + self.exponent as f64
    }
}

impl From<&BigInt> for Wide {
    fn from(n: &BigInt) -> Self {
        let shift = n.bits().saturating_sub(64);
        Self::new((n >> shift).to_f64().unwrap_or(0.0), shift as i64)
    }
}

impl From<&BigRational> for Wide {
    fn from(fraction: &BigRational) -> Self {
        let [top, bottom] = [fraction.numer(), fraction.denom()].map(Self::from);
        Self::new(top.mantissa / bottom.mantissa, top.exponent - bottom.exponent)
    }
}

impl Long {
    /// The product, cut to `bits` bits.
    pub fn times(&self, other: &Self, bits: u64) -> Self {
        let mantissa = &self.mantissa * &other.mantissa;
        let excess = mantissa.bits().saturating_sub(bits);
        let exponent = self.exponent + other.exponent + excess as i64;
        Self { mantissa: mantissa >> excess, exponent }
    }

    /// The number divided by `2^exponent`, rounded down.
    pub fn in_units(self, exponent: i64) -> BigInt {
        match self.exponent - exponent {
            shift @ 0.. => self.mantissa << shift,
            shift => self.mantissa >> -shift,
        }
    }
}

impl From<f64> for Long {
    fn from(x: f64) -> Self {
        let (mantissa, exponent, sign) = x.integer_decode();
        let zeros = mantissa.trailing_zeros() % 64;
        Self {
            mantissa: BigInt::from(mantissa >> zeros) * sign,
            exponent: i64::from(exponent) + i64::from(zeros),
        }
    }
}
