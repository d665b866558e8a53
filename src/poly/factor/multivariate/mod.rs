//! Factors in several variables, from one image in one variable.
//!
//! A [`Grading`] gives the polynomial a monomial leading coefficient in a new variable `x`. The
//! image at an integer point `a` is factored over Z. For most points it has no more factors than the
//! polynomial (Hilbert), and it never has fewer.
//!
//! The factors are lifted modulo a prime along the curve `y_j = a_j exp(w_j t)`, on which the term
//! `c y^e` is `c a^e exp((w.e) t)`. Its derivatives at 0 are a geometric sequence with the ratio
//! `w.e`, so twice as many derivatives as terms determine a coefficient, whatever its degrees. The
//! cost is quadratic in the length of the factors' coefficients in `x`.
//!
//! A candidate counts once it divides the polynomial. It is irreducible, as its image is.

mod reading;
mod split;

use self::reading::read_factors;
use self::split::Split;
use super::univariate;
use crate::base::{Context, Result};
use crate::poly::images::{Graded, Grading, Monomials};
use crate::poly::{Poly, size};

/// Divisors whose product is the polynomial.
pub(super) struct PartialFactorization {
    pub irreducible: Vec<Poly>,
    /// Proper divisors that are still to be factored.
    pub unsettled: Vec<Poly>,
}

/// Splits a primitive, square-free polynomial that no variable divides.
pub(super) fn pieces(poly: &Poly, ctx: &Context) -> Result<PartialFactorization> {
    let complete = |irreducible| Ok(PartialFactorization { irreducible, unsettled: Vec::new() });
    let (vars, mut rng) = (poly.vars(), ctx.rng(poly));
    let monomials = Monomials::of(poly, vars);
    let grading = Grading::isolating(&[&monomials], &mut rng, ctx)?;
    let lowest = (0..vars.len()).min_by_key(|&place| monomials.highs[place]).unwrap_or(0);
    let plain = Grading::by_variable(&monomials, lowest);
    // The factors 2 and 8 are estimates: the time is quadratic in the degree, so an image in one
    // variable, which may prove irreducibility, then costs a fraction of a graded one.
    if grading.degree > 2 * plain.degree {
        let content = poly.content_in(&vars[lowest..=lowest], ctx)?;
        if !content.is_one() {
            let unsettled = vec![poly.exact_div(&content, ctx)?, content];
            return Ok(PartialFactorization { irreducible: Vec::new(), unsettled });
        }
        size::check_dense_degree("factorization", plain.degree, univariate::MAX_FACTORED_DEGREE)?;
        let graded = Graded::new(poly, vars, &monomials, &plain);
        for round in 0..1 + u32::from(grading.degree > 8 * plain.degree) * 4 {
            if plain.degree == 1 || Split::draw(&graded, round, &mut rng, ctx)?.parts.len() == 1 {
                return complete(vec![poly.clone()]);
            }
        }
    }
    size::check_dense_degree("factorization", grading.degree, univariate::MAX_FACTORED_DEGREE)?;
    let graded = Graded::new(poly, vars, &monomials, &grading);
    let mut split = Split::draw(&graded, 0, &mut rng, ctx)?;
    // Too few terms of the series, or an image with too many factors, look the same. So each round
    // allows more terms and tries another point.
    let (mut limit, mut round) = (2 * graded.longest_level() + 16, 0);
    while split.parts.len() > 1 {
        let (mut found, rest) = read_factors(&split, poly, limit, &mut rng, ctx)?;
        if found.len() + 1 == split.parts.len() {
            found.push(rest);
            return complete(found);
        }
        if !found.is_empty() {
            return Ok(PartialFactorization { irreducible: found, unsettled: vec![rest] });
        }
        (limit, round) = (limit.saturating_mul(2).min(1 << 30), round + 1);
        let other = Split::draw(&graded, round, &mut rng, ctx)?;
        if other.parts.len() <= split.parts.len() {
            split = other;
        }
    }
    complete(vec![poly.clone()])
}
