//! Division with remainder.

use super::{UniPoly, add_product};
use crate::base::{Context, Result};
use crate::modular::{Field, kernels};

/// A quotient up to this long is found term by term, and a longer one from a reciprocal. Measured
/// with AVX2 on a quotient and a divisor of equal length: 5.0 against 6.2 µs at 64 terms, and 21
/// against 12 at 128.
const SHORT_QUOTIENT: usize = 64;
/// So many terms of a very long quotient are found between two looks at the context.
const LONG_QUOTIENT: usize = 1 << 16;

impl UniPoly {
    /// Quotient and remainder. Division by zero gives the quotient zero.
    pub fn div_rem(&self, divisor: &Self, field: Field) -> (Self, Self) {
        let length = self.0.len().saturating_sub(divisor.degree());
        if divisor.is_zero() || length == 0 {
            return (Self::zero(), self.clone());
        }
        if length > SHORT_QUOTIENT {
            let run = length.min(divisor.degree().max(SHORT_QUOTIENT / 2));
            let (modulus, mut terms) = (Modulus::with_run(divisor, run, field), self.0.clone());
            modulus.divide(&mut terms);
            return modulus.parts(terms);
        }
        let n = divisor.degree();
        let inverse = divisor.leading_inverse(field);
        let mut rest = self.0.clone();
        for i in (0..length).rev() {
            let q = field.mul(rest[i + n], inverse);
            kernels::add_multiple(field, &mut rest[i..i + n], field.neg(q), &divisor.0);
            rest[i + n] = q;
        }
        (Self::new(rest.split_off(n)), Self::new(rest))
    }

    /// The same, for a divisor that is not zero and degrees so high that it must hear an interrupt.
    pub fn long_div_rem(
        &self,
        divisor: &Self,
        field: Field,
        ctx: &Context,
    ) -> Result<(Self, Self)> {
        ctx.check()?;
        let length = self.0.len().saturating_sub(divisor.degree());
        if length <= LONG_QUOTIENT {
            return Ok(self.div_rem(divisor, field));
        }
        let modulus = Modulus::with_run(divisor, divisor.degree().clamp(32, LONG_QUOTIENT), field);
        let (mut terms, mut end) = (self.0.clone(), self.0.len());
        while end > divisor.degree() {
            ctx.check()?;
            end = modulus.divide_below(end, &mut terms);
        }
        Ok(modulus.parts(terms))
    }

    /// For a divisor. A zero one is the caller's bug, never bad luck.
    fn leading_inverse(&self, field: Field) -> u64 {
        field.inv(self.leading()).expect("a divisor is not zero")
    }

    pub fn quotient(&self, divisor: &Self, field: Field) -> Self {
        self.div_rem(divisor, field).0
    }

    pub fn rem(&self, divisor: &Self, field: Field) -> Self {
        self.div_rem(divisor, field).1
    }

    /// `self^exponent` modulo `modulus`, which is not zero.
    pub fn pow_mod(
        &self,
        exponent: u64,
        modulus: &Self,
        field: Field,
        ctx: &Context,
    ) -> Result<Self> {
        Modulus::new(modulus, field).pow(self, exponent, ctx)
    }
}

/// A divisor with its reciprocal, so that a remainder costs two half products.
#[derive(Clone, Debug)]
pub struct Modulus {
    field: Field,
    divisor: UniPoly,
    /// The leading terms of `-1 / divisor`, the highest last.
    reciprocal: Vec<u64>,
}

impl Modulus {
    /// Prepares a divisor that is not zero.
    pub fn new(divisor: &UniPoly, field: Field) -> Self {
        Self::with_run(divisor, divisor.degree().max(8), field)
    }

    /// Prepares to find `run` terms of a quotient at once, by Newton's iteration.
    fn with_run(divisor: &UniPoly, run: usize, field: Field) -> Self {
        let reversed: Vec<u64> = divisor.0.iter().rev().take(run).copied().collect();
        let mut series = vec![0; run];
        series[0] = field.neg(divisor.leading_inverse(field));
        let mut known = 1;
        while known < run {
            let mut error = vec![0; known.min(run - known)];
            let (head, tail) = series.split_at_mut(known);
            add_product(field, &mut error, known, &reversed, head);
            add_product(field, &mut tail[..error.len()], 0, &error, head);
            known += error.len();
        }
        series.reverse();
        Self { field, divisor: divisor.clone(), reciprocal: series }
    }

    pub fn polynomial(&self) -> &UniPoly {
        &self.divisor
    }

    /// Leaves the remainder in the low terms, and the negated quotient above it.
    fn divide(&self, terms: &mut Vec<u64>) {
        let mut end = terms.len();
        while end > self.divisor.degree() {
            end = self.divide_below(end, terms);
        }
    }

    /// Finds the next run of the quotient, and returns where it starts.
    fn divide_below(&self, end: usize, terms: &mut Vec<u64>) -> usize {
        let (field, n, length) = (self.field, self.divisor.degree(), terms.len());
        let run = self.reciprocal.len().min(end - n);
        let start = end - run;
        terms.resize(length + run, 0);
        let (own, quotient) = terms.split_at_mut(length);
        let reciprocal = &self.reciprocal[self.reciprocal.len() - run..];
        add_product(field, quotient, run - 1, &own[start..end], reciprocal);
        add_product(field, &mut own[start - n..start], 0, quotient, &self.divisor.0);
        own[start..end].copy_from_slice(quotient);
        terms.truncate(length);
        start
    }

    /// Quotient and remainder, from what [`Self::divide`] leaves.
    fn parts(&self, mut terms: Vec<u64>) -> (UniPoly, UniPoly) {
        let negated = UniPoly(terms.split_off(self.divisor.degree()));
        (negated.scaled(self.field.neg(1), self.field), UniPoly::new(terms))
    }

    pub fn rem(&self, mut a: UniPoly) -> UniPoly {
        self.divide(&mut a.0);
        a.0.truncate(self.divisor.degree());
        UniPoly::new(a.0)
    }

    pub fn mul(&self, a: &UniPoly, b: &UniPoly) -> UniPoly {
        let mut product = Vec::with_capacity(a.0.len() + b.0.len() + self.reciprocal.len());
        product.resize((a.0.len() + b.0.len()).saturating_sub(1), 0);
        add_product(self.field, &mut product, 0, &a.0, &b.0);
        self.rem(UniPoly(product))
    }

    pub fn pow(&self, base: &UniPoly, exponent: u64, ctx: &Context) -> Result<UniPoly> {
        let mut power = self.rem(UniPoly::constant(1));
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            ctx.check()?;
            power = match exponent >> bit & 1 {
                0 => self.mul(&power, &power),
                _ if base.degree() < 2 => self.mul(&power, &power.mul(base, self.field)),
                _ => self.mul(&self.mul(&power, &power), base),
            };
        }
        Ok(power)
    }
}
