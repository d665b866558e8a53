//! Exact division of polynomials.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::Poly;
use super::polynomial::Terms;
use crate::base::{Context, Error, Result, integer};

impl Poly {
    /// The quotient, or `None` if `divisor` does not divide this polynomial. By Gauss's lemma the
    /// primitive parts divide over Z, so the first term that does not divide settles it.
    pub fn checked_div(&self, divisor: &Self, ctx: &Context) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if divisor.is_constant() || self.is_zero() {
            return Ok(Some(self.scaled(&divisor.content.recip())));
        }
        if divisor.total_degree() > self.total_degree()
            || !divisor.vars().iter().all(|var| self.contains(var))
        {
            return Ok(None);
        }
        let layout = self.terms.layout;
        let monomials = divisor.terms.packed_for(self.vars(), layout);
        let coefficients = &divisor.terms.coefficients;
        let own = self.terms.monomials.chunks_exact(layout.words).map(<[u64]>::to_vec);
        let mut rest: BTreeMap<Vec<u64>, BigInt> =
            own.zip(self.terms.coefficients.iter().cloned()).collect();
        let mut quotient = Terms::new(self.terms.vars.clone(), layout);
        while let Some((top, c)) = rest.pop_last() {
            if c.is_zero() {
                continue;
            }
            ctx.check()?;
            let shift: Vec<u64> =
                top.iter().zip(monomials.iter()).map(|(a, b)| a.wrapping_sub(*b)).collect();
            let (q, r) = c.div_rem(&coefficients[0]);
            if !r.is_zero() || shift.iter().any(|word| word & layout.borrow_bits() != 0) {
                return Ok(None);
            }
            for (m, d) in monomials.chunks_exact(layout.words).zip(coefficients).skip(1) {
                *rest.entry(m.iter().zip(&shift).map(|(m, s)| m + s).collect()).or_default() -=
                    &q * d;
            }
            quotient.push(&shift, q);
        }
        Ok(Some(
            quotient.into_primitive_poly(integer::product(&self.content, &divisor.content.recip())),
        ))
    }

    /// The quotient of a division that is known to be exact.
    pub fn exact_div(&self, divisor: &Self, ctx: &Context) -> Result<Self> {
        self.checked_div(divisor, ctx)?.ok_or_else(|| Error::internal("a division was not exact"))
    }
}
