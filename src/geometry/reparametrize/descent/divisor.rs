//! Formal sums of plane curves that are irreducible over the field of the surface.

use std::collections::BTreeMap;

use crate::base::{Context, Result};
use crate::poly::{Poly, Tower};

/// An irreducible curve: a normalized polynomial, or 1 for the line at infinity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PrimeDivisor(Poly);

impl PrimeDivisor {
    pub fn equation(&self) -> Option<&Poly> {
        (!self.0.is_constant()).then_some(&self.0)
    }

    pub fn degree(&self) -> i64 {
        self.0.degree_in_unknowns().max(1).into()
    }
}

/// Curves with non-zero integer multiplicities.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Divisor(BTreeMap<PrimeDivisor, i64>);

impl Divisor {
    /// The zeros of a polynomial, taken as a form of the given degree.
    pub fn of(poly: &Poly, degree: usize, tower: &Tower, ctx: &Context) -> Result<Self> {
        let factors = crate::poly::factor_over(poly, tower, ctx)?.factors.into_iter();
        let affine = Self(factors.map(|f| (PrimeDivisor(f.base), f.multiplicity.into())).collect());
        Ok(affine
            .plus(&PrimeDivisor(Poly::one()), degree as i64 - i64::from(poly.degree_in_unknowns())))
    }

    /// This divisor with `times` more of `curve`.
    pub fn plus(mut self, curve: &PrimeDivisor, times: i64) -> Self {
        *self.0.entry(curve.clone()).or_default() += times;
        self.0.retain(|_, multiplicity| *multiplicity != 0);
        self
    }

    pub fn curves(&self) -> impl Iterator<Item = &PrimeDivisor> {
        self.0.keys()
    }

    pub fn multiplicity(&self, curve: &PrimeDivisor) -> i64 {
        self.0.get(curve).copied().unwrap_or(0)
    }

    pub fn degree(&self) -> i64 {
        self.0.iter().map(|(curve, multiplicity)| curve.degree() * multiplicity).sum()
    }

    pub fn is_effective(&self) -> bool {
        self.0.values().all(|&multiplicity| multiplicity > 0)
    }

    /// The equation of the part whose multiplicities have the given sign.
    pub fn equation(&self, sign: i64, ctx: &Context) -> Result<Poly> {
        let mut part = self.0.iter().filter(|&(_, multiplicity)| multiplicity * sign > 0);
        part.try_fold(Poly::one(), |product, (curve, multiplicity)| {
            product.mul(&curve.0.pow(multiplicity.unsigned_abs() as u32, ctx)?, ctx)
        })
    }
}
