//! Euclid's algorithm: gcds, inverses and resultants.

use std::mem::swap;

use super::UniPoly;
use crate::base::{Context, Error, Result};
use crate::modular::{Attempt, Failure, Field, kernels};

/// Below this degree, scaling a whole remainder costs less than inverting one residue. Measured
/// with AVX2 on a random gcd of degree 400: 232, 208 and 228 µs with 0, 200 and 400 here.
const SCALING_DEGREE: usize = 200;
/// From this degree on, a gcd is found by halves. Measured with AVX2 on random gcds of degree 4000,
/// 8000 and 16000: 21, 71 and 142 ms, against 22, 80 and 259 with no halves.
const HALVING_DEGREE: usize = 4000;
/// Below this degree, a half is found step by step. Measured with AVX2 on a random gcd of degree
/// 16000, it hardly matters: 133 to 136 ms with 50, 200 or 800 here.
const STEPPING_DEGREE: usize = 200;

impl UniPoly {
    /// The monic gcd.
    pub fn gcd(&self, other: &Self, field: Field, ctx: &Context) -> Result<Self> {
        ctx.check()?;
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            if b.degree() < SCALING_DEGREE && a.degree() < b.degree() + 4 {
                a.pseudo_reduce(&b, field);
            } else {
                (_, a) = a.long_div_rem(&b, field, ctx)?;
            }
            swap(&mut a, &mut b);
            if b.degree() >= HALVING_DEGREE {
                [a, b] = EuclidSteps::half(&a, &b, field, ctx)?.apply(&a, &b, field, ctx)?;
            }
        }
        Ok(a.monic(field))
    }

    /// Becomes the remainder of `lc(divisor)^k self`, and returns `k`.
    fn pseudo_reduce(&mut self, divisor: &Self, field: Field) -> u64 {
        let mut steps = 0;
        while let Some(shift) = self.0.len().checked_sub(divisor.0.len())
            && let Some(top) = self.0.pop()
        {
            kernels::scale(field, &mut self.0, divisor.leading());
            kernels::add_multiple(field, &mut self.0[shift..], field.neg(top), &divisor.0);
            self.trim();
            steps += 1;
        }
        steps
    }

    /// The inverse modulo `modulus`. It is unlucky unless the two are coprime.
    pub fn inverse_mod(&self, modulus: &Self, field: Field, ctx: &Context) -> Attempt<Self> {
        let (mut a, mut b) = (modulus.clone(), self.rem(modulus, field));
        let (mut s, mut t) = (Self::zero(), Self::constant(1));
        while b.degree() > 0 {
            ctx.check()?;
            let (q, r) = a.div_rem(&b, field);
            let next = s.sub(&q.mul(&t, field), field);
            (a, b, s, t) = (b, r, t, next);
        }
        Ok(t.scaled(field.inv(b.leading()).ok_or(Failure::Unlucky)?, field))
    }

    /// The resultant, from `Res(a, b) = (-1)^(mn) lc(b)^(m - deg r) Res(b, r)` with `r = a mod b`.
    pub fn resultant(&self, other: &Self, field: Field, ctx: &Context) -> Result<u64> {
        let (mut a, mut b) = (self.clone(), other.clone());
        let (mut numerator, mut denominator) = (1, 1);
        while b.degree() > 0 && !a.is_zero() {
            let (m, n) = (a.degree() as u64, b.degree() as u64);
            let mut scalings = 0;
            if b.degree() < SCALING_DEGREE && m < n + 4 {
                scalings = a.pseudo_reduce(&b, field);
            } else {
                (_, a) = a.long_div_rem(&b, field, ctx)?;
            }
            let (gained, lost) = (m - a.degree() as u64, scalings * n);
            let part = if gained >= lost { &mut numerator } else { &mut denominator };
            *part = field.mul(*part, field.pow(b.leading(), gained.abs_diff(lost)));
            if m & n & 1 == 1 {
                numerator = field.neg(numerator);
            }
            swap(&mut a, &mut b);
        }
        ctx.check()?;
        if a.is_zero() || b.is_zero() {
            return Ok(0);
        }
        let numerator = field.mul(numerator, field.pow(b.leading(), a.degree() as u64));
        field.div(numerator, denominator).ok_or_else(|| Error::internal("a leading term was zero"))
    }

    fn shifted_down(&self, places: usize) -> Self {
        Self(self.0.get(places..).unwrap_or_default().to_vec())
    }
}

/// The product of some Euclidean steps, as a matrix by columns.
struct EuclidSteps([[UniPoly; 2]; 2]);

impl EuclidSteps {
    fn apply(&self, a: &UniPoly, b: &UniPoly, field: Field, ctx: &Context) -> Result<[UniPoly; 2]> {
        let [left, right] = &self.0;
        let times = |x: &UniPoly, y: &UniPoly| ctx.check().map(|()| x.mul(y, field));
        let row = |i: usize| Ok(times(&left[i], a)?.add(&times(&right[i], b)?, field));
        Ok([row(0)?, row(1)?])
    }

    fn push(&mut self, quotient: &UniPoly, field: Field) {
        for [s, t] in &mut self.0 {
            *s = s.sub(&quotient.mul(t, field), field);
            swap(s, t);
        }
    }

    /// The steps that bring the degree of `b` below half that of `a`, which is higher.
    ///
    /// The first quotients depend only on the leading terms, so two calls on halves of the
    /// polynomials do it (Knuth and Schönhage), for a logarithmic number of products.
    fn half(a: &UniPoly, b: &UniPoly, field: Field, ctx: &Context) -> Result<Self> {
        let goal = a.degree().div_ceil(2);
        let (one, zero) = (UniPoly::constant(1), UniPoly::zero());
        let mut steps = Self([[one.clone(), zero.clone()], [zero, one]]);
        let [mut a, mut b] = [a.clone(), b.clone()];
        let is_long = a.degree() >= STEPPING_DEGREE;
        if is_long && b.0.len() > goal {
            steps = Self::half(&a.shifted_down(goal), &b.shifted_down(goal), field, ctx)?;
            [a, b] = steps.apply(&a, &b, field, ctx)?;
        }
        while b.0.len() > goal {
            let (quotient, rest) = a.long_div_rem(&b, field, ctx)?;
            steps.push(&quotient, field);
            (a, b) = (b, rest);
            if is_long && b.0.len() > goal {
                let shift = 2 * goal - a.degree();
                let more = Self::half(&a.shifted_down(shift), &b.shifted_down(shift), field, ctx)?;
                let [left, right] = steps.0.map(|[s, t]| more.apply(&s, &t, field, ctx));
                return Ok(Self([left?, right?]));
            }
        }
        Ok(steps)
    }
}
