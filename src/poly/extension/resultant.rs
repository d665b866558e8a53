//! Resultants and norms over a number field.

use crate::base::{Context, Result};
use crate::poly::{self, Poly, Var};

use super::Tower;

/// The resultant is a polynomial in the coefficients, and no leading one is zero. So it is that
/// with unknowns for the numbers, reduced by the relations.
pub fn resultant(a: &Poly, b: &Poly, var: &Var, ctx: &Context) -> Result<Poly> {
    let numbers = Var::union(a.numbers().iter().chain(b.numbers()));
    let taken = [a.vars(), b.vars()].concat();
    let unknown = |k: usize| Var::fresh(&format!("_a{k}"), &taken);
    let unknowns: Vec<Var> = (0..numbers.len()).map(unknown).collect();
    let [a, b] = [a, b].map(|f| f.renamed(&numbers, &unknowns));
    poly::resultant(&a, &b, var, ctx)?.renamed(&unknowns, &numbers).reduced(ctx)
}

impl Tower {
    /// The product of the conjugates of `f`, which is over Q: its resultant with each relation in
    /// turn, from the top.
    pub fn norm(&self, f: &Poly, ctx: &Context) -> Result<Poly> {
        let unknown = [Var::fresh("_a", f.vars())];
        self.generators().chunks(1).try_rfold(f.clone(), |f, top| {
            let Some(relation) = top[0].relation() else { return Ok(f) };
            let minimal = relation.polynomial(&unknown[0], ctx)?;
            poly::resultant(&minimal, &f.renamed(top, &unknown), &unknown[0], ctx)
        })
    }
}
