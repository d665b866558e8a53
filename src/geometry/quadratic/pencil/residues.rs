//! The residue field `K[u] / (p)` at a place of the line.

use std::slice;

use crate::base::{Context, Error, Result};
use crate::groebner::{self, Order};
use crate::linear;
use crate::poly::{Poly, RatFun, Tower, Var, factor_over, resultant};

/// Its elements are polynomials in `u` of lower degree than the irreducible `modulus`. They may have
/// the generic parameters in their denominators.
pub struct Residues<'a> {
    pub modulus: &'a Poly,
    pub u: &'a Var,
    pub field: &'a Tower,
    pub ctx: &'a Context,
}

impl Residues<'_> {
    pub fn reduce(&self, f: &RatFun) -> Result<RatFun> {
        if f.numerator().degree(self.u) < self.modulus.degree(self.u) {
            return Ok(f.clone());
        }
        let (modulus, u) = (slice::from_ref(self.modulus), slice::from_ref(self.u));
        let rest = groebner::normal_form(f.numerator(), modulus, u, Order::Plex, self.ctx)?;
        rest.div(&f.denominator().clone().into(), self.ctx)
    }

    pub fn mul(&self, a: &RatFun, b: &RatFun) -> Result<RatFun> {
        self.reduce(&a.mul(b, self.ctx)?)
    }

    /// `a / b`, from the linear relation among `a` and the products of `b` with powers of `u`.
    pub fn div(&self, a: &RatFun, b: &RatFun) -> Result<RatFun> {
        let (u, ctx) = (self.u, self.ctx);
        if !b.contains(u) {
            return a.div(b, ctx);
        }
        let mut multiples = vec![b.clone()];
        for k in 1..self.modulus.degree(u) as usize {
            multiples.push(self.mul(&multiples[k - 1], &u.into())?);
        }
        multiples.push(-a);
        let weights = linear::relations(&multiples, slice::from_ref(u), ctx)?.pop();
        let (scale, own) =
            weights.as_deref().and_then(<[_]>::split_last).ok_or(Error::DivisionByZero)?;
        RatFun::new(Poly::with_coefficients(u, (0..).zip(own), ctx)?, scale.clone(), ctx)
    }

    /// A square root of an element other than zero, if it has one.
    ///
    /// This is Trager's method for `w^2 = square`. For almost all `k`, the norm of `z - w - k u` is
    /// square-free, and then it factors exactly if `w` exists. A factor at `z = w + k u` is
    /// `A + B w`, which vanishes for one of the two roots alone.
    pub fn square_root(&self, square: &RatFun) -> Result<Option<RatFun>> {
        let (u, ctx) = (self.u, self.ctx);
        let z = Var::fresh("z", &[&square.vars(), self.modulus.vars()].concat());
        for k in 0_i64.. {
            let shift = Poly::combination(&[u.into()], [k]);
            let level = (&Poly::from(&z) - &shift).pow(2, ctx)?.mul(square.denominator(), ctx)?;
            let norm = resultant(self.modulus, &(&level - square.numerator()), u, ctx)?;
            let mut factors = factor_over(&norm, self.field, ctx)?.factors;
            factors.retain(|factor| factor.base.contains(&z));
            if factors.iter().any(|factor| factor.multiplicity > 1) {
                continue;
            }
            let [factor, _] = &factors[..] else { break };
            let (shift, [mut a, mut b]) = (shift.into(), [0, 0].map(RatFun::from));
            for power in (0..=factor.base.degree(&z)).rev() {
                let constant =
                    self.mul(&b, square)?.add(&factor.base.coefficient(&z, power).into(), ctx)?;
                [a, b] = [
                    self.mul(&a, &shift)?.add(&constant, ctx)?,
                    self.mul(&b, &shift)?.add(&a, ctx)?,
                ];
            }
            return self.div(&-&a, &b).map(Some);
        }
        Ok(None)
    }
}
