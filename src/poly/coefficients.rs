//! A polynomial seen as one in some of its variables, with coefficients in the others.

use std::collections::BTreeMap;
use std::slice;

use num_bigint::BigInt;

use super::{Poly, PolyBuilder, Var};
use crate::base::{Context, Result};

impl Poly {
    /// The non-zero coefficients with respect to `vars`, under their exponents.
    pub fn coefficients_in(&self, vars: &[Var]) -> BTreeMap<Vec<u32>, Self> {
        let others: Vec<Var> =
            self.vars().iter().filter(|var| !vars.contains(var)).cloned().collect();
        let (outer, inner) = (self.exponents(vars), self.exponents(&others));
        let mut parts: BTreeMap<&[u32], PolyBuilder> = BTreeMap::new();
        for (term, c) in self.integer_coefficients().iter().enumerate() {
            parts
                .entry(outer.row(term))
                .or_insert_with(|| PolyBuilder::new(&others))
                .push(inner.row(term), c.clone());
        }
        parts
            .into_iter()
            .map(|(key, part)| (key.to_vec(), part.finish_scaled(self.content.clone())))
            .collect()
    }

    /// The non-zero coefficients of the powers of `var`, under their exponents.
    pub fn coefficients(&self, var: &Var) -> BTreeMap<u32, Self> {
        self.coefficients_in(slice::from_ref(var)).into_iter().map(|(key, c)| (key[0], c)).collect()
    }

    /// The coefficient of `var^exponent`.
    pub fn coefficient(&self, var: &Var, exponent: u32) -> Self {
        let Ok(place) = self.vars().binary_search(var) else {
            return if exponent == 0 { self.clone() } else { Self::zero() };
        };
        self.map_terms(|row| (std::mem::take(&mut row[place]) == exponent).into())
    }

    /// The coefficient of the highest power of `var`.
    pub fn leading_coefficient(&self, var: &Var) -> Self {
        self.coefficient(var, self.degree(var))
    }

    pub fn derivative(&self, var: &Var) -> Self {
        let Ok(place) = self.vars().binary_search(var) else { return Self::zero() };
        self.map_terms(|row| {
            let exponent = row[place];
            row[place] = exponent.saturating_sub(1);
            exponent.into()
        })
    }

    /// The gcd of the coefficients with respect to `vars`, made primitive.
    pub fn content_in(&self, vars: &[Var], ctx: &Context) -> Result<Self> {
        super::gcd_all(self.coefficients_in(vars).values(), ctx)
    }

    /// The primitive polynomial that is left when every factor free of `vars` is removed.
    pub fn primitive_in(&self, vars: &[Var], ctx: &Context) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::zero());
        }
        self.primitive().exact_div(&self.content_in(vars, ctx)?, ctx)
    }

    /// The product of the powers `vars[i]^exponents[i]`.
    pub fn monomial(vars: &[Var], exponents: &[u32]) -> Self {
        let mut builder = PolyBuilder::new(vars);
        builder.push(exponents, 1.into());
        builder.finish()
    }

    /// The sum of `coefficients[k] var^k`.
    pub(super) fn from_dense(var: &Var, coefficients: impl IntoIterator<Item = BigInt>) -> Self {
        let mut builder = PolyBuilder::new(slice::from_ref(var));
        coefficients.into_iter().zip(0..).for_each(|(c, k)| builder.push(&[k], c));
        builder.finish()
    }

    /// The coefficients of the primitive part in its one variable, from the constant up.
    pub(super) fn to_dense(&self) -> Vec<BigInt> {
        let mut dense = vec![BigInt::ZERO; self.total_degree() as usize + 1];
        for (k, c) in self.term_degrees().zip(self.integer_coefficients()) {
            dense[k as usize].clone_from(c);
        }
        dense
    }

    /// `change` edits each term's exponents and returns a factor for its coefficient.
    pub(super) fn map_terms(&self, mut change: impl FnMut(&mut [u32]) -> i64) -> Self {
        let mut builder = PolyBuilder::new(self.vars());
        let mut row = vec![0; self.vars().len()];
        for (exponents, c) in self.exponents(self.vars()).rows().zip(self.integer_coefficients()) {
            row.copy_from_slice(exponents);
            let factor = change(&mut row);
            builder.push(&row, c * factor);
        }
        builder.finish_scaled(self.content.clone())
    }
}
