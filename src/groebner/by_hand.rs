//! Division and Buchberger's algorithm with all that a reader would write down.

use super::division::PolyRing;
use super::exact::{exactly, leading_term};
use super::ring::{Exact, Ring};
use crate::base::{Context, Result};
use crate::modular::Order;
use crate::poly::{Poly, RatFun, Var};

/// The quotients of `f` by some divisors, and then its remainder. It takes one term at a time.
pub fn division(
    f: &RatFun,
    divisors: &[RatFun],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<Vec<RatFun>> {
    let lead = |f: &RatFun| {
        let term = leading_term(f.numerator(), vars, order);
        Ok((
            RatFun::new(term.polynomial(vars, ctx)?, f.denominator().clone(), ctx)?,
            term.exponents,
        ))
    };
    let leads = divisors.iter().map(lead).collect::<Result<Vec<_>>>()?;
    let (mut rest, mut parts) = (f.clone(), vec![RatFun::from(0); divisors.len() + 1]);
    while !rest.is_zero() {
        let (term, exponents) = lead(&rest)?;
        let fits = |(own, powers): &(RatFun, Vec<u32>)| {
            !own.is_zero() && powers.iter().zip(&exponents).all(|(a, b)| a <= b)
        };
        let (k, part, taken) = match leads.iter().position(fits) {
            Some(k) => {
                let quotient = term.div(&leads[k].0, ctx)?;
                (k, quotient.clone(), quotient.mul(&divisors[k], ctx)?)
            }
            None => (divisors.len(), term.clone(), term),
        };
        (parts[k], rest) = (parts[k].add(&part, ctx)?, rest.sub(&taken, ctx)?);
    }
    Ok(parts)
}

/// One division of Buchberger's algorithm, for a reader.
pub struct ShownDivision {
    /// The members whose S-polynomial is divided, or `None` for a generator.
    pub pair: Option<[usize; 2]>,
    pub dividend: Poly,
    /// Unless it is zero, it is the next member.
    pub remainder: Poly,
}

pub struct Derivation {
    pub divisions: Vec<ShownDivision>,
    pub basis: Vec<Poly>,
}

/// The divisions of Buchberger's algorithm and its result, unless there are more than `most` or a
/// remainder has more than so many words.
pub fn derivation(
    generators: &[Poly],
    vars: &[Var],
    order: Order,
    most: usize,
    ctx: &Context,
) -> Result<Option<Derivation>> {
    exactly!(generators, vars, order, ctx, |polys| {
        let mut shown = Vec::new();
        let basis = polys.buchberger(polys.import(generators, vars), &mut |division| {
            let [dividend, remainder] =
                [division.dividend, division.remainder].map(|f| polys.ring.export(f, vars, ctx));
            shown.push(ShownDivision {
                pair: division.pair,
                dividend: dividend?,
                remainder: remainder?,
            });
            let words: u64 =
                division.remainder.coefficients().iter().map(|c| polys.ring.words(c)).sum();
            Ok(shown.len().max(words as usize) <= most)
        })?;
        basis
            .map(|basis| Ok(Derivation { divisions: shown, basis: polys.export(&basis, vars)? }))
            .transpose()
    })
}
