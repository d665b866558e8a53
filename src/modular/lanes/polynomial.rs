//! A polynomial in each lane: a slice of packs, from the constant term up.

use super::tasks::Correlation;
use super::{Lanes, Multiplicand, Pack, RUN};
use crate::modular::UniPoly;

impl Lanes {
    /// Drops the top coefficients that are zero in every lane.
    pub fn trim(polynomial: &mut Vec<Pack>) {
        while polynomial.last() == Some(&Pack::ZERO) {
            polynomial.pop();
        }
    }

    /// The polynomial in one lane.
    pub fn polynomial(&self, packs: &[Pack], lane: usize) -> UniPoly {
        UniPoly::new(packs.iter().map(|pack| self.get(pack, lane)).collect())
    }

    /// `target += a b`.
    pub fn add_product<'a, T>(&self, target: &mut Vec<Pack>, a: &'a [T], b: &[Pack])
    where
        &'a T: Multiplicand,
    {
        if a.is_empty() || b.is_empty() {
            return;
        }
        let length = a.len() + b.len() - 1;
        if target.len() < length {
            target.resize(length, Pack::ZERO);
        }
        self.add_low_product(&mut target[..length], a, b);
    }

    /// Adds as many of the lowest coefficients of `a b` as `target` has.
    pub fn add_low_product<'a, T>(&self, target: &mut [Pack], a: &'a [T], b: &[Pack])
    where
        &'a T: Multiplicand,
    {
        for (part, first) in a.chunks(RUN).zip((0..).step_by(RUN)).filter(|_| !b.is_empty()) {
            let (length, last) = (part.len(), part.len() - 1);
            let (a, shift) = (|i: usize| &part[last - i], (first + last) as isize);
            self.run(Correlation { target, a, length, shift, b });
        }
    }

    /// The sums of `a[i] b[k + i]`, for `k < count`: the transpose of a product.
    pub fn correlation(&self, count: usize, a: &[Pack], b: &[Pack]) -> Vec<Pack> {
        let mut target = vec![Pack::ZERO; count];
        for (part, first) in a.chunks(RUN).zip((0..).step_by(RUN)).filter(|_| !b.is_empty()) {
            let (a, length, shift) = (|i: usize| &part[i], part.len(), -(first as isize));
            self.run(Correlation { target: &mut target, a, length, shift, b });
        }
        target
    }

    /// The coefficients `1, c_1, c_2, ...`, from the top, of the polynomial whose roots have the
    /// power sums `sums[k] / multiplicity`, by Newton's identities. `sums[0]` is not read.
    pub fn with_power_sums(&self, sums: &[Pack], multiplicity: usize) -> Option<Vec<Pack>> {
        let field = self.field;
        let divisor = |k| field.neg(field.reduce_word((k * multiplicity) as u64));
        let weights = field.inv_all(&(1..sums.len()).map(divisor).collect::<Vec<_>>())?;
        let mut coefficients = Vec::with_capacity(sums.len());
        coefficients.push(self.one());
        for weight in weights {
            let sum =
                self.sum(&Pack::ZERO, sums[1..=coefficients.len()].iter().rev().zip(&coefficients));
            coefficients.push(self.mul(&self.scalar(weight), &sum));
        }
        Some(coefficients)
    }
}
