//! Roots of odd index that are not algebraic numbers, such as `a^(1/3)`.
//!
//! Each is a generator whose power is its radicand, which has no other root in it. By Kummer's theory
//! they are independent if, for each prime of its index, a radicand has a factor whose multiplicity
//! that prime does not divide, and which no other radicand with that prime in its index has. Their
//! field has an odd degree, so square roots stay independent over it.

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use super::arithmetic::{Rewriting, rewritten, tidy};
use super::square_roots::{index, radicand, roots_in};
use super::{algebraic, angles, mul, power};
use crate::base::{Context, Error, Result};
use crate::poly::{Definition, Poly, RatFun, Var, gcd, square_free};

/// The principal root of a value that is not an algebraic number, nor a negative one.
pub fn odd_root(f: &RatFun, index: u32, ctx: &Context) -> Result<RatFun> {
    let scale = f.numerator().content().abs();
    let root = generator(f.scaled(&scale.recip()), index, ctx)?;
    let exponent = BigRational::new(1.into(), index.into());
    mul(&power(&scale.into(), &exponent, ctx)?, &(&root).into(), ctx)
}

/// The product of the two parts, in independent unknowns. Its factors have their multiplicities.
fn places(f: &RatFun, ctx: &Context) -> Result<Poly> {
    Poly::product(angles::in_half_angles(f, ctx)?.parts(), ctx)
}

fn generator(radicand: RatFun, index: u32, ctx: &Context) -> Result<Var> {
    if let Some(inner) = roots_in([&radicand]).first() {
        return Err(Error::input(format!(
            "only a square root is taken of an expression with {inner} in it"
        )));
    }
    let factors = square_free(&places(&radicand, ctx)?, ctx)?.factors;
    let common = factors.iter().fold(index, |common, factor| common.gcd(&factor.multiplicity));
    if common > 1 {
        return Err(Error::input(format!(
            "the branch of ({radicand})^(1/{index}) is left open, as that is the root of a power with exponent {common}. Write the root that is meant"
        )));
    }
    algebraic::generator(Definition::Radical { radicand, index }, None)
}

/// Adds the odd roots among `generators` to a rewriting of the others, and checks that they are
/// independent.
pub fn join(generators: &[Var], rewriting: &mut Rewriting, ctx: &Context) -> Result<()> {
    let mut roots: Vec<Var> = Vec::new();
    for (var, old) in generators.iter().filter_map(|var| Some((var, radicand(var)?))) {
        if index(var) == 2 {
            continue;
        }
        let new = tidy(rewritten(old, rewriting, ctx)?, ctx)?;
        let root = if new == *old { var.clone() } else { generator(new.clone(), index(var), ctx)? };
        for (other, theirs) in roots.iter().filter_map(|other| Some((other, radicand(other)?))) {
            let may_depend = *other != root && index(other).gcd(&index(var)) > 1;
            if may_depend && !gcd(&places(&new, ctx)?, &places(theirs, ctx)?, ctx)?.is_number() {
                return Err(Error::input(format!(
                    "{var} and {other} cannot be combined, as their radicands share a factor. Write both in the same roots"
                )));
            }
        }
        if root != *var {
            rewriting.insert(var.clone(), (&root).into());
        }
        roots.push(root);
    }
    Ok(())
}
