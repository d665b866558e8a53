//! Complex numbers that are known to lie in a disc.
//!
//! Every operation returns a disc that holds each result for operands in the given discs, so a sign
//! or a digit that is read from one is proved. To learn more, compute again with more bits.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Context, Error, Result, integer, limits};

/// The disc of radius `radius 2^exponent` around `(re + i im) 2^exponent`.
#[derive(Clone, Debug)]
pub struct Ball {
    re: BigInt,
    im: BigInt,
    radius: BigInt,
    exponent: i64,
    /// Results are cut to this many bits.
    bits: u64,
    /// Otherwise it is the whole plane, as after a division by a disc that holds zero.
    is_bounded: bool,
}

impl Ball {
    fn exact(re: BigInt, im: BigInt, exponent: i64, bits: u64) -> Self {
        Self { re, im, radius: BigInt::ZERO, exponent, bits, is_bounded: true }
    }

    fn plane(bits: u64) -> Self {
        Self { is_bounded: false, ..Self::integer(0, bits) }
    }

    pub fn integer(n: impl Into<BigInt>, bits: u64) -> Self {
        Self::exact(n.into(), BigInt::ZERO, 0, bits).rounded()
    }

    pub fn fraction(n: &BigRational, bits: u64) -> Self {
        let top = Self::integer(n.numer().clone(), bits);
        if n.is_integer() { top } else { &top / &Self::integer(n.denom().clone(), bits) }
    }

    /// A point near the one with this argument and this binary logarithm of its modulus.
    pub fn polar(log_modulus: f64, argument: f64, bits: u64) -> Self {
        let (whole, (sin, cos)) = (log_modulus.floor(), argument.sin_cos());
        let part = |x: f64| BigInt::from((x * (log_modulus - whole + 52.0).exp2()) as i64);
        Self::exact(part(cos), part(sin), whole as i64 - 52, bits)
    }

    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// The centre alone, for work with so many bits.
    pub fn centre(&self, bits: u64) -> Self {
        let cut = Self { radius: BigInt::ZERO, bits, ..self.clone() }.rounded();
        Self { radius: BigInt::ZERO, ..cut }
    }

    /// The sums of a point of this disc and any number that is no larger than a point of `error`.
    pub fn widened(&self, error: &Self) -> Self {
        let radius = error.modulus()[1].clone() + &error.radius;
        self + &Self { re: BigInt::ZERO, im: BigInt::ZERO, radius, ..error.clone() }
    }

    pub fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    pub fn times_i(&self) -> Self {
        Self { re: -&self.im, im: self.re.clone(), ..self.clone() }
    }

    /// The product with `2^shift`.
    pub fn shifted(&self, shift: i64) -> Self {
        Self { exponent: self.exponent + shift, ..self.clone() }
    }

    pub fn real_part(&self) -> Self {
        Self { im: BigInt::ZERO, ..self.clone() }
    }

    pub fn imaginary_part(&self) -> Self {
        Self { re: self.im.clone(), im: BigInt::ZERO, ..self.clone() }
    }

    fn length(&self) -> u64 {
        self.re.bits().max(self.im.bits()).max(self.radius.bits())
    }

    /// The leading bits of the centre's two parts, and how many were dropped.
    fn leading(&self) -> ([f64; 2], u64) {
        let dropped = self.re.bits().max(self.im.bits()).saturating_sub(50);
        ([&self.re, &self.im].map(|part| (part >> dropped).to_f64().unwrap_or(0.0)), dropped)
    }

    /// A lower and an upper bound on the modulus of the centre, in the units of the radius.
    fn modulus(&self) -> [BigInt; 2] {
        if self.im.is_zero() || self.re.is_zero() {
            let size = (&self.re + &self.im).abs();
            return [size.clone(), size];
        }
        let dropped = self.re.bits().max(self.im.bits()).saturating_sub(60);
        let top = |part: &BigInt| (part.magnitude() >> dropped).to_u128().unwrap_or(0).pow(2);
        let root = (top(&self.re) + top(&self.im)).isqrt();
        [root, root + 3].map(|bound| BigInt::from(bound) << dropped)
    }

    /// The binary logarithm of the largest modulus in the disc, to a few digits.
    pub fn log_above(&self) -> f64 {
        let bound = &self.modulus()[1] + &self.radius;
        if self.is_bounded { self.log(&bound) } else { f64::INFINITY }
    }

