//! Sums of polynomials.

use std::ops::{Add, Neg, Sub};

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::layout::Layout;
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
        let scale = summands
            .iter()
            .fold(BigRational::zero(), |scale, p| integer::fraction_gcd(&scale, &p.content));
        let layout = Layout::new(vars.len(), degree);
        let mut all = Terms::new(vars.into(), layout);
        for p in summands {
            let factor = p.content.numer() / scale.numer() * (scale.denom() / p.content.denom());
            all.monomials.extend_from_slice(&p.terms.packed_for(&all.vars, layout));
            if factor.is_one() {
                all.coefficients.extend_from_slice(&p.terms.coefficients);
            } else {
                all.coefficients.extend(p.terms.coefficients.iter().map(|c| c * &factor));
            }
        }
        all.sorted().into_poly(scale)
    }
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: Self) -> Poly {
        if self.terms == other.terms {
            let content = integer::sum(&self.content, &other.content);
            return self.primitive().scaled(&content);
        }
        Poly::sum([self, other])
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
