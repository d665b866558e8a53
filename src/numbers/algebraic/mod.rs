//! Algebraic numbers: how they are made, and how their fields are joined.

mod approximation;
mod compositum;
mod isolation;
mod memo;
mod radical;
mod roots;

pub use approximation::ComplexRoot;
pub use compositum::compositum;
pub use isolation::enclose_root;
pub use radical::{power_of_fraction, power_of_minus_one, radical};
pub use roots::{Roots, real_root};

use num_bigint::BigInt;

use super::enclosure::{Enclosures, vanishing};
use crate::base::ball::Ball;
use crate::base::{Context, Error, Result, limits};
use crate::poly::{
    Definition, Poly, RatFun, Relation, Tower, Var, irreducible_factors, square_free,
};

pub fn imaginary_unit() -> RatFun {
    let relation = Relation { tail: vec![(-1).into(), Poly::zero()] };
    (&Var::defined(Definition::ImaginaryUnit, Some(relation))).into()
}

/// A generator, unless its text or its field is too large.
pub fn generator(definition: Definition, relation: Option<Relation>) -> Result<Var> {
    let var = Var::defined(definition, relation);
    if var.name().len() > limits::MAX_GENERATOR_TEXT || var.depth() > 64 {
        return Err(Error::Limit(format!(
            "a root would pass the limit of {} characters, or of 64 roots within each other",
            limits::MAX_GENERATOR_TEXT
        )));
    }
    Tower::generated([&var]).degree().map(|_| var)
}

/// The root of a minimal polynomial in `_Z`: a new generator, unless the polynomial is linear.
pub fn root_of(minimal: &Poly, definition: Definition) -> Result<Poly> {
    match Relation::new(minimal, &Definition::unknown()) {
        Relation { mut tail } if tail.len() == 1 => Ok(tail.remove(0)),
        relation => Ok((&generator(definition, Some(relation))?).into()),
    }
}

/// The one of some coprime polynomials in `_Z` that has a root, given by discs around it.
fn vanishing_factor(
    factors: Vec<Poly>,
    root: impl Fn(u64) -> Result<Ball>,
    ctx: &Context,
) -> Result<Poly> {
    let value = |f: &Poly, bits| {
        Enclosures::new(bits, ctx).with(&Definition::unknown(), root(bits)?).poly(f)
    };
    vanishing(factors, 1, ctx, value)?
        .pop()
        .ok_or_else(|| Error::internal("no factor has the root"))
}

/// The minimal polynomial over a field, of a root of a square-free polynomial in `_Z` over it.
fn minimal_over(
    f: &Poly,
    tower: &Tower,
    root: impl Fn(u64) -> Result<Ball>,
    ctx: &Context,
) -> Result<Poly> {
    vanishing_factor(irreducible_factors(f, tower, ctx)?.collect(), root, ctx)
}

/// The monic minimal polynomial of a number over Q. The norm of `x` less the number is its power.
pub fn minimal_polynomial(number: &Poly, x: &Var, ctx: &Context) -> Result<Poly> {
    let tower = Tower::of([number]);
    tower.degree()?;
    let minimal = square_free_part(&tower.norm(&(&Poly::from(x) - number), ctx)?, ctx)?;
    minimal.exact_div(&minimal.leading_number(), ctx)
}

/// The normalized product of the irreducible factors.
pub fn square_free_part(f: &Poly, ctx: &Context) -> Result<Poly> {
    Poly::product(square_free(f, ctx)?.factors.iter().map(|factor| &factor.base), ctx)?
        .normalized(ctx)
}

/// The cyclotomic polynomial in `_Z` whose roots have this order. It is refused if its degree over
/// `halves` passes the limit for a field.
pub fn cyclotomic(order: &BigInt, halves: u32, ctx: &Context) -> Result<Poly> {
    // Below this bound lies every order whose polynomial has a degree within the limit.
    let bound = 16 * limits::MAX_FIELD_DEGREE;
    let order = u64::try_from(order).ok().filter(|&n| n <= bound).unwrap_or(u64::MAX);
    limits::check_field_degree(order as f64 / 16.0)?;
    let mut rest = order;
    let z = [Definition::unknown()];
    let mut f = &Poly::from(&z[0]) - &Poly::one();
    for prime in 2..=order {
        let mut is_first = true;
        while rest.is_multiple_of(prime) {
            let raised = f.substitute(&z, &[Poly::monomial(&z, &[prime as u32])], ctx)?;
            f = if is_first { raised.exact_div(&f, ctx)? } else { raised };
            (rest, is_first) = (rest / prime, false);
        }
    }
    limits::check_field_degree(f64::from(f.total_degree() / halves)).map(|()| f)
}
