//! Resultants and discriminants.

use std::slice;

use super::expansion::Expansion;
use crate::base::{self, Context};
use crate::eval::{Argument, Call, Command, Group, Result, Run, Value, watched};
use crate::poly::{self, RatFun, Var};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "resultant",
        group: Group::Polynomials,
        signatures: &["resultant(a, b, x)"],
        summary: "The resultant of two polynomials in x",
        help: "It is the determinant of Sylvester's matrix, and is zero exactly if `a` and `b` have \
            a common factor that contains `x`, or one of them is zero. The coefficients may be \
            rational in other variables.",
        examples: &["resultant(x - t^2, y - t^3, t);"],
        options: &[],
        arity: 3..=3,
        run: Run::Values(resultant),
    },
    Command {
        name: "discrim",
        group: Group::Polynomials,
        signatures: &["discrim(p, x)"],
        summary: "The discriminant of a polynomial in x",
        help: "For degree `n` it is `(-1)^(n*(n-1)/2)*resultant(p, diff(p, x), x)/lcoeff(p, x)`, \
            which is zero exactly if `p` has a multiple root. For a constant it is 0.",
        examples: &["discrim(a*x^2 + b*x + c, x), discrim(x^3 + p*x + q, x);"],
        options: &[],
        arity: 2..=2,
        run: Run::Values(discrim),
    },
];

fn polynomial_in(p: &Argument, x: &Var) -> Result<RatFun> {
    Expansion::read_polynomial(p, slice::from_ref(x))?;
    p.function()
}

/// The denominators are free of `x`, so each comes out of as many rows as the other's degree.
fn eliminate(a: &RatFun, b: &RatFun, x: &Var, ctx: &Context) -> base::Result<RatFun> {
    let scale = |f: &RatFun, other: &RatFun| f.denominator().pow(other.numerator().degree(x), ctx);
    let denominator = scale(a, b)?.mul(&scale(b, a)?, ctx)?;
    RatFun::new(poly::resultant(a.numerator(), b.numerator(), x, ctx)?, denominator, ctx)
}

fn resultant(call: &mut Call) -> Result<Value> {
    let (args, x) = (call.args(), call.args()[2].var()?);
    let (a, b) = (polynomial_in(&args[0], &x)?, polynomial_in(&args[1], &x)?);
    let rows = u64::from(a.numerator().degree(&x) + b.numerator().degree(&x));
    let work = move |f: &[&RatFun], ctx: &Context| {
        crate::numbers::combine(f, ctx, |f| eliminate(f[0], f[1], &x, ctx))
    };
    call.like_arguments(watched(&[&a, &b], rows, &call.ctx(), work)?)
}

fn discrim(call: &mut Call) -> Result<Value> {
    let x = call.args()[1].var()?;
    let p = polynomial_in(&call.args()[0], &x)?;
    let n = p.numerator().degree(&x);
    if n == 0 {
        return Ok(Value::Integer(0));
    }
    let work = move |p: &[&RatFun], ctx: &Context| {
        let over = |numerator| RatFun::new(numerator, p[0].denominator().clone(), ctx);
        let slope = over(p[0].numerator().derivative(&x))?;
        let leading = over(p[0].numerator().coefficient(&x, n))?;
        let quotient = eliminate(p[0], &slope, &x, ctx)?.div(&leading, ctx)?;
        crate::numbers::tidy(if n % 4 < 2 { quotient } else { -&quotient }, ctx)
    };
    call.like_arguments(watched(&[&p], 2 * u64::from(n), &call.ctx(), work)?)
}