    /// The same for the least modulus.
    pub fn log_below(&self) -> f64 {
        let bound = &self.modulus()[0] - &self.radius;
        if self.is_bounded { self.log(&bound) } else { f64::NEG_INFINITY }
    }

    /// The same for the radius.
    pub fn log_radius(&self) -> f64 {
        if self.is_bounded { self.log(&self.radius) } else { f64::INFINITY }
    }

    fn log(&self, n: &BigInt) -> f64 {
        match n.is_positive() {
            true => integer::log2(n.magnitude()) + self.exponent as f64,
            false => f64::NEG_INFINITY,
        }
    }

    pub fn may_be_zero(&self) -> bool {
        !self.is_bounded || self.modulus()[0] <= self.radius
    }

    /// The sign of the real part, if it is the same on the whole disc and not zero.
    pub fn sign(&self) -> Option<Ordering> {
        (self.is_bounded && self.re.abs() > self.radius).then(|| self.re.cmp(&BigInt::ZERO))
    }

    /// The least and the greatest real part.
    pub fn ends(&self) -> Result<Option<[BigRational; 2]>> {
        limits::check_integer_bits(self.exponent.unsigned_abs() as f64)?;
        let end = |n: BigInt| match self.exponent {
            0.. => (n << self.exponent).into(),
            _ => BigRational::new_raw(n, BigInt::one() << -self.exponent),
        };
        Ok(self.is_bounded.then(|| [end(&self.re - &self.radius), end(&self.re + &self.radius)]))
    }

    /// The same disc, or a slightly larger one, in units of `2^exponent`.
    fn in_units(&self, exponent: i64) -> Self {
        let shift = exponent - self.exponent;
        let parts = [&self.re, &self.im, &self.radius];
        // Each part of the centre, and the radius, loses less than a unit.
        let [re, im, radius] = match shift {
            ..=0 => parts.map(|n| n << -shift),
            _ => [parts[0] >> shift, parts[1] >> shift, (parts[2] >> shift) + 3u32],
        };
        Self { re, im, radius, exponent, ..*self }
    }

    fn rounded(self) -> Self {
        match self.length().saturating_sub(self.bits) {
            0 => self,
            excess => self.in_units(self.exponent + excess as i64),
        }
    }

