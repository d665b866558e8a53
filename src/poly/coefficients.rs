//! A polynomial seen as one in some of its variables, with coefficients in the others.

use std::collections::BTreeMap;
use std::slice;
use std::sync::Arc;

use num_bigint::BigInt;

use super::packing::Packing;
use super::polynomial::Terms;
use super::{Poly, PolyBuilder, Var};
use crate::base::{Context, Result};

impl Poly {
    /// The non-zero coefficients with respect to `vars`, under their exponents.
    pub fn coefficients_in(&self, vars: &[Var]) -> BTreeMap<Vec<u32>, Self> {
        let others: Arc<[Var]> =
            self.vars().iter().filter(|var| !vars.contains(var)).cloned().collect();
        let (outer, inner) = (self.exponents(vars), self.exponents(&others));
        // Terms with the same exponents of `vars` stay in order when those are dropped.
        let mut order: Vec<usize> = (0..self.term_count()).collect();
        order.sort_by_key(|&term| outer.row(term));
        let part = |group: &[usize]| {
            let degree = inner.row(group[0]).iter().sum();
            if degree == 0 {
                return self.term_coefficient(group[0]).into();
            }
            let mut terms = Terms::new(others.clone(), Packing::new(others.len(), degree));
            group
                .iter()
                .for_each(|&term| terms.packing.pack(inner.row(term), &mut terms.monomials));
            terms
                .coefficients
                .extend(group.iter().map(|&term| self.terms.coefficients[term].clone()));
            terms.into_poly(self.content.clone())
        };
        let groups = order.chunk_by(|&a, &b| outer.row(a) == outer.row(b));
        groups.map(|group| (outer.row(group[0]).to_vec(), part(group))).collect()
    }

    /// The non-zero coefficients of the powers of `var`, under their exponents.
    pub fn coefficients(&self, var: &Var) -> BTreeMap<u32, Self> {
        self.coefficients_in(slice::from_ref(var)).into_iter().map(|(key, c)| (key[0], c)).collect()
    }

    /// The sum of the terms `c var^k`, each given as `(k, c)`.
    pub fn with_coefficients<'a>(
        var: &Var,
        terms: impl IntoIterator<Item = (u32, &'a Self)>,
        ctx: &Context,
    ) -> Result<Self> {
        let term = |(k, c): (u32, &Self)| c.mul(&Self::monomial(slice::from_ref(var), &[k]), ctx);
        Ok(Self::sum(&terms.into_iter().map(term).collect::<Result<Vec<_>>>()?))
    }

    /// The terms of one total degree in `vars`.
    pub fn homogeneous_part(&self, vars: &[Var], degree: u32) -> Self {
        let places: Vec<_> = vars.iter().flat_map(|var| self.vars().binary_search(var)).collect();
        self.map_terms(|row| (places.iter().map(|&k| row[k]).sum::<u32>() == degree).into())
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

    /// The gcd of the coefficients with respect to `vars`, normalized.
    pub fn content_in(&self, vars: &[Var], ctx: &Context) -> Result<Self> {
        super::gcd_all(self.coefficients_in(vars).values(), ctx)
    }

    /// The normalized polynomial that is left when every factor free of `vars` is removed.
    pub fn primitive_in(&self, vars: &[Var], ctx: &Context) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::zero());
        }
        self.primitive().exact_div(&self.content_in(vars, ctx)?, ctx)?.normalized(ctx)
    }

    /// The sum of the products of some pairs.
    pub fn dot<'a>(
        pairs: impl IntoIterator<Item = impl Into<[&'a Self; 2]>>,
        ctx: &Context,
    ) -> Result<Self> {
        let products = pairs.into_iter().map(Into::into).map(|[a, b]| a.mul(b, ctx));
        Ok(Self::sum(&products.collect::<Result<Vec<_>>>()?))
    }

    /// The determinant `a d - b c`.
    pub fn cross([a, b]: [&Self; 2], [c, d]: [&Self; 2], ctx: &Context) -> Result<Self> {
        Ok(&a.mul(d, ctx)? - &b.mul(c, ctx)?)
    }

    /// The combination with integer weights.
    pub fn combination(polys: &[Self], weights: impl IntoIterator<Item: Into<BigInt>>) -> Self {
        let terms = polys.iter().zip(weights).map(|(f, c)| f.scaled(&c.into().into()));
        Self::sum(&terms.collect::<Vec<_>>())
    }

    /// The product of the powers `vars[i]^exponents[i]`.
    pub fn monomial(vars: &[Var], exponents: &[u32]) -> Self {
        let mut builder = PolyBuilder::new(vars);
        builder.push(exponents, 1.into());
        builder.finish()
    }

    /// The sum of `coefficients[k] var^k`.
    pub fn from_dense(var: &Var, coefficients: impl IntoIterator<Item = BigInt>) -> Self {
        let mut builder = PolyBuilder::new(slice::from_ref(var));
        coefficients.into_iter().zip(0..).for_each(|(c, k)| builder.push(&[k], c));
        builder.finish()
    }

    /// The coefficients of the primitive part in its one variable, from the constant up.
    pub fn to_dense(&self) -> Vec<BigInt> {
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
            match change(&mut row) {
                0 => {}
                1 => builder.push(&row, c.clone()),
                factor => builder.push(&row, c * factor),
            }
        }
        builder.finish_scaled(self.content.clone())
    }
}
