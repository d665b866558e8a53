//! Polynomials modulo a prime, at values of their parameters.

use std::collections::BTreeMap;

use super::polynomial::{Order, Polynomial};
use crate::base::Rng;
use crate::modular::{self, Field, UniPoly};
use crate::poly::{Poly, Var};

/// A prime, and values for the parameters.
pub struct Sample<'a> {
    pub field: Field,
    pub names: &'a [Var],
    pub values: Vec<u64>,
}

/// A polynomial modulo a prime, known up to a factor. Its first term is the one that is normalized.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Residues {
    pub(super) support: Support,
    pub(super) coefficients: Vec<u64>,
}

/// The exponents of each term.
pub(super) type Support = Vec<Vec<u32>>;

impl<'a> Sample<'a> {
    pub fn random(field: Field, names: &'a [Var], rng: &mut Rng) -> Self {
        Self { field, names, values: names.iter().map(|_| field.random(rng)).collect() }
    }

    /// `f` as a polynomial in `vars` alone; `None` if the prime divides its denominator.
    pub fn image(&self, f: &Poly, vars: &[Var]) -> Option<Residues> {
        let (exponents, mut sums) = (f.exponents(vars), BTreeMap::new());
        for (row, c) in exponents.rows().zip(f.residues_at(self.names, &self.values, self.field)?) {
            let sum = sums.entry(row).or_insert(0);
            *sum = self.field.add(*sum, c);
        }
        Some(sums.into_iter().rev().map(|(row, c)| (row.to_vec(), c)).collect())
    }

    /// The same, with its terms in an order.
    pub(super) fn ordered(&self, f: &Poly, vars: &[Var], order: Order) -> Option<Polynomial<u64>> {
        Some(Polynomial::new(vars.len(), order, self.image(f, vars)?.terms()))
    }

    /// The images that are not zero.
    pub(super) fn images(
        &self,
        polys: &[Poly],
        vars: &[Var],
        order: Order,
    ) -> Option<Vec<Polynomial<u64>>> {
        let images = polys.iter().map(|f| self.ordered(f, vars, order));
        images.filter(|f| f.as_ref().is_none_or(|f| !f.is_zero())).collect()
    }
}

impl FromIterator<(Vec<u32>, u64)> for Residues {
    fn from_iter<T: IntoIterator<Item = (Vec<u32>, u64)>>(terms: T) -> Self {
        let (support, coefficients) = terms.into_iter().filter(|&(_, c)| c != 0).unzip();
        Self { support, coefficients }
    }
}

impl From<&UniPoly> for Residues {
    fn from(poly: &UniPoly) -> Self {
        poly.coefficients().iter().enumerate().rev().map(|(i, &c)| (vec![i as u32], c)).collect()
    }
}

impl From<&Polynomial<u64>> for Residues {
    fn from(poly: &Polynomial<u64>) -> Self {
        poly.terms().map(|(monomial, &c)| (monomial.exponents().to_vec(), c)).collect()
    }
}

impl Residues {
    pub fn terms(&self) -> impl Iterator<Item = (&[u32], u64)> {
        self.support.iter().map(Vec::as_slice).zip(self.coefficients.iter().copied())
    }

    pub(super) fn monic(mut self, field: Field) -> Self {
        let inverse = self.coefficients.first().and_then(|&c| field.inv(c)).unwrap_or(0);
        modular::kernels::scale(field, &mut self.coefficients, inverse);
        self
    }

    pub(super) fn is_proportional_to(&self, other: &Self, field: Field) -> bool {
        let (own, theirs): (BTreeMap<_, _>, BTreeMap<_, _>) =
            (self.terms().collect(), other.terms().collect());
        let ratios: Vec<_> =
            own.values().zip(theirs.values()).map(|(&a, &b)| field.div(a, b)).collect();
        own.keys().eq(theirs.keys()) && ratios.iter().all(|ratio| *ratio == ratios[0])
    }
}
