//! Building a polynomial from loose terms.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::packing::Packing;
use super::polynomial::Terms;
use super::{Poly, Var};

/// Collects terms in any order, repeats included, and sorts them once.
pub struct PolyBuilder {
    vars: Vec<Var>,
    /// Where each of the sorted variables stands among the caller's.
    places: Vec<usize>,
    exponents: Vec<u32>,
    coefficients: Vec<BigInt>,
    degree: u32,
}

impl PolyBuilder {
    /// Starts a polynomial in distinct variables, given in any order.
    pub fn new(vars: &[Var]) -> Self {
        let mut places: Vec<usize> = (0..vars.len()).collect();
        places.sort_by_key(|&place| &vars[place]);
        let vars = places.iter().map(|&place| vars[place].clone()).collect();
        Self { vars, places, exponents: Vec::new(), coefficients: Vec::new(), degree: 0 }
    }

    /// Adds a term, whose total degree must be within the limit.
    pub fn push(&mut self, exponents: &[u32], coefficient: BigInt) {
        if !coefficient.is_zero() {
            self.exponents.extend(self.places.iter().map(|&place| exponents[place]));
            self.coefficients.push(coefficient);
            self.degree = self.degree.max(exponents.iter().sum());
        }
    }

    pub fn finish(self) -> Poly {
        self.finish_scaled(BigRational::one())
    }

    /// The sum of the terms, times `scale`.
    pub fn finish_scaled(self, scale: BigRational) -> Poly {
        let width = self.vars.len();
        let mut terms = Terms::new(self.vars.into(), Packing::new(width, self.degree));
        terms.monomials.reserve(self.coefficients.len() * terms.packing.words);
        for term in 0..self.coefficients.len() {
            terms.packing.pack(&self.exponents[term * width..][..width], &mut terms.monomials);
        }
        terms.coefficients = self.coefficients;
        terms.sorted().into_poly(scale)
    }
}

impl Terms {
    /// The sum of two sorted lists of terms that are packed alike. `pause` is called now and then.
    pub(super) fn merged<E>(
        mut self,
        mut other: Self,
        pause: impl Fn() -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut sum = Self::new(self.vars.clone(), self.packing);
        sum.monomials.reserve(self.monomials.len() + other.monomials.len());
        sum.coefficients.reserve(self.len() + other.len());
        let (mut i, mut j) = (0, 0);
        while i < self.len() && j < other.len() {
            if (i + j) % (1 << 14) < 2 {
                pause()?;
            }
            let order = self.monomial(i).cmp(other.monomial(j));
            if order.is_lt() {
                let c = std::mem::take(&mut other.coefficients[j]);
                sum.push(other.monomial(j), c);
            } else {
                let c = std::mem::take(&mut self.coefficients[i]);
                sum.push(
                    self.monomial(i),
                    if order.is_eq() { c + &other.coefficients[j] } else { c },
                );
            }
            (i, j) = (i + usize::from(order.is_ge()), j + usize::from(order.is_le()));
        }
        for (mut rest, start) in [(self, i), (other, j)] {
            sum.monomials.extend_from_slice(&rest.monomials[start * sum.packing.words..]);
            sum.coefficients.extend(rest.coefficients.drain(start..));
        }
        Ok(sum)
    }

    /// Sorts loose terms, none of them zero, and adds those with equal monomials. The sort merges
    /// runs that are already in order.
    pub(super) fn sorted(mut self) -> Self {
        if self.monomials.chunks_exact(self.packing.words).is_sorted_by(|a, b| a > b) {
            return self;
        }
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let mut order: Vec<usize> = (0..coefficients.len()).collect();
        if self.packing.words == 1 {
            order.sort_by(|&a, &b| self.monomials[b].cmp(&self.monomials[a]));
        } else {
            order.sort_by(|&a, &b| self.monomial(b).cmp(self.monomial(a)));
        }
        let mut sorted = Self::new(self.vars.clone(), self.packing);
        sorted.monomials.reserve(self.monomials.len());
        sorted.coefficients.reserve(coefficients.len());
        for equal in order.chunk_by(|&a, &b| self.monomial(a) == self.monomial(b)) {
            let first = std::mem::take(&mut coefficients[equal[0]]);
            sorted.push(
                self.monomial(equal[0]),
                equal[1..].iter().fold(first, |sum, &term| sum + &coefficients[term]),
            );
        }
        sorted
    }
}
