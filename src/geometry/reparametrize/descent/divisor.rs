//! Formal sums of plane curves that are irreducible over the field of the surface.

use std::collections::BTreeMap;

use crate::base::{Context, Result};
use crate::geometry::Parametrization;
use crate::poly::{Factor, Poly, factor_over};

/// An irreducible curve: a normalized polynomial, or 1 for the line at infinity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PrimeDivisor {
    equation: Poly,
    degree: u32,
}

impl PrimeDivisor {
    pub fn at_infinity() -> Self {
        Self { equation: Poly::one(), degree: 1 }
    }

    pub fn equation(&self) -> Option<&Poly> {
        (!self.equation.is_constant()).then_some(&self.equation)
    }

    pub fn degree(&self) -> i64 {
        self.degree.into()
    }
}

/// Curves with non-zero integer multiplicities.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Divisor(BTreeMap<PrimeDivisor, i64>);

impl Divisor {
    /// The zeros in the plane of `p` of a polynomial, taken as a form of the given degree.
    pub fn of(poly: &Poly, degree: usize, p: &Parametrization, ctx: &Context) -> Result<Self> {
        let curve = |Factor { base, multiplicity }| {
            let degree = Some(base.degree_in(p.vars())).filter(|&degree| degree > 0)?;
            Some((PrimeDivisor { equation: base, degree }, multiplicity.into()))
        };
        let factors = factor_over(poly, &p.tower(), ctx)?.factors;
        let missing = degree as i64 - i64::from(poly.degree_in(p.vars()));
        Ok(Self(factors.into_iter().filter_map(curve).collect())
            .plus(&PrimeDivisor::at_infinity(), missing))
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
            product.mul(&curve.equation.pow(multiplicity.unsigned_abs() as u32, ctx)?, ctx)
        })
    }
}
