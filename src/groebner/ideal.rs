//! Operations on ideals, each by one elimination (Cox, Little and O'Shea, chapter 4).

use std::slice;

use super::exact::contains_all;
use super::route::{basis, eliminate};
use crate::base::{Context, Result};
use crate::modular::Order;
use crate::poly::{Poly, Var};

/// The ideals of the polynomials in some variables, each given by generators.
#[derive(Clone, Copy)]
pub struct Ideals<'a> {
    pub vars: &'a [Var],
    pub ctx: &'a Context,
}

impl Ideals<'_> {
    /// The reduced basis by degree.
    pub fn basis(self, ideal: &[Poly]) -> Result<Vec<Poly>> {
        basis(ideal, self.vars, Order::Tdeg, self.ctx)
    }

    pub fn contains(self, ideal: &[Poly], members: &[Poly]) -> Result<bool> {
        contains_all(&self.basis(ideal)?, members, self.vars, Order::Tdeg, self.ctx)
    }

    pub fn product(self, a: &[Poly], b: &[Poly]) -> Result<Vec<Poly>> {
        let products = a.iter().flat_map(|f| b.iter().map(move |g| f.mul(g, self.ctx)));
        self.basis(&products.collect::<Result<Vec<_>>>()?)
    }

    fn new_variable(self, a: &[Poly], b: &[Poly]) -> Var {
        Var::fresh("_U", &[self.vars, &Poly::others(a.iter().chain(b), &[])].concat())
    }

    /// The part of `u a + (1 - u) b` that is free of `u`.
    pub fn intersection(self, a: &[Poly], b: &[Poly]) -> Result<Vec<Poly>> {
        let u = self.new_variable(a, b);
        let (first, second) = (Poly::from(&u), &Poly::one() - &(&u).into());
        let terms = a.iter().map(|f| [f, &first]).chain(b.iter().map(|f| [f, &second]));
        let generators =
            terms.map(|[f, factor]| f.mul(factor, self.ctx)).collect::<Result<Vec<_>>>()?;
        eliminate(&generators, &[u], self.vars, self.ctx)
    }

    /// The intersection of one ideal for each generator that is not zero.
    fn for_all(
        self,
        polys: &[Poly],
        ideal: impl Fn(&Poly) -> Result<Vec<Poly>>,
    ) -> Result<Vec<Poly>> {
        let mut ideals = polys.iter().filter(|f| !f.is_zero()).map(ideal);
        let first = ideals.next().unwrap_or_else(|| Ok(vec![Poly::one()]))?;
        ideals.try_fold(first, |so_far, next| self.intersection(&so_far, &next?))
    }

    /// The polynomials whose products with all of `b` are in `a`. For one `f`, that is the
    /// intersection with its multiples, over `f`.
    pub fn quotient(self, a: &[Poly], b: &[Poly]) -> Result<Vec<Poly>> {
        self.for_all(b, |f| {
            let f = &f.primitive_in(self.vars, self.ctx)?;
            let multiples = self.intersection(a, slice::from_ref(f))?;
            self.basis(
                &multiples.iter().map(|g| g.exact_div(f, self.ctx)).collect::<Result<Vec<_>>>()?,
            )
        })
    }

    /// The same with any power of `b`. For one `f`, that is the part of `a + (u f - 1)` free of `u`.
    pub fn saturation(self, a: &[Poly], b: &[Poly]) -> Result<Vec<Poly>> {
        self.for_all(b, |f| {
            let (generators, u) = self.with_inverse(a, f)?;
            eliminate(&generators, &[u], self.vars, self.ctx)
        })
    }

    /// Whether a power of each member is in the ideal: whether that has no zero at which the member
    /// has an inverse.
    pub fn radical_contains(self, ideal: &[Poly], members: &[Poly]) -> Result<bool> {
        members.iter().try_fold(true, |so_far, f| {
            let (generators, u) = self.with_inverse(ideal, f)?;
            let vars = &[self.vars, &[u]].concat();
            Ok(so_far && Ideals { vars, ..self }.contains(&generators, &[Poly::one()])?)
        })
    }

    fn with_inverse(self, ideal: &[Poly], f: &Poly) -> Result<(Vec<Poly>, Var)> {
        let u = self.new_variable(ideal, slice::from_ref(f));
        Ok(([ideal, &[&f.mul(&(&u).into(), self.ctx)? - &Poly::one()]].concat(), u))
    }
}
