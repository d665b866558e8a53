//! Dense polynomials in one variable over a prime field.

use super::{Field, kernels};
use crate::base::{Context, Result};

/// A polynomial over a prime field: its coefficients from the constant up, with no zero on top.
///
/// What may cost more than a few products takes the context.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct UniPoly(Vec<u64>);

impl UniPoly {
    pub fn new(mut coefficients: Vec<u64>) -> Self {
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn zero() -> Self {
        Self::default()
    }

    pub fn constant(c: u64) -> Self {
        Self::new(vec![c])
    }

    pub fn coefficients(&self) -> &[u64] {
        &self.0
    }

    pub fn coefficient(&self, i: usize) -> u64 {
        self.0.get(i).copied().unwrap_or(0)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> u64 {
        self.0.last().copied().unwrap_or(0)
    }

    pub fn evaluate(&self, x: u64, field: Field) -> u64 {
        self.0.iter().rev().fold(0, |value, &c| field.mul_add(value, x, c))
    }

    /// `self + factor * other`.
    pub fn add_multiple(&self, factor: u64, other: &Self, field: Field) -> Self {
        let mut sum = self.0.clone();
        sum.resize(sum.len().max(other.0.len()), 0);
        kernels::add_multiple(field, &mut sum, factor, &other.0);
        Self::new(sum)
    }

    pub fn add(&self, other: &Self, field: Field) -> Self {
        self.add_multiple(1, other, field)
    }

    pub fn sub(&self, other: &Self, field: Field) -> Self {
        self.add_multiple(field.neg(1), other, field)
    }

    pub fn scaled(mut self, factor: u64, field: Field) -> Self {
        kernels::scale(field, &mut self.0, factor);
        Self::new(self.0)
    }

    /// The multiple with leading coefficient 1; zero stays zero.
    pub fn monic(self, field: Field) -> Self {
        let inverse = field.inv(self.leading()).unwrap_or(0);
        self.scaled(inverse, field)
    }

    pub fn derivative(&self, field: Field) -> Self {
        Self::new(
            self.0
                .iter()
                .zip(0..)
                .skip(1)
                .map(|(&c, i)| field.mul(c, field.reduce_word(i)))
                .collect(),
        )
    }

    pub fn mul(&self, other: &Self, field: Field) -> Self {
        let (short, long) =
            if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        let mut product = vec![0; short.0.len() + long.degree()];
        for (i, &c) in short.0.iter().enumerate() {
            kernels::add_multiple(field, &mut product[i..], c, &long.0);
        }
        Self::new(product)
    }

    /// Quotient and remainder. Division by zero gives the quotient zero.
    pub fn div_rem(&self, divisor: &Self, field: Field) -> (Self, Self) {
        let n = divisor.degree();
        let Some(inverse) = field.inv(divisor.leading()) else {
            return (Self::zero(), self.clone());
        };
        let mut rest = self.0.clone();
        let mut quotient = vec![0; rest.len().saturating_sub(n)];
        for (i, q) in quotient.iter_mut().enumerate().rev() {
            *q = field.mul(rest[i + n], inverse);
            kernels::add_multiple(field, &mut rest[i..i + n], field.neg(*q), &divisor.0);
        }
        rest.truncate(n);
        (Self::new(quotient), Self::new(rest))
    }

    pub fn quotient(&self, divisor: &Self, field: Field) -> Self {
        self.div_rem(divisor, field).0
    }

    pub fn rem(&self, divisor: &Self, field: Field) -> Self {
        self.div_rem(divisor, field).1
    }

    /// `self^exponent` modulo `modulus`.
    pub fn pow_mod(
        &self,
        exponent: u64,
        modulus: &Self,
        field: Field,
        ctx: &Context,
    ) -> Result<Self> {
        let mut power = Self::constant(1).rem(modulus, field);
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            ctx.check()?;
            power = power.mul(&power, field).rem(modulus, field);
            if exponent >> bit & 1 == 1 {
                power = power.mul(self, field).rem(modulus, field);
            }
        }
        Ok(power)
    }

    /// The monic gcd.
    pub fn gcd(&self, other: &Self, field: Field, ctx: &Context) -> Result<Self> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            ctx.check()?;
            a = a.rem(&b, field);
            std::mem::swap(&mut a, &mut b);
        }
        Ok(a.monic(field))
    }

    /// The inverse modulo `modulus`, if the two are coprime.
    pub fn inverse_mod(&self, modulus: &Self, field: Field, ctx: &Context) -> Result<Option<Self>> {
        let (mut a, mut b) = (modulus.clone(), self.rem(modulus, field));
        let (mut s, mut t) = (Self::zero(), Self::constant(1));
        while b.degree() > 0 {
            ctx.check()?;
            let (q, r) = a.div_rem(&b, field);
            let next = s.sub(&q.mul(&t, field), field);
            (a, b, s, t) = (b, r, t, next);
        }
        Ok(field.inv(b.leading()).map(|inverse| t.scaled(inverse, field)))
    }

    /// The resultant, from `Res(a, b) = (-1)^(mn) lc(b)^(m - deg r) Res(b, r)` with `r = a mod b`.
    pub fn resultant(&self, other: &Self, field: Field, ctx: &Context) -> Result<u64> {
        let (mut a, mut b, mut result) = (self.clone(), other.clone(), 1);
        while b.degree() > 0 && !a.is_zero() {
            ctx.check()?;
            let r = a.rem(&b, field);
            result = field.mul(result, field.pow(b.leading(), (a.degree() - r.degree()) as u64));
            if a.degree() & b.degree() & 1 == 1 {
                result = field.neg(result);
            }
            (a, b) = (b, r);
        }
        if a.is_zero() || b.is_zero() {
            return Ok(0);
        }
        Ok(field.mul(result, field.pow(b.leading(), a.degree() as u64)))
    }

    /// The polynomial of lowest degree with the given values; `None` if two points coincide.
    pub fn interpolate(
        points: &[u64],
        values: &[u64],
        field: Field,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let (mut result, mut basis) = (Self::zero(), Self::constant(1));
        for (&x, &y) in points.iter().zip(values) {
            ctx.check()?;
            let error = field.sub(y, result.evaluate(x, field));
            let Some(weight) = field.div(error, basis.evaluate(x, field)) else { return Ok(None) };
            result = result.add_multiple(weight, &basis, field);
            basis = basis.mul(&Self::new(vec![field.neg(x), 1]), field);
        }
        Ok(Some(result))
    }
}
