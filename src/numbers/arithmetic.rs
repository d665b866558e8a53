//! Arithmetic on values whose generators may differ.

use std::collections::BTreeMap;
use std::slice;

use super::enclosure::Enclosures;
use super::{algebraic, angles, odd_roots, square_roots};
use crate::base::{Context, Result};
use crate::poly::{Poly, RatFun, Var};

/// Values for some generators, to be put in all at once.
pub type Rewriting = BTreeMap<Var, RatFun>;

/// The generators that occur, with those under a root that is not an algebraic number.
pub fn generators<'a>(functions: impl IntoIterator<Item = &'a RatFun>) -> Vec<Var> {
    let mut pending: Vec<&RatFun> = functions.into_iter().collect();
    let mut found = std::collections::BTreeSet::new();
    while let Some(f) = pending.pop() {
        for var in f.parts().into_iter().flat_map(Poly::vars).filter(|var| !var.is_name()) {
            if found.insert(var) {
                pending.extend(square_roots::radicand(var));
            }
        }
    }
    found.into_iter().cloned().collect()
}

/// Puts values for generators, as if those were unknowns.
pub fn rewritten(f: &RatFun, rewriting: &Rewriting, ctx: &Context) -> Result<RatFun> {
    let pairs = f.vars().into_iter().filter_map(|var| Some((rewriting.get(&var)?.clone(), var)));
    let (values, vars): (Vec<RatFun>, Vec<Var>) = pairs.unzip();
    if vars.is_empty() { Ok(f.clone()) } else { f.compose(&vars, &values, ctx) }
}

/// The same values in one tower of numbers, with the functions of one angle for each name, and with
/// square roots that are independent. The engine can then take them together.
pub fn common<'a>(
    functions: impl IntoIterator<Item = &'a RatFun>,
    ctx: &Context,
) -> Result<Vec<RatFun>> {
    in_common(&Vec::from_iter(functions), angles::Constants::Joined, ctx)
}

fn in_common(
    functions: &[&RatFun],
    constants: angles::Constants,
    ctx: &Context,
) -> Result<Vec<RatFun>> {
    let all = generators(functions.iter().copied());
    let mut rewriting = angles::common_multiples(&all, constants, ctx)?;
    // The generators of one value suit each other already.
    if !rewriting.is_empty() || functions.iter().all(|&f| generators([f]).len() < all.len()) {
        rewriting.extend(algebraic::compositum(&all, ctx)?);
        square_roots::join(&all, &mut rewriting, ctx)?;
        odd_roots::join(&all, &mut rewriting, ctx)?;
    }
    let changed = |&f: &&RatFun| match f.vars().iter().any(|var| rewriting.contains_key(var)) {
        true => tidy(rewritten(f, &rewriting, ctx)?, ctx),
        false => Ok(f.clone()),
    };
    functions.iter().map(changed).collect()
}

/// Runs an operation of the engine on any values.
pub fn combine(
    operands: &[&RatFun],
    ctx: &Context,
    operation: impl FnOnce(&[&RatFun]) -> Result<RatFun>,
) -> Result<RatFun> {
    if operands.iter().all(|f| f.is_plain()) {
        return operation(operands);
    }
    let operands = in_common(operands, angles::Constants::LeftIfFar, ctx)?;
    tidy(operation(&operands.iter().collect::<Vec<_>>())?, ctx)
}

/// Applies the relations that the engine does not know, and cancels what they let cancel.
pub fn tidy(f: RatFun, ctx: &Context) -> Result<RatFun> {
    if f.parts().iter().all(|part| part.unknowns().last().is_none_or(Var::is_name)) {
        return Ok(f);
    }
    let mut best = angles::tidy(&square_roots::reduced(f, ctx)?, ctx)?;
    if (1..=square_roots::FEW).contains(&square_roots::in_denominator(&best).count()) {
        let other = angles::tidy(&square_roots::rationalized(best.clone(), ctx)?, ctx)?;
        best = simpler(best, other);
    }
    if angles::are_joined(&generators([&best])) || has_no_hidden_zero(&best, ctx)? {
        return Ok(best);
    }
    Ok(common([&best], ctx)?.remove(0))
}

