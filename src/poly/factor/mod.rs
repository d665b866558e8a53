//! Factorization over Q.

mod multivariate;
mod shapes;
mod univariate;

use super::images::{Grading, Monomials};
use super::{Cofactors, Poly, cofactors, translates};
use crate::base::{Context, Result};
use crate::poly::Tower;

/// A power of a primitive polynomial that is not constant.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Factor {
    pub base: Poly,
    pub multiplicity: u32,
}

/// A polynomial as a number times powers of coprime polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    pub unit: Poly,
    pub factors: Vec<Factor>,
}

/// The irreducible factors over the field of the coefficients, the simplest first. A number has none.
pub fn factor(poly: &Poly, ctx: &Context) -> Result<Factorization> {
    if poly.is_algebraic() {
        return super::factor_over(poly, &Tower::of([poly]), ctx);
    }
    let mut factors = variable_factors(poly);
    let mut pieces = Vec::from_iter((poly.term_count() > 1).then(|| poly.without_monomial()));
    while let Some(piece) = pieces.pop() {
        if let Some(parts) = translates::split(&piece, ctx)? {
            pieces.extend(parts);
            continue;
        }
        for Factor { base, multiplicity } in repeated_factors(&piece, ctx)? {
            let bases = shapes::factors(&base, ctx)?;
            factors.extend(bases.into_iter().map(|base| Factor { base, multiplicity }));
        }
    }
    factors.sort();
    factors.dedup_by(|later, kept| {
        let is_same = later.base == kept.base;
        kept.multiplicity += if is_same { later.multiplicity } else { 0 };
        is_same
    });
    Ok(Factorization { unit: poly.content().clone().into(), factors })
}

/// Those over a field that holds the coefficients, without their multiplicities.
pub fn irreducible_factors(
    poly: &Poly,
    tower: &Tower,
    ctx: &Context,
) -> Result<impl Iterator<Item = Poly> + use<>> {
    Ok(super::factor_over(poly, tower, ctx)?.factors.into_iter().map(|factor| factor.base))
}

/// The product of the irreducible factors of each multiplicity, by ascending multiplicity.
pub fn square_free(poly: &Poly, ctx: &Context) -> Result<Factorization> {
    if poly.is_algebraic() {
        return super::extension::factor::square_free(poly, ctx);
    }
    let mut factors = repeated_factors(poly, ctx)?;
    for factor in variable_factors(poly) {
        match factors.binary_search_by_key(&factor.multiplicity, |other| other.multiplicity) {
            Ok(place) => factors[place].base = factors[place].base.mul(&factor.base, ctx)?,
            Err(place) => factors.insert(place, factor),
        }
    }
    Ok(Factorization { unit: poly.content().clone().into(), factors })
}

fn variable_factors(poly: &Poly) -> Vec<Factor> {
    let lows =
        poly.vars().iter().zip(poly.degree_ranges(poly.vars())).filter(|(_, range)| range.low > 0);
    lows.map(|(var, range)| Factor { base: var.into(), multiplicity: range.low }).collect()
}

/// The square-free decomposition, without the factors that are variables.
///
/// Yun's algorithm works with any derivation `D` under which no irreducible factor `h` divides
/// `D h`. Multiplying each term by its weighted degree is one, if no factor is homogeneous for the
/// weights. It serves all the variables at once, and keeps the polynomial sparse.
fn repeated_factors(poly: &Poly, ctx: &Context) -> Result<Vec<Factor>> {
    if poly.term_count() < 2 {
        return Ok(Vec::new());
    }
    let whole = poly.without_monomial().primitive();
    if shapes::is_visibly_irreducible(&whole, ctx)? {
        return Ok(vec![Factor { base: whole, multiplicity: 1 }]);
    }
    let vars = whole.vars();
    let grading = Grading::isolating(&[&Monomials::of(&whole, vars)], &mut ctx.rng(&whole), ctx)?;
    let derive = |p: &Poly| {
        let weight = |var| vars.binary_search(var).map_or(0, |place| grading.weights[place]);
        let own = Grading { weights: p.vars().iter().map(weight).collect(), ..grading };
        p.map_terms(|row| own.grade(row))
    };
    let Cofactors { gcd, left: mut rest, right: mut slope } =
        cofactors(&whole, &derive(&whole), ctx)?;
    if gcd.is_one() {
        return Ok(vec![Factor { base: whole, multiplicity: 1 }]);
    }
    let (mut factors, mut multiplicity) = (Vec::new(), 0);
    while !rest.is_constant() {
        ctx.check()?;
        let Cofactors { gcd: base, left, right } =
            cofactors(&rest, &(&slope - &derive(&rest)), ctx)?;
        (rest, slope, multiplicity) = (left, right, multiplicity + 1);
        if !base.is_constant() {
            factors.push(Factor { base, multiplicity });
        }
    }
    Ok(factors)
}

#[cfg(test)]
mod tests;
