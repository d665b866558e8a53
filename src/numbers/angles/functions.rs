//! The functions of a sum of angles, and of a fraction of `Pi`.

use std::slice;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::Angle;
use crate::base::{Context, Error, Result, limits};
use crate::numbers::algebraic::{cyclotomic, root_of};
use crate::numbers::power::square_root;
use crate::numbers::{add, inverse, mul};
use crate::poly::{Definition, Elementary, Poly, RatFun, Var};

pub fn pi() -> RatFun {
    (&Var::defined(Definition::Pi, None)).into()
}

/// A function of a rational combination of names, 1 and `Pi`, by the addition theorems.
pub fn elementary(function: Elementary, argument: &RatFun, ctx: &Context) -> Result<RatFun> {
    let is_base = |var: &Var| matches!(var.definition(), None | Some(Definition::Pi));
    let linear =
        argument.as_poly().filter(|f| f.total_degree() <= 1 && f.vars().iter().all(is_base));
    let Some(linear) = linear else {
        return Err(Error::input(format!(
            "an angle or an exponent must be a rational combination of names, 1 and Pi, but this one is {}",
            Some(argument.to_string()).filter(|text| text.len() < 80).as_deref().unwrap_or("not")
        )));
    };
    if linear.term_count() > limits::MAX_ANGLE_TERMS && function != Elementary::Exp {
        let limit = limits::MAX_ANGLE_TERMS;
        return Err(Error::Limit(format!("an angle would pass the limit of {limit} terms")));
    }
    let is_circular = function.is_circular();
    let (mut cosine, mut sine) = (RatFun::from(1), RatFun::from(0));
    for (row, c) in linear.coefficients_in(linear.vars()) {
        let (base, turn) = (Poly::monomial(linear.vars(), &row), c.content());
        let angle = Angle { is_circular, argument: base.scaled(&turn.abs()) };
        if function == Elementary::Exp {
            let power = RatFun::from(&angle.generator(function));
            cosine =
                mul(&cosine, &if turn.is_negative() { inverse(&power, ctx)? } else { power }, ctx)?;
            continue;
        }
        let [c, s] = if is_circular && !base.is_plain() {
            if linear.term_count() == 1 {
                return of_pi(function, turn, ctx);
            }
            [of_pi(Elementary::Cos, turn, ctx)?, of_pi(Elementary::Sin, turn, ctx)?]
        } else {
            let [c, s] = angle.pair().each_ref().map(RatFun::from);
            [c, s.scaled(&turn.signum())]
        };
        let sines = mul(&sine, &s, ctx)?;
        sine = add(&mul(&sine, &c, ctx)?, &mul(&cosine, &s, ctx)?, ctx)?;
        cosine = add(&mul(&cosine, &c, ctx)?, &if is_circular { -&sines } else { sines }, ctx)?;
    }
    Ok(if matches!(function, Elementary::Sin | Elementary::Sinh) { sine } else { cosine })
}

/// The cosine or the sine of `turn Pi`, which is algebraic. The angle is brought into the first
/// quadrant, and the value is a square root where a table of them would have one.
pub fn of_pi(function: Elementary, turn: &BigRational, ctx: &Context) -> Result<RatFun> {
    let fraction = |p: i64, q: i64| BigRational::new(p.into(), q.into());
    let halves = turn.round();
    let (rest, is_sine) = (turn - &halves, function == Elementary::Sin);
    let is_negated = halves.numer().bit(0) != (is_sine && rest.is_negative());
    let rest = rest.abs();
    let for_cosine = if is_sine { fraction(1, 2) - &rest } else { rest.clone() };
    let value = match for_cosine.denom().to_u32() {
        Some(1) => RatFun::from(1),
        Some(2) => 0.into(),
        Some(3) => fraction(1, 2).into(),
        Some(4) => square_root(&fraction(1, 2).into(), ctx)?,
        Some(6) => square_root(&fraction(3, 4).into(), ctx)?,
        _ => {
            let minimal = minimal_cosine((for_cosine / BigInt::from(2)).denom(), ctx)?;
            let argument = pi().numerator().scaled(&rest);
            root_of(&minimal, Definition::Function(function, argument))?.into()
        }
    };
    Ok(if is_negated { -&value } else { value })
}

/// The minimal polynomial of `cos(2 Pi / order)`. The cyclotomic polynomial is symmetric, and its
/// terms pair up as `z^k + z^-k = 2 T_k(cos)`.
fn minimal_cosine(order: &BigInt, ctx: &Context) -> Result<Poly> {
    let (dense, z) = (cyclotomic(order, 2, ctx)?.to_dense(), Definition::unknown());
    let twice = Poly::monomial(slice::from_ref(&z), &[1]).scaled(&BigInt::from(2).into());
    let (mut sums, mut before) = (vec![Poly::one(), twice.clone()], Poly::from(2));
    while 2 * sums.len() < dense.len() {
        let last = sums[sums.len() - 1].clone();
        sums.push(&last.mul(&twice, ctx)? - &std::mem::replace(&mut before, last));
    }
    Ok(Poly::combination(&sums, dense[dense.len() / 2..].iter().cloned()))
}