/// Of two forms of a value, the one with the lower denominator, or else with fewer terms.
pub fn simpler(first: RatFun, second: RatFun) -> RatFun {
    std::cmp::min_by_key(first, second, |f| {
        let terms = f.numerator().term_count() + f.denominator().term_count();
        (f.denominator().degree_in_unknowns(), terms)
    })
}

/// Whether discs show that no coefficient is zero.
fn has_no_hidden_zero(f: &RatFun, ctx: &Context) -> Result<bool> {
    let moving = f.indeterminates();
    let mut enclosures = Enclosures::new(512 + 2 * f.numerator().height(), ctx);
    for c in f.parts().into_iter().flat_map(|part| part.coefficients_in(&moving).into_values()) {
        if enclosures.poly(&c)?.may_be_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The coefficient of `var^k` in `f`, once a given power of `var` is put for that with exponent `n`.
fn residue(f: &Poly, var: &Var, [k, n]: [u32; 2], power: &RatFun, ctx: &Context) -> Result<RatFun> {
    let coefficients = f.coefficients(var);
    let terms = coefficients.iter().filter(|(e, _)| *e % n == k).map(|(e, c)| (e / n, c));
    Poly::with_coefficients(var, terms, ctx)?.compose(
        slice::from_ref(var),
        slice::from_ref(power),
        ctx,
    )
}

/// `[a, b]` with `f = a + b var`, where the square of `var` is given.
pub fn split(f: &Poly, var: &Var, square: &RatFun, ctx: &Context) -> Result<[RatFun; 2]> {
    Ok([residue(f, var, [0, 2], square, ctx)?, residue(f, var, [1, 2], square, ctx)?])
}

/// The form of `f` in which `var`, whose power with exponent `n` is given, has a degree below that.
pub fn folded(f: &Poly, var: &Var, n: u32, power: &RatFun, ctx: &Context) -> Result<RatFun> {
    if f.degree(var) < n {
        return Ok(f.clone().into());
    }
    (0..n).try_rfold(RatFun::from(0), |sum, k| {
        sum.mul(&var.into(), ctx)?.add(&residue(f, var, [k, n], power, ctx)?, ctx)
    })
}

pub fn add(a: &RatFun, b: &RatFun, ctx: &Context) -> Result<RatFun> {
    combine(&[a, b], ctx, |f| f[0].add(f[1], ctx))
}

pub fn sub(a: &RatFun, b: &RatFun, ctx: &Context) -> Result<RatFun> {
    add(a, &-b, ctx)
}

pub fn mul(a: &RatFun, b: &RatFun, ctx: &Context) -> Result<RatFun> {
    combine(&[a, b], ctx, |f| f[0].mul(f[1], ctx))
}

pub fn div(a: &RatFun, b: &RatFun, ctx: &Context) -> Result<RatFun> {
    combine(&[a, b], ctx, |f| f[0].div(f[1], ctx))
}

pub fn inverse(f: &RatFun, ctx: &Context) -> Result<RatFun> {
    tidy(f.inverse(ctx)?, ctx)
}

pub fn pow(f: &RatFun, exponent: u32, ctx: &Context) -> Result<RatFun> {
    tidy(f.pow(exponent, ctx)?, ctx)
}

/// Whether two values are equal, decided exactly.
pub fn are_equal(a: &RatFun, b: &RatFun, ctx: &Context) -> Result<bool> {
    if a == b || a.is_plain() && b.is_plain() {
        return Ok(a == b);
    }
    let mut enclosures = Enclosures::new(128, ctx);
    if super::is_constant(a)
        && super::is_constant(b)
        && let (Ok(x), Ok(y)) = (enclosures.function(a), enclosures.function(b))
        && !(&x - &y).may_be_zero()
    {
        return Ok(false);
    }
    Ok(sub(a, b, ctx)?.is_zero())
}
