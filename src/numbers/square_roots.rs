//! Square roots that are not algebraic numbers, such as `sqrt(1+t^2)` and `sqrt(Pi)`.
//!
//! Each is a generator whose square is its radicand. The roots in a value are kept independent: no
//! radicand is a square over the others. Otherwise one would be plus or minus a function of the
//! others, and which of the two would depend on the values of the names.

use std::slice;

use num_traits::Signed;

use super::arithmetic::{Rewriting, folded, generators, rewritten, split, tidy};
use super::{angles, is_constant};
use crate::base::{Context, Error, Result, limits};
use crate::poly::{Definition, Poly, RatFun, Var, square_free};

/// A denominator is freed of up to so many roots to see what cancels. Each doubles its degree.
pub const FEW: usize = 3;

/// The radicand of a generator that is such a root, or an [odd](super::odd_roots) one.
pub fn radicand(var: &Var) -> Option<&RatFun> {
    match var.definition()? {
        Definition::Radical { radicand, .. } if !var.is_algebraic() => Some(radicand),
        _ => None,
    }
}

/// The exponent of the power of such a root that is its radicand.
pub fn index(root: &Var) -> u32 {
    match root.definition() {
        Some(Definition::Radical { index, .. }) => *index,
        _ => 1,
    }
}

/// The roots in some values, each after those in its radicand.
pub fn roots_in<'a>(functions: impl IntoIterator<Item = &'a RatFun>) -> Vec<Var> {
    generators(functions).into_iter().filter(|var| radicand(var).is_some()).collect()
}

/// The square roots there.
pub fn in_denominator(f: &RatFun) -> impl DoubleEndedIterator<Item = &Var> {
    f.denominator().vars().iter().filter(|var| radicand(var).is_some() && index(var) == 2)
}

/// The principal square root of a value that is not an algebraic number, nor a negative one.
pub fn square_root(f: &RatFun, ctx: &Context) -> Result<RatFun> {
    if let Some(odd) = roots_in([f]).iter().find(|root| index(root) != 2) {
        return Err(Error::input(format!("no root is taken of an expression with {odd} in it")));
    }
    let scale = f.numerator().content().abs();
    let rest = f.scaled(&scale.recip());
    let root = if !may_be_square(&rest, &roots_in([f]), ctx)? {
        RatFun::from(&generator(rest)?)
    } else if let Some(root) = root_of_constant_square(&rest, ctx)? {
        root
    } else {
        return Err(Error::input(format!(
            "the sign of sqrt({f}) is left open, as that is the root of a square. Write the root that is meant"
        )));
    };
    super::mul(&super::power::square_root(&scale.into(), ctx)?, &root, ctx)
}

fn generator(radicand: RatFun) -> Result<Var> {
    super::algebraic::generator(Definition::Radical { radicand, index: 2 }, None)
}

/// A number has a sign, so `sqrt(Pi^2)` is decided.
fn root_of_constant_square(f: &RatFun, ctx: &Context) -> Result<Option<RatFun>> {
    if !is_constant(f) || !super::is_real(f, ctx)? {
        return Ok(None);
    }
    let found = square_free(&f.numerator().mul(f.denominator(), ctx)?, ctx)?;
    if found.factors.iter().any(|factor| factor.multiplicity % 2 == 1) {
        return Ok(None);
    }
    let mut root = super::power::square_root(&found.unit.into(), ctx)?;
    for factor in found.factors {
        root = super::mul(&root, &factor.base.pow(factor.multiplicity / 2, ctx)?.into(), ctx)?;
    }
    let root = super::div(&root, &f.denominator().clone().into(), ctx)?;
    super::absolute_value(&root, ctx).map(Some)
}

