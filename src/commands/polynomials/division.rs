//! Division, gcds and lcms.

use std::collections::BTreeMap;
use std::slice;

use num_bigint::BigInt;
use num_traits::Signed;

use super::expansion::{Expansion, monomial};
use crate::base::{self, Context, Error, integer, limits};
use crate::commands::MANY;
use crate::eval::arithmetic::{self, Accumulator};
use crate::eval::{Argument, Call, Command, Group, Result, Run, Value, watched};
use crate::poly::{self, Poly, RatFun, Var};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "gcd",
        group: Group::Polynomials,
        signatures: &["gcd(a, b)", "gcd(a, b, 'ca', 'cb')"],
        summary: "The greatest common divisor of two polynomials",
        help: "If both have integer coefficients, it includes the gcd of their contents and its \
            leading coefficient is positive. Otherwise it is monic. Further arguments are assigned \
            the cofactors.",
        examples: &["gcd(x^2-y^2, x^3-y^3), gcd(2*x+2, 4*x+4);"],
        options: &[],
        arity: 2..=4,
        run: Run::Values(gcd),
    },
    Command {
        name: "lcm",
        group: Group::Polynomials,
        signatures: &["lcm(a, b, ...)"],
        summary: "The least common multiple of polynomials",
        help: "It is scaled as `gcd` is.",
        examples: &["lcm(2*x+2, x^2-1);"],
        options: &[],
        arity: 0..=MANY,
        run: Run::Values(lcm),
    },
    Command {
        name: "quo",
        group: Group::Polynomials,
        signatures: &["quo(a, b, x)", "quo(a, b, x, 'r')"],
        summary: "The quotient of a by b, as polynomials in x",
        help: "The coefficients may be rational in other variables. A fourth argument is assigned the remainder.",
        examples: &["quo(x^3+x+1, x^2+x+1, x, 'r'); r;"],
        options: &[],
        arity: 3..=4,
        run: Run::Values(|call| euclid(call, true)),
    },
    Command {
        name: "rem",
        group: Group::Polynomials,
        signatures: &["rem(a, b, x)", "rem(a, b, x, 'q')"],
        summary: "The remainder of a by b, as polynomials in x",
        help: "The coefficients may be rational in other variables. A fourth argument is assigned the quotient.",
        examples: &["rem(x^2+1, a*x+1, x);"],
        options: &[],
        arity: 3..=4,
        run: Run::Values(|call| euclid(call, false)),
    },
    Command {
        name: "divide",
        group: Group::Polynomials,
        signatures: &["divide(a, b)", "divide(a, b, 'q')"],
        summary: "Whether the polynomial b divides a",
        help: "If it does, a third argument is assigned the quotient.",
        examples: &["divide(x^3-y^3, x-y, 'q'); q;"],
        options: &[],
        arity: 2..=3,
        run: Run::Values(divide),
    },
];

/// Folds polynomials by a gcd or an lcm. The result is scaled as in Maple: by the same fold of the
/// contents if they are integers, and otherwise to be monic.
fn fold(
    polys: &[Poly],
    of_polys: fn(&Poly, &Poly, &Context) -> base::Result<Poly>,
    of_integers: fn(&BigInt, &BigInt) -> BigInt,
    ctx: &Context,
) -> base::Result<Poly> {
    let functions: Vec<RatFun> = polys.iter().cloned().map(RatFun::from).collect();
    watched(&functions.iter().collect::<Vec<_>>(), 1, ctx, move |functions, ctx| {
        let mut polys = functions.iter().map(|f| f.numerator());
        let first = polys.next().cloned().unwrap_or_else(Poly::one);
        let primitive = polys.clone().try_fold(first.primitive(), |a, b| of_polys(&a, b, ctx))?;
        if primitive.is_zero() {
            return Ok(primitive);
        }
        if !functions
            .iter()
            .all(|f| f.numerator().content().is_integer() && !f.numerator().is_algebraic())
        {
            return primitive.exact_div(&primitive.leading_number(), ctx);
        }
        let content = polys.try_fold(first.content().numer().abs(), |content, p| {
            limits::check_gcd_bits(content.bits(), p.content().numer().bits())?;
            ctx.check().map(|()| of_integers(&content, p.content().numer()))
        })?;
        Ok(primitive.scaled(&content.into()))
    })
}

