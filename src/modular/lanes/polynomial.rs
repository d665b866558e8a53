//! A polynomial in each lane: a slice of packs, from the constant term up.

use super::{Factor, Lanes, Pack};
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
        &'a T: Factor,
    {
        if a.is_empty() || b.is_empty() {
            return;
        }
        let length = a.len() + b.len() - 1;
        if target.len() < length {
            target.resize(length, Pack::ZERO);
        }
        for (k, entry) in target[..length].iter_mut().enumerate() {
            let first = (k + 1).saturating_sub(b.len());
            *entry = self.sum(entry, a[first..].iter().zip(b[..=k - first].iter().rev()));
        }
    }

    /// Replaces `a` by its remainder modulo `b`, padded to the degree of `b`. `factor` is
    /// `-1 / lc(b)`, and may be left out if that is 1.
    pub fn reduce(&self, a: &mut Vec<Pack>, b: &[Pack], factor: Option<&Pack>) {
        let n = b.len() - 1;
        if a.len() > n {
            // The negated quotient takes the place of the terms that it cancels.
            let (rest, quotient) = a.split_at_mut(n);
            for i in (0..quotient.len()).rev() {
                let top = self.sum(&quotient[i], quotient[i + 1..].iter().zip(b[..n].iter().rev()));
                quotient[i] = factor.map_or(top, |factor| self.mul(factor, &top));
            }
            for (k, entry) in rest.iter_mut().enumerate() {
                *entry = self.sum(entry, quotient.iter().zip(b[..=k].iter().rev()));
            }
        }
        a.resize(n, Pack::ZERO);
    }

    /// The coefficients `1, c_1, c_2, ...`, from the top, of the polynomial whose roots have the
    /// power sums `sums[k] / multiplicity`, by Newton's identities. `sums[0]` is not read.
    pub fn with_power_sums(&self, sums: &[Pack], multiplicity: usize) -> Option<Vec<Pack>> {
        let field = self.field;
        let divisor = |k| field.neg(field.reduce_word((k * multiplicity) as u64));
        let weights = field.inv_all(&(1..sums.len()).map(divisor).collect::<Vec<_>>())?;
        let mut coefficients = Vec::with_capacity(sums.len());
        coefficients.push(self.splat(1));
        for weight in weights {
            let sum = self.sum(&Pack::ZERO, sums[1..].iter().zip(coefficients.iter().rev()));
            coefficients.push(self.mul(&self.scalar(weight), &sum));
        }
        Some(coefficients)
    }
}
