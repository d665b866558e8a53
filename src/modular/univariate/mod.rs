//! Dense polynomials in one variable over a prime field.

mod division;
mod euclid;
mod factor;
mod product;
mod transform;

pub use division::Modulus;
pub use factor::DegreeClass;
pub(super) use product::add_product;
pub use transform::{bits_for_two_transforms, integer_product, integer_product_cost};

use num_bigint::BigInt;

use super::{Field, kernels};
use crate::base::{Context, Result};

/// A polynomial over a prime field: its coefficients from the constant up, with no zero on top.
///
/// What may cost more than a few products takes the context.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct UniPoly(Vec<u64>);

impl UniPoly {
    pub fn new(coefficients: Vec<u64>) -> Self {
        let mut polynomial = Self(coefficients);
        polynomial.trim();
        polynomial
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    pub fn zero() -> Self {
        Self::default()
    }

    pub fn constant(c: u64) -> Self {
        Self::new(vec![c])
    }

    /// The image of integer coefficients.
    pub fn reduced(coefficients: &[BigInt], field: Field) -> Self {
        Self::new(coefficients.iter().map(|c| field.reduce(c)).collect())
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
        match field.inv(self.leading()) {
            Some(inverse) => self.scaled(inverse, field),
            None => self,
        }
    }

    pub fn derivative(&self, field: Field) -> Self {
        let lowered = |(&c, i)| field.mul(c, field.reduce_word(i));
        Self::new(self.0.iter().zip(0..).skip(1).map(lowered).collect())
    }

    /// The monic gcd of all.
    pub fn gcd_all<'a>(
        polys: impl IntoIterator<Item = &'a Self>,
        field: Field,
        ctx: &Context,
    ) -> Result<Self> {
        polys.into_iter().try_fold(Self::zero(), |common, f| f.gcd(&common, field, ctx))
    }

    /// The polynomial with the same roots, each taken once. The degree must be below the prime.
    pub fn distinct_roots(&self, field: Field, ctx: &Context) -> Result<Self> {
        Ok(self.quotient(&self.gcd(&self.derivative(field), field, ctx)?, field))
    }

    /// The monic products of the factors of multiplicity 1, 2, and so on up to the highest. The
    /// degree must be below the prime.
    pub fn layers(&self, field: Field, ctx: &Context) -> Result<Vec<Self>> {
        let mut rest = self.gcd(&self.derivative(field), field, ctx)?;
        let (mut roots, mut layers) = (self.quotient(&rest, field).monic(field), Vec::new());
        while roots.degree() > 0 {
            let higher = roots.gcd(&rest, field, ctx)?;
            layers.push(roots.quotient(&higher, field));
            (rest, roots) = (rest.quotient(&higher, field), higher);
        }
        Ok(layers)
    }

    /// The values at many points, by Horner's rule in vector lanes.
    pub fn values(&self, points: &[u64], field: Field, ctx: &Context) -> Result<Vec<u64>> {
        let mut values = vec![self.leading(); points.len()];
        for (values, points) in values.chunks_mut(1024).zip(points.chunks(1024)) {
            for coefficients in self.0[..self.degree()].rchunks(1024) {
                ctx.check()?;
                for &c in coefficients.iter().rev() {
                    kernels::horner_step(field, values, points, c);
                }
            }
        }
        Ok(values)
    }

    /// The monic polynomial with these roots.
    pub fn with_roots(roots: &[u64], field: Field) -> Self {
        // An estimate: a shorter product would not fill the widest vector.
        if roots.len() > 8 {
            let (left, right) = roots.split_at(roots.len() / 2);
            return Self::with_roots(left, field).mul(&Self::with_roots(right, field), field);
        }
        let mut product = vec![1; roots.len() + 1];
        for (degree, &root) in roots.iter().enumerate() {
            let mut below = 0;
            for c in &mut product[..=degree] {
                (*c, below) = (field.mul_add(*c, field.neg(root), below), *c);
            }
        }
        Self(product)
    }
}

#[cfg(test)]
mod tests;