/// `false` proves that `f` is no constant times a square, in the field with these roots.
///
/// If `a + b r` is a square and `b` is not zero, so is its norm. If `a` is a square, then `a` or
/// `a r^2` is one without `r`. So each root doubles the cost.
fn may_be_square(f: &RatFun, roots: &[Var], ctx: &Context) -> Result<bool> {
    let Some((top, lower)) = roots.split_last() else {
        let f = angles::in_half_angles(f, ctx)?;
        for part in f.parts() {
            if square_free(part, ctx)?.factors.iter().any(|factor| factor.multiplicity % 2 == 1) {
                return Ok(false);
            }
        }
        return Ok(true);
    };
    let square = radicand(top).ok_or_else(|| Error::internal("a root has no radicand"))?;
    let [a, b] = split(&f.numerator().mul(f.denominator(), ctx)?, top, square, ctx)?;
    if tidy(b.clone(), ctx)?.is_zero() {
        return Ok(
            may_be_square(&a, lower, ctx)? || may_be_square(&a.mul(square, ctx)?, lower, ctx)?
        );
    }
    may_be_square(&a.pow(2, ctx)?.sub(&b.pow(2, ctx)?.mul(square, ctx)?, ctx)?, lower, ctx)
}

/// Adds the roots among `generators` to a rewriting of the others, and checks that they are
/// independent.
pub fn join(generators: &[Var], rewriting: &mut Rewriting, ctx: &Context) -> Result<()> {
    let mut roots: Vec<Var> = Vec::new();
    let squares = generators.iter().filter(|var| index(var) == 2);
    'roots: for (var, old) in squares.filter_map(|var| Some((var, radicand(var)?))) {
        let new = tidy(rewritten(old, rewriting, ctx)?, ctx)?;
        for (root, square) in roots.iter().filter_map(|root| Some((root, radicand(root)?))) {
            let ratio = tidy(new.div(square, ctx)?, ctx)?;
            // Radicands that were equal may differ in their contents.
            if let Some(ratio) = ratio.as_constant().filter(|ratio| ratio.is_positive())
                && let Some(scale) =
                    super::power::square_root(&ratio.clone().into(), ctx)?.as_constant()
            {
                rewriting.insert(var.clone(), RatFun::from(root).scaled(scale));
                continue 'roots;
            }
        }
        if roots.len() == limits::MAX_SYMBOLIC_ROOTS {
            return Err(Error::Limit(format!(
                "a value would pass the limit of {} square roots of expressions",
                limits::MAX_SYMBOLIC_ROOTS
            )));
        }
        if (!roots.is_empty() || new != *old) && may_be_square(&new, &roots, ctx)? {
            let others = Vec::from_iter(roots.iter().map(Var::name)).join(" and ");
            let others = if roots.is_empty() { "the other angles" } else { &others };
            return Err(Error::input(format!(
                "the sign of {var} is left open, as it may be plus or minus an expression in {others}. Write it as the one that is meant"
            )));
        }
        let root = if new == *old { var.clone() } else { generator(new)? };
        if root != *var {
            rewriting.insert(var.clone(), (&root).into());
        }
        roots.push(root);
    }
    Ok(())
}

/// Puts radicands for the powers of roots, from the outermost in.
pub fn reduced(mut f: RatFun, ctx: &Context) -> Result<RatFun> {
    let is_high = |f: &RatFun, var: &Var| f.degree_in(slice::from_ref(var)) >= index(var);
    while let Some(top) = f.vars().iter().rfind(|var| radicand(var).is_some() && is_high(&f, var))
        && let Some(square) = radicand(top)
    {
        let [above, below] = f.parts().map(|part| folded(part, top, index(top), square, ctx));
        f = above?.div(&below?, ctx)?;
    }
    Ok(f)
}

/// The form of a reduced value that has no root in its denominator.
pub fn rationalized(mut f: RatFun, ctx: &Context) -> Result<RatFun> {
    loop {
        let Some(top) = in_denominator(&f).next_back().cloned() else { return Ok(f) };
        let conjugate =
            f.denominator().substitute(slice::from_ref(&top), &[-&Poly::from(&top)], ctx)?;
        let [above, below] = f.parts().map(|part| reduced(part.mul(&conjugate, ctx)?.into(), ctx));
        f = reduced(above?.div(&below?, ctx)?, ctx)?;
    }
}
