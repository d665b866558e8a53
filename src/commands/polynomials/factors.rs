//! Factorization.

use super::each_function;
use crate::base::{self, Context};
use crate::eval::{Call, Command, Factor, Group, Result, Run, Shape, Value, watched};
use crate::poly::{self, Factorization, Poly, RatFun};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "factor",
        group: Group::Polynomials,
        signatures: &["factor(e)"],
        summary: "e as a product of factors that are irreducible over Q",
        help: "It factors both parts of a quotient, and each item of a list, a set or an equation. \
            The result keeps its shape for printing and for `op`, and is an ordinary value in \
            arithmetic. A number is left as it is.",
        examples: &["factor(x^6 - y^6);", "f := factor((2*t^2-2)/(t^3+t^2)); f - 2/t;"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(factor),
    },
    Command {
        name: "factors",
        group: Group::Polynomials,
        signatures: &["factors(e)"],
        summary: "The irreducible factors of e and their multiplicities, as a list",
        help: "The result is `[c, [[f1, m1], [f2, m2], ...]]`, where `c` is a number. Each factor \
            has coprime integer coefficients, of which the leading one is positive. A factor of the \
            denominator has a negative multiplicity.",
        examples: &["factors(3*x^3 + 6*x^2 + 3*x);"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(factors),
    },
    Command {
        name: "sqrfree",
        group: Group::Polynomials,
        signatures: &["sqrfree(e)", "sqrfree(e, x)"],
        summary: "The square-free decomposition",
        help: "The result has the form of that of `factors`, with one factor for each multiplicity. \
            If variables are given, the factors that are free of them go into the first item.",
        examples: &["sqrfree(2*(x^2-1)*(x+2)^3);", "sqrfree(y^2*(x+y)^2, x);"],
        options: &[],
        arity: 1..=2,
        run: Run::Values(sqrfree),
    },
];

/// The powers in the numerator, then those in the denominator. With the numerator's content they
/// multiply to `f`.
fn powers(
    f: &RatFun,
    split: fn(&Poly, &Context) -> base::Result<Factorization>,
    ctx: &Context,
) -> Result<Vec<Factor>> {
    let parts = watched(&[f], 1, ctx, move |f, ctx| {
        Ok([split(f[0].numerator(), ctx)?, split(f[0].denominator(), ctx)?])
    })?;
    let signed = parts.into_iter().zip([1, -1]).flat_map(|(part, sign)| {
        part.factors.into_iter().map(move |f| Factor::new(f.base, sign * i64::from(f.multiplicity)))
    });
    Ok(signed.collect())
}

fn listed(unit: Value, powers: Vec<Factor>) -> Result<Value> {
    let pair = |power: Factor| Value::list([power.base, power.exponent.into()]);
    Value::list([unit, Value::list(powers.into_iter().map(pair).collect::<Result<Vec<_>>>()?)?])
}

fn factor(call: &mut Call) -> Result<Value> {
    let ctx = &call.ctx();
    each_function(&call.args()[0], &mut |_, f| {
        let unit = Factor::new(f.numerator().content().clone(), 1);
        let mut powers = powers(f, poly::factor, ctx)?;
        if unit.base.as_integer() == Some(-1) && matches!(powers[..], [Factor { exponent: 1, .. }])
        {
            return Ok(f.into());
        }
        powers.insert(0, unit);
        Ok(Value::shaped(f.clone(), Shape::Product(powers)).made_by("factor", &[]))
    })
}

fn factors(call: &mut Call) -> Result<Value> {
    let f = call.args()[0].function()?;
    listed(f.numerator().content().clone().into(), powers(&f, poly::factor, &call.ctx())?)
}

fn sqrfree(call: &mut Call) -> Result<Value> {
    let (f, ctx) = (call.args()[0].function()?, &call.ctx());
    let Some(vars) = call.args().get(1).filter(|_| !f.is_zero()) else {
        let unit = f.numerator().content().clone().into();
        return listed(unit, powers(&f, poly::square_free, ctx)?);
    };
    let vars = vars.vars()?;
    let primitive = |p: &Poly| p.primitive_in(&vars, ctx).map(|p| p.primitive());
    let rest = RatFun::from_coprime(primitive(f.numerator())?, primitive(f.denominator())?);
    listed(f.div(&rest, ctx)?.into(), powers(&rest, poly::square_free, ctx)?)
}
