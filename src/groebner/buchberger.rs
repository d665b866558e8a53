//! Buchberger's algorithm.

use super::division::{Element, PolyRing};
use super::pairs::{CriticalPair, Pairs};
use super::ring::Ring;
use crate::base::{Result, Unit};
use crate::modular::{Monomial, Sparse};

/// One division of the algorithm.
pub struct Division<'a, C> {
    /// The members whose S-polynomial is divided, or `None` for a generator.
    pub pair: Option<[usize; 2]>,
    pub dividend: &'a Sparse<C>,
    /// Unless it is zero, it is the next member.
    pub remainder: &'a Sparse<C>,
}

impl<R: Ring> PolyRing<'_, R> {
    /// The reduced Gröbner basis of non-zero generators, by ascending leading monomials. It gives
    /// up when `watch` says to stop.
    ///
    /// Pairs are taken by least sugar (Giovini, Mora, Niesi, Robbiano and Traverso, 1991). The cost
    /// is doubly exponential at worst.
    pub fn buchberger(
        self,
        mut generators: Vec<Element<R>>,
        watch: &mut dyn FnMut(Division<R::Element>) -> Result<bool>,
    ) -> Result<Option<Vec<Element<R>>>> {
        let Self { order, ctx, .. } = self;
        generators.sort_by(|f, g| {
            g.degree().cmp(&f.degree()).then_with(|| order.compare(g.lead(), f.lead()))
        });
        let (mut members, mut pairs) = (Vec::<Element<R>>::new(), Pairs::default());
        let progress = ctx.task("computing a Gröbner basis", Unit::Polynomial);
        loop {
            progress.report(members.len() as u64, None);
            let is_due = |f: &mut Element<R>| {
                pairs.pending.last().is_none_or(|pair| u64::from(f.degree()) <= pair.sugar)
            };
            let (pair, sugar, dividend) = if let Some(f) = generators.pop_if(is_due) {
                (None, f.degree().into(), f)
            } else if let Some(CriticalPair { members: [i, j], sugar, .. }) = pairs.pending.pop() {
                (Some([i, j]), sugar, self.s_polynomial(&members[i], &members[j])?)
            } else {
                break;
            };
            let mut divisors: Vec<_> = pairs.minimal().iter().map(|&i| &members[i]).collect();
            divisors.sort_by_key(|g| g.term_count());
            let rest = self.remainder(dividend.clone(), divisors.iter().copied())?.multiple;
            let remainder = self.normalized(rest)?;
            if !watch(Division { pair, dividend: &dividend, remainder: &remainder })? {
                return Ok(None);
            }
            if remainder.is_zero() {
                continue;
            }
            if remainder.degree() == 0 {
                return Ok(Some(vec![remainder]));
            }
            pairs.insert(remainder.lead(), sugar.max(remainder.degree().into()));
            members.push(remainder);
            pairs.pending.sort_by(|a, b| {
                b.sugar
                    .cmp(&a.sugar)
                    .then_with(|| order.compare(Monomial(&b.lcm), Monomial(&a.lcm)))
            });
        }
        self.interreduce(pairs.minimal().iter().map(|&i| members[i].clone()).collect()).map(Some)
    }

    /// The same, unless its work would pass a budget. A division counts as the words of all the
    /// members so far, times those of their longest coefficient.
    pub fn within_budget(
        self,
        generators: Vec<Element<R>>,
        mut budget: f64,
    ) -> Result<Option<Vec<Element<R>>>> {
        let (mut total, mut longest) = (0.0, 1.0f64);
        self.buchberger(generators, &mut |Division { remainder, .. }| {
            for words in remainder.coefficients().iter().map(|c| self.ring.words(c) as f64) {
                (total, longest) = (total + words, longest.max(words));
            }
            budget -= total * longest;
            Ok(budget > 0.0)
        })
    }

    /// The reduced basis that is left of a basis of forms when their last variable is 1.
    pub fn dehomogenized(self, forms: &[Element<R>]) -> Result<Vec<Element<R>>> {
        self.interreduce(forms.iter().map(Sparse::dehomogenized).collect())
    }

    /// The reduced basis from any Gröbner basis.
    pub fn interreduce(self, mut basis: Vec<Element<R>>) -> Result<Vec<Element<R>>> {
        basis.sort_by(|f, g| self.order.compare(f.lead(), g.lead()));
        let mut reduced: Vec<Element<R>> = Vec::new();
        for f in basis {
            if !Sparse::any_lead_divides(&reduced, &f.lead()) {
                reduced.push(self.normalized(self.remainder(f, &reduced)?.multiple)?);
            }
        }
        Ok(reduced)
    }

    /// Generators of the same ideal, each of which is its own remainder by the others.
    pub fn autoreduce(self, mut pending: Vec<Element<R>>) -> Result<Vec<Element<R>>> {
        let mut kept: Vec<Element<R>> = Vec::new();
        while let Some(f) = pending.pop() {
            let rest = self.normalized(self.remainder(f, &kept)?.multiple)?;
            if !rest.is_zero() {
                pending.extend(kept.extract_if(.., |g| rest.lead().divides(g.lead())));
                kept.push(rest);
            }
        }
        self.interreduce(kept)
    }

    /// Whether some polynomials are a Gröbner basis, by Buchberger's criterion on the pairs that
    /// the algorithm would take.
    pub fn is_basis(self, polys: &[Element<R>]) -> Result<bool> {
        let mut pairs = Pairs::default();
        polys.iter().for_each(|f| pairs.insert(f.lead(), f.degree().into()));
        let progress = self.ctx.task("proving a Gröbner basis", Unit::Pair);
        for (&CriticalPair { members: [i, j], .. }, done) in pairs.pending.iter().zip(0..) {
            progress.report(done, Some(pairs.pending.len() as u64));
            if !self.remainder(self.s_polynomial(&polys[i], &polys[j])?, polys)?.multiple.is_zero()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
