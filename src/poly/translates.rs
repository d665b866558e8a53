//! Products whose terms do not collide, which come apart at a glance.
//!
//! If `f = g h` and no two products of terms have the same monomial, the terms of `f` are translates
//! of those of `h`, one for each term of `g`. The ratio of two terms of `g` carries one translate
//! onto another, so the terms that it carries onto terms of `f` show `h`. The cost does not depend
//! on the degree. This is a guess, which a division confirms.

use super::polynomial::Terms;
use super::{Poly, newton};
use crate::base::{Context, Error, Result};

/// The ratios of the leading term to so many others are tried, and as many of the last term.
const RATIOS: usize = 4;

/// Whether the terms are so far apart that they seldom collide in a product.
pub(super) fn is_scattered(poly: &Poly) -> bool {
    newton::is_thin(poly) && 2 * poly.term_count() < poly.total_degree() as usize
}

/// Two proper factors of a polynomial that no variable divides, if it is scattered and they show.
pub(super) fn split(poly: &Poly, ctx: &Context) -> Result<Option<[Poly; 2]>> {
    let (terms, count) = (&*poly.terms, poly.term_count());
    if count < 4 || !is_scattered(poly) {
        return Ok(None);
    }
    let monomials: Vec<&[u64]> = (0..count).map(|term| terms.monomial(term)).collect();
    let (c, mut moved) = (&terms.coefficients, Vec::new());
    for [from, to] in (1..count).take(RATIOS).flat_map(|k| [[0, k], [count - 1, count - 1 - k]]) {
        let mut translate = Terms::new(terms.vars.clone(), terms.packing);
        for (term, monomial) in monomials.iter().enumerate() {
            ctx.check()?;
            let shift = monomials[to].iter().zip(monomials[from]).map(|(m, n)| m.wrapping_sub(*n));
            moved.clear();
            moved.extend(monomial.iter().zip(shift).map(|(m, shift)| m.wrapping_add(shift)));
            if let Ok(image) = monomials.binary_search_by(|other| moved[..].cmp(other))
                && &c[image] * &c[from] == &c[term] * &c[to]
            {
                translate.push(monomial, c[term].clone());
            }
        }
        if translate.len() > 1 {
            let factor = translate.into_poly(poly.content.clone()).without_monomial().primitive();
            if let Some(rest) = try_divide(poly, &factor, ctx)? {
                return Ok(Some([factor, rest]));
            }
        }
    }
    Ok(None)
}

/// The quotient, if there is one within the limits.
pub(super) fn try_divide(dividend: &Poly, divisor: &Poly, ctx: &Context) -> Result<Option<Poly>> {
    match dividend.checked_div(divisor, ctx) {
        Err(Error::Limit(_)) => Ok(None),
        outcome => outcome,
    }
}
