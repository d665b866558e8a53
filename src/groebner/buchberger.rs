//! Buchberger's algorithm.

use super::division::{Element, PolyRing};
use super::ring::Ring;
use crate::base::Result;
use crate::modular::{Monomial, Sparse};

struct Generator<C> {
    poly: Sparse<C>,
    /// The degree that it would have if the input were homogeneous.
    sugar: u64,
    /// Whether a later leading monomial divides its own.
    is_redundant: bool,
}

struct CriticalPair {
    members: [usize; 2],
    lcm: Vec<u32>,
    sugar: u64,
}

impl<R: Ring> PolyRing<'_, R> {
    /// The reduced Gröbner basis of non-zero generators, by ascending leading monomials. It gives
    /// up as soon as an integer coefficient has more than `max_bits` bits.
    ///
    /// Pairs are taken by least sugar (Giovini, Mora, Niesi, Robbiano and Traverso, 1991), and pruned
    /// by the criteria of Gebauer and Möller (1988). The cost is doubly exponential at worst.
    pub fn buchberger(
        self,
        mut generators: Vec<Element<R>>,
        max_bits: u64,
    ) -> Result<Option<Vec<Element<R>>>> {
        let Self { ring, order, ctx } = self;
        generators.sort_by(|f, g| {
            g.degree().cmp(&f.degree()).then_with(|| order.compare(g.lead(), f.lead()))
        });
        let (mut members, mut pairs) =
            (Vec::<Generator<R::Element>>::new(), Vec::<CriticalPair>::new());
        for done in 0.. {
            ctx.progress("computing a Gröbner basis", done, None);
            let is_due = |f: &mut Element<R>| {
                pairs.last().is_none_or(|pair| u64::from(f.degree()) <= pair.sugar)
            };
            let (candidate, sugar) = if let Some(f) = generators.pop_if(is_due) {
                let degree = f.degree().into();
                (f, degree)
            } else if let Some(CriticalPair { members: [i, j], sugar, .. }) = pairs.pop() {
                (self.s_polynomial(&members[i].poly, &members[j].poly)?, sugar)
            } else {
                break;
            };
            let mut divisors: Vec<_> =
                members.iter().filter(|m| !m.is_redundant).map(|m| &m.poly).collect();
            divisors.sort_by_key(|g| g.term_count());
            let poly =
                self.normalized(self.remainder(candidate, divisors.iter().copied())?.multiple)?;
            if poly.is_zero() {
                continue;
            }
            if poly.degree() == 0 {
                return Ok(Some(vec![poly]));
            }
            if poly.coefficients().iter().any(|c| ring.bits(c) > max_bits) {
                return Ok(None);
            }
            let sugar = sugar.max(poly.degree().into());
            insert(Generator { poly, sugar, is_redundant: false }, &mut members, &mut pairs);
            pairs.sort_by(|a, b| {
                b.sugar
                    .cmp(&a.sugar)
                    .then_with(|| order.compare(Monomial(&b.lcm), Monomial(&a.lcm)))
            });
        }
        self.interreduce(members.into_iter().filter(|m| !m.is_redundant).map(|m| m.poly).collect())
            .map(Some)
    }

    /// The same through the generators' homogeneous forms, which keep the degrees of the
    /// intermediate polynomials down. The new variable is the least, so no term changes its place.
    pub fn buchberger_on_forms(
        self,
        generators: &[Element<R>],
        max_bits: u64,
    ) -> Result<Option<Vec<Element<R>>>> {
        let homogenized = |f: &Element<R>| {
            let degree = f.degree();
            let terms = f.terms().map(|(m, c)| {
                (m.exponents().iter().copied().chain([degree - m.degree()]), c.clone())
            });
            Sparse::of_terms(f.width() + 1, terms)
        };
        let forms = self.buchberger(generators.iter().map(homogenized).collect(), max_bits)?;
        forms.map(|forms| self.dehomogenized(&forms)).transpose()
    }

    /// The reduced basis that is left of a basis of forms when their last variable is 1.
    pub fn dehomogenized(self, forms: &[Element<R>]) -> Result<Vec<Element<R>>> {
        let affine = |f: &Element<R>| {
            let width = f.width() - 1;
            Sparse::of_terms(width, f.terms().map(|(m, c)| (&m.exponents()[..width], c.clone())))
        };
        self.interreduce(forms.iter().map(affine).collect())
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

    /// Whether polynomials with no leading monomial dividing another are a Gröbner basis, by
    /// Buchberger's criterion on the pairs that the algorithm would take.
    pub fn is_basis(self, polys: &[Element<R>]) -> Result<bool> {
        let (mut members, mut pairs) = (Vec::new(), Vec::new());
        for poly in polys {
            let sugar = poly.degree().into();
            let member = Generator { poly: poly.clone(), sugar, is_redundant: false };
            insert(member, &mut members, &mut pairs);
        }
        for (&CriticalPair { members: [i, j], .. }, done) in pairs.iter().zip(0..) {
            self.ctx.progress("proving a Gröbner basis", done, Some(pairs.len() as u64));
            if !self.remainder(self.s_polynomial(&polys[i], &polys[j])?, polys)?.multiple.is_zero()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Adds a member with the pairs that it needs, and drops those that it makes needless.
fn insert<C>(new: Generator<C>, members: &mut Vec<Generator<C>>, pairs: &mut Vec<CriticalPair>) {
    let lead = new.poly.lead();
    pairs.retain(|pair| {
        !lead.divides(Monomial(&pair.lcm))
            || pair.members.iter().any(|&i| members[i].poly.lead().lcm(lead) == pair.lcm)
    });
    let is_coprime = |pair: &CriticalPair| members[pair.members[0]].poly.lead().is_coprime_to(lead);
    let with = |(i, old): (usize, &Generator<C>)| {
        let lcm = old.poly.lead().lcm(lead);
        let sugar = |m: &Generator<C>| m.sugar + u64::from(lcm[0] - m.poly.lead().degree());
        CriticalPair { members: [i, members.len()], sugar: sugar(old).max(sugar(&new)), lcm }
    };
    let mut candidates: Vec<CriticalPair> =
        members.iter().enumerate().filter(|(_, m)| !m.is_redundant).map(with).collect();
    candidates.sort_by_key(|pair| (pair.lcm[0], !is_coprime(pair), pair.sugar));
    let mut minimal: Vec<CriticalPair> = Vec::new();
    for pair in candidates {
        if !minimal.iter().any(|other| Monomial(&other.lcm).divides(Monomial(&pair.lcm))) {
            minimal.push(pair);
        }
    }
    pairs.extend(minimal.into_iter().filter(|pair| !is_coprime(pair)));
    members.iter_mut().for_each(|m| m.is_redundant |= lead.divides(m.poly.lead()));
    members.push(new);
}