fn gcd(call: &mut Call) -> Result<Value> {
    let (args, ctx) = (call.args(), &call.ctx());
    let pair = super::common_polys(&args[..2], ctx)?;
    let common = fold(&pair, poly::gcd, integer::gcd, ctx)?;
    for (name, p) in args[2..].iter().zip(pair) {
        name.var().map_err(|e| e.with_help("for three polynomials, write gcd(gcd(a, b), c)"))?;
        call.assign(name, if p.is_zero() { p } else { p.exact_div(&common, ctx)? })?;
    }
    Ok(common.into())
}

fn lcm(call: &mut Call) -> Result<Value> {
    let polys = super::common_polys(call.args(), &call.ctx())?;
    if polys.iter().any(Poly::is_zero) {
        return Ok(Value::Integer(0));
    }
    Ok(crate::numbers::tidy(
        fold(&polys, poly::lcm, integer::lcm, &call.ctx())?.into(),
        &call.ctx(),
    )?
    .into())
}

/// The coefficients of a polynomial in one variable, under their exponents.
type Univariate = BTreeMap<i64, Value>;

fn univariate(p: &Argument, x: &Var, ctx: &Context) -> Result<Univariate> {
    let terms = Expansion::read_polynomial(p, slice::from_ref(x))?.terms(ctx)?;
    Ok(terms.into_iter().map(|(exponents, c)| (exponents[0], c.into())).collect())
}

fn joined(p: Univariate, x: &Var, ctx: &Context) -> Result<Value> {
    let mut sum = Accumulator::sum();
    for (exponent, c) in p {
        sum.push(
            arithmetic::multiply(&c, &monomial(slice::from_ref(x), &[exponent]).into(), ctx)?,
            ctx,
        )?;
    }
    sum.finish(ctx)
}

/// Long division over the field of the other variables, on the non-zero terms only.
fn euclid(call: &mut Call, returns_quotient: bool) -> Result<Value> {
    let (args, ctx) = (call.args(), &call.ctx());
    let x = &args[2].var()?;
    let (mut rest, mut divisor) = (univariate(&args[0], x, ctx)?, univariate(&args[1], x, ctx)?);
    let (degree, leading) =
        divisor.pop_last().ok_or_else(|| args[1].blame(Error::DivisionByZero))?;
    let (mut quotient, mut bytes) = (Univariate::new(), 0);
    while let Some(top) = rest.last_entry().filter(|top| *top.key() >= degree) {
        let (shift, q) = (top.key() - degree, arithmetic::divide(&top.remove(), &leading, ctx)?);
        bytes += 512 + q.bits() / 8;
        limits::check_bytes("the quotient", bytes as f64)?;
        let minus_q = arithmetic::negate(&q)?;
        for (exponent, c) in &divisor {
            ctx.check()?;
            let old = rest.remove(&(exponent + shift)).unwrap_or(Value::Integer(0));
            let new = arithmetic::sum(&[old, arithmetic::multiply(&minus_q, c, ctx)?], ctx)?;
            rest.extend(Some((exponent + shift, new)).filter(|(_, c)| c.as_integer() != Some(0)));
        }
        quotient.insert(shift, q);
    }
    let (result, other) = if returns_quotient { (quotient, rest) } else { (rest, quotient) };
    if let Some(name) = args.get(3) {
        call.assign(name, call.like_arguments(joined(other, x, ctx)?)?)?;
    }
    call.like_arguments(joined(result, x, ctx)?)
}

fn divide(call: &mut Call) -> Result<Value> {
    let args = call.args();
    let pair = super::common_polys(&args[..2], &call.ctx())?;
    let (a, b) = (&pair[0], &pair[1]);
    if b.is_zero() {
        return Err(args[1].blame(Error::DivisionByZero));
    }
    let Some(quotient) = a.checked_div(b, &call.ctx())? else { return Ok(false.into()) };
    if let Some(name) = args.get(2) {
        call.assign(name, quotient)?;
    }
    Ok(true.into())
}
