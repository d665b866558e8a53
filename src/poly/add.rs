//! Sums of polynomials.

use std::convert::Infallible;
use std::ops::{Add, Neg, Sub};

use num_rational::BigRational;
use num_traits::One;

use super::packing::Packing;
use super::polynomial::Terms;
use super::{Poly, Var};
use crate::base::integer;

impl Poly {
    /// The sum of many polynomials, by one merge sort of all their terms.
    pub fn sum<'a>(summands: impl IntoIterator<Item = &'a Self>) -> Self {
        let summands: Vec<&Self> = summands.into_iter().filter(|p| !p.is_zero()).collect();
        if let [only] = summands[..] {
            return only.clone();
        }
        let vars = Var::union(summands.iter().flat_map(|p| p.vars()));
        let degree = summands.iter().map(|p| p.total_degree()).max().unwrap_or(0);
        let scale = super::common_content(summands.iter().copied());
        let packing = Packing::new(vars.len(), degree);
        let mut all = Terms::new(vars.into(), packing);
        summands.into_iter().for_each(|p| all.append(p, &scale));
        all.sorted().into_poly(scale)
    }
}

impl Terms {
    /// Appends the terms of `poly / scale`, which are integers.
    fn append(&mut self, poly: &Poly, scale: &BigRational) {
        let Poly { content, terms } = poly;
        let factor = content.numer() / scale.numer() * (scale.denom() / content.denom());
        self.monomials.extend_from_slice(&terms.packed_for(&self.vars, self.packing));
        if factor.is_one() {
            self.coefficients.extend_from_slice(&terms.coefficients);
        } else {
            self.coefficients.extend(terms.coefficients.iter().map(|c| c * &factor));
        }
    }
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: Self) -> Poly {
        if self.terms == other.terms {
            let content = integer::sum(&self.content, &other.content);
            return self.primitive().scaled(&content);
        }
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let vars = self.terms.vars_with(&other.terms);
        let packing = Packing::new(vars.len(), self.total_degree().max(other.total_degree()));
        let scale = integer::fraction_gcd(&self.content, &other.content);
        let [a, b] = [self, other].map(|p| {
            let mut terms = Terms::new(vars.clone(), packing);
            terms.append(p, &scale);
            terms
        });
        let Ok(sum) = a.merged(b, || Ok::<_, Infallible>(()));
        sum.into_poly(scale)
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        Poly { content: -&self.content, terms: self.terms.clone() }
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: Self) -> Poly {
        self + &-other
    }
}