    /// For `|z - c| <= r`, `1/z` is within `r / (|c| (|c| - r))` of `1/c`.
    pub fn inverse(&self) -> Self {
        if self.may_be_zero() {
            return Self::plane(self.bits);
        }
        let ([size, _], shift) = (self.modulus(), self.bits + self.length());
        let norm = &self.re * &self.re + &self.im * &self.im;
        let radius = (&self.radius << shift) / (&size * (&size - &self.radius)) + 3u32;
        let (re, im) = ((&self.re << shift) / &norm, (-&self.im << shift) / &norm);
        Self { re, im, radius, exponent: -self.exponent - shift as i64, ..*self }.rounded()
    }

    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::integer(1, self.bits),
            1 => self.clone(),
            _ => {
                let half = self.pow(exponent / 2);
                let square = &half * &half;
                if exponent % 2 == 1 { &square * self } else { square }
            }
        }
    }

    /// The value of a polynomial, from its constant term up, to about so many bits of its largest
    /// term `2^L` on the disc.
    ///
    /// Horner's rule runs on the centre in fixed point. Each step has the unit that the remaining
    /// powers take to `2^(L - bits)`, and loses less than 3 of them. The radius `r` adds at most
    /// `r n^2 2^L / R` in degree `n`, where `R` bounds the disc.
    pub fn polynomial(&self, coefficients: &[BigInt], bits: u64, ctx: &Context) -> Result<Self> {
        let reach = self.log_above() + 1e-9 * (1.0 + self.log_above().abs());
        let size = |(k, c): (usize, &BigInt)| c.bits() as f64 + k as f64 * reach;
        let terms = coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
        let Some(largest) = terms.map(size).reduce(f64::max).filter(|_| self.length() > 0) else {
            return Ok(Self::integer(coefficients.first().cloned().unwrap_or_default(), bits));
        };
        if !self.is_bounded {
            return Ok(Self::plane(bits));
        }
        let unit = |k: usize| (largest - bits as f64 - k as f64 * reach).floor() as i64;
        let (mut re, mut im) = (BigInt::ZERO, BigInt::ZERO);
        for (k, c) in coefficients.iter().enumerate().rev() {
            if bits > 4096 || k % 64 == 63 {
                ctx.check()?;
            }
            let shift = unit(k + 1) + self.exponent - unit(k);
            if self.im.is_zero() {
                re *= &self.re;
            } else {
                (re, im) = (&re * &self.re - &im * &self.im, &re * &self.im + &im * &self.re);
                im = integer::shifted(im, shift);
            }
            re = integer::shifted(re, shift) + integer::shifted(c, -unit(k));
        }
        let count = coefficients.len() as f64;
        let spread = self.log_radius() - reach + 2.0 * count.log2() + largest - unit(0) as f64;
        let radius = (BigInt::one() << (spread.max(0.0) as u64 + 2)) + 8 * coefficients.len();
        Ok(Self { re, im, radius, exponent: unit(0), bits, is_bounded: true })
    }

    /// The real part of the centre in units of `2^exponent`, and a bound on its error in them.
    pub fn fixed(&self, exponent: i64) -> Option<[BigInt; 2]> {
        let Self { re, radius, is_bounded, .. } = self.in_units(exponent);
        is_bounded.then_some([re, radius])
    }

    /// The principal root. It is the whole plane if the disc meets the branch cut, unless it is one
    /// point.
    ///
    /// Newton's method starts next to the principal root of the centre. If `a / w^n` is within
    /// `e < 1/4` of 1, a root of `a` is within `2 e |w|` of `w`.
    pub fn root(&self, index: u32, ctx: &Context) -> Result<Self> {
        let is_off_cut = self.sign() == Some(Ordering::Greater)
            || self.imaginary_part().sign().is_some()
            || self.radius.is_zero();
        if self.may_be_zero() || !is_off_cut {
            return Ok(Self::plane(self.bits));
        }
        let (([re, im], dropped), n) = (self.leading(), f64::from(index));
        let (scale, whole) = (self.exponent + dropped as i64, i64::from(index));
        let size = (re.hypot(im).log2() + scale.rem_euclid(whole) as f64) / n;
        let mut root = Self::polar(size, im.atan2(re) / n, 64).shifted(scale.div_euclid(whole));
        let error = |root: &Self| &(self / &root.pow(index)) - &Self::integer(1, 64);
        for right in std::iter::successors(Some(32), |&r| (r < self.bits).then_some(2 * r - 12)) {
            ctx.check()?;
            root = root.centre(self.bits.min(2 * right));
            let step = &(&root * &error(&root)) / &Self::integer(index, root.bits);
            root = (&root + &step).centre(self.bits);
        }
        let error = error(&root);
        let is_close = error.log_above() < -3.0 - n.log2();
        Ok(if is_close {
            root.widened(&(&root * &error).shifted(1))
        } else {
            Self::plane(self.bits)
        })
    }

    /// The exponential, by Taylor's series at a power of two times the argument, and squarings.
    /// It takes about twice the square root of the number of bits in products.
    pub fn exp(&self, ctx: &Context) -> Result<Self> {
        if self.log_radius() > 0.0 {
            return Ok(Self::plane(self.bits));
        }
        let growth = self.real_part().log_above();
        if growth > 40.0 || self.log_above() > 4096.0 {
            return Err(Error::Limit("this argument is too large for a numerical value".into()));
        }
        let halvings = self.bits.isqrt() + 2 + self.log_above().max(0.0) as u64;
        let bits = self.bits + halvings + 32;
        let small = Self { bits, ..self.shifted(-(halvings as i64)) };
        let (mut sum, mut term) = (Self::integer(0, bits), Self::integer(1, bits));
        for k in 1u32.. {
            ctx.check()?;
            sum = &sum + &term;
            term = (&term * &small).over(k);
            if term.log_above() < -(bits as f64) {
                break;
            }
        }
        // The terms fall by more than half, so the rest is below twice the next.
        let mut power = sum.widened(&term.shifted(1));
        for _ in 0..halvings {
            ctx.check()?;
            power = &power * &power;
        }
        Ok(Self { bits: self.bits, ..power }.rounded())
    }

    /// The quotient by a small integer, in linear time.
    fn over(&self, n: u32) -> Self {
        let room = (self.bits + 32).saturating_sub(self.length());
        let long = self.in_units(self.exponent - room as i64);
        Self { re: &long.re / n, im: &long.im / n, radius: &long.radius / n + 3u32, ..long }
            .rounded()
    }

    /// π by Machin's formula. Each term of its two series is off by less than 3 units, and so is
    /// the rest.
    pub fn pi(bits: u64, ctx: &Context) -> Result<Self> {
        let (places, mut sum, mut terms) = (bits + 32, BigInt::ZERO, 2u64);
        for (weight, n) in [(16, 5u32), (-4, 239)] {
            let (mut power, mut k) = ((BigInt::from(weight) << places) / n, 1u64);
            while !power.is_zero() {
                ctx.check()?;
                sum += &power / k;
                (power, k, terms) = (-power / (n * n), k + 2, terms + 1);
            }
        }
        let exact = Self::exact(sum, BigInt::ZERO, -(places as i64), bits);
        Ok(Self { radius: (3 * terms).into(), ..exact }.rounded())
    }
}

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: Self) -> Ball {
        let (bits, is_bounded) = (self.bits.max(other.bits), self.is_bounded && other.is_bounded);
        if self.length() == 0 || other.length() == 0 {
            let sum = if self.length() == 0 { other } else { self };
            return Ball { bits, is_bounded, ..sum.clone() };
        }
        let top = |ball: &Ball| ball.exponent + ball.length() as i64;
        let lowest = top(self).max(top(other)) - bits as i64;
        let exponent = self.exponent.min(other.exponent).max(lowest);
        let (a, b) = (self.in_units(exponent), other.in_units(exponent));
        let radius = a.radius + b.radius;
        Ball { re: a.re + b.re, im: a.im + b.im, radius, exponent, bits, is_bounded }
    }
}

