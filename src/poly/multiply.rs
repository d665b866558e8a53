//! Products and powers of polynomials.

use num_bigint::BigInt;
use num_traits::Pow;
use rustc_hash::FxHashMap;

use super::layout::Layout;
use super::polynomial::Terms;
use super::{Poly, Var};
use crate::base::{Context, Result, integer, limits};

impl Poly {
    /// The product, term by term. By Gauss's lemma the primitive parts multiply.
    pub fn mul(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if let Some(factor) = self.as_constant() {
            return Ok(other.scaled(factor));
        }
        if let Some(factor) = other.as_constant() {
            return Ok(self.scaled(factor));
        }
        let degree =
            limits::check_degree(u64::from(self.total_degree()) + u64::from(other.total_degree()))?;
        let vars = Var::union(self.vars().iter().chain(other.vars()));
        let layout = Layout::new(vars.len(), degree);
        let (left, right) =
            (self.terms.packed_for(&vars, layout), other.terms.packed_for(&vars, layout));
        let mut sums: FxHashMap<Vec<u64>, BigInt> = FxHashMap::default();
        for (m, a) in left.chunks_exact(layout.words).zip(&self.terms.coefficients) {
            ctx.check()?;
            for (n, b) in right.chunks_exact(layout.words).zip(&other.terms.coefficients) {
                *sums.entry(m.iter().zip(n).map(|(m, n)| m + n).collect()).or_default() += a * b;
            }
        }
        let mut product = Terms::new(vars.into(), layout);
        sums.into_iter().for_each(|(monomial, c)| product.push(&monomial, c));
        Ok(product.sorted().into_primitive_poly(integer::product(&self.content, &other.content)))
    }

    /// The product of many polynomials.
    pub fn product<'a>(factors: impl IntoIterator<Item = &'a Self>, ctx: &Context) -> Result<Self> {
        factors.into_iter().try_fold(Self::one(), |product, factor| product.mul(factor, ctx))
    }

    pub fn pow(&self, exponent: u32, ctx: &Context) -> Result<Self> {
        limits::check_degree(u64::from(self.total_degree()) * u64::from(exponent))?;
        let bits = self.content.numer().bits().max(self.content.denom().bits()) - 1;
        limits::check_integer_bits(bits as f64 * f64::from(exponent))?;
        let (base, mut power) = (self.primitive(), Self::one());
        for bit in (0..32 - exponent.leading_zeros()).rev() {
            power = power.mul(&power, ctx)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(&base, ctx)?;
            }
        }
        Ok(power.scaled(&Pow::pow(&self.content, exponent)))
    }
}