impl Neg for &Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        Ball { re: -&self.re, im: -&self.im, ..self.clone() }
    }
}

impl Sub for &Ball {
    type Output = Ball;

    fn sub(self, other: Self) -> Ball {
        self + &-other
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: Self) -> Ball {
        let spread = |a: &Ball, b: &Ball| match b.radius.is_zero() {
            true => BigInt::ZERO,
            false => &a.modulus()[1] * &b.radius,
        };
        Ball {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            radius: spread(self, other) + spread(other, self) + &self.radius * &other.radius,
            exponent: self.exponent + other.exponent,
            bits: self.bits.max(other.bits),
            is_bounded: self.is_bounded && other.is_bounded,
        }
        .rounded()
    }
}

impl Div for &Ball {
    type Output = Ball;

    fn div(self, other: Self) -> Ball {
        self.mul(&other.inverse())
    }
}

/// Repeats `attempt` with twice as many bits each time, from `bits` on, until it has an answer.
/// `question` completes "cannot decide ...".
pub fn refined<T>(
    question: &str,
    mut bits: u64,
    ctx: &Context,
    mut attempt: impl FnMut(u64) -> Result<Option<T>>,
) -> Result<T> {
    while bits <= limits::MAX_PRECISION {
        ctx.check()?;
        if let Some(answer) = attempt(bits)? {
            return Ok(answer);
        }
        bits *= 2;
    }
    let limit = limits::MAX_PRECISION;
    Err(Error::Limit(format!("cannot decide {question} within the limit of {limit} bits")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    fn random(rng: &mut Rng, bits: u64) -> Ball {
        let mut part = || {
            let n = BigRational::new(rng.between(-999, 999).into(), rng.between(1, 99).into());
            Ball::fraction(&n, bits)
        };
        &part() + &part().times_i()
    }

    #[test]
    fn identities_hold_within_small_discs() {
        let (mut rng, ctx) = (Rng::from_seed(1), &Context::default());
        for bits in [64, 100, 700].repeat(30) {
            let (a, b, n) = (random(&mut rng, bits), random(&mut rng, bits), rng.between(2, 9));
            let product = &a.exp(ctx).unwrap() * &b.exp(ctx).unwrap();
            for one in [
                &(&(&a * &b) / &b) / &a,
                &a.root(n as u32, ctx).unwrap().pow(n as u32) / &a,
                &product / &(&a + &b).exp(ctx).unwrap(),
                -&Ball::pi(bits, ctx).unwrap().times_i().exp(ctx).unwrap(),
            ] {
                let error = &one - &Ball::integer(1, bits);
                assert!(error.may_be_zero() && error.log_above() < 24.0 - bits as f64, "{one:?}");
            }
        }
    }

    #[test]
    fn a_root_is_on_the_principal_branch() {
        let ctx = &Context::default();
        let root = Ball::integer(-8, 64).root(3, ctx).unwrap();
        assert_eq!([root.sign(), root.imaginary_part().sign()], [Some(Ordering::Greater); 2]);
        let blurred = Ball::fraction(&BigRational::new((-1).into(), 3.into()), 64);
        assert!(blurred.root(2, ctx).unwrap().may_be_zero());
    }
}
