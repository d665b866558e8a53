//! Algebraic numbers, complex numbers and floats.

use num_rational::BigRational;

use super::MANY;
use crate::eval::{
    Argument, Call, Collector, Command, Form, Group, Result, Run, Value, arithmetic, current_digits,
};
use crate::numbers::{self, Roots};
use crate::poly::{Definition, RatFun, Var};
use crate::syntax::tree::Operator;
use crate::syntax::with_stack;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "sqrt",
        group: Group::Numbers,
        signatures: &["sqrt(e)"],
        summary: "The principal square root",
        help: "It is `e^(1/2)`. Any rational power of a number is one definite complex number, on \
            the principal branch.\n\n\
            With names in `e`, it is a root whose square is `e`. It is an error if that leaves the \
            sign open, as in `sqrt(x^2)`.",
        examples: &["sqrt(8), sqrt(-3), sqrt(3+2*sqrt(2)), 4^(1/3);", "diff(sqrt(1+t^2), t);"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(|call| {
            let half = BigRational::new(1.into(), 2.into()).into();
            arithmetic::power(&call.args()[0].value, &half, &call.ctx())
        }),
    },
    Command {
        name: "RootOf",
        group: Group::Numbers,
        signatures: &[
            "RootOf(p, x, index=k)",
            "RootOf(p, x, a..b)",
            "RootOf(p, x, c)",
            "RootOf(p)",
        ],
        summary: "One root of a polynomial",
        help: "The coefficients are algebraic numbers. Indices count the distinct roots \
            counter-clockwise from the smallest absolute argument, the positive one first, and \
            outwards on one ray. A range picks the one real root in it, and a number the nearest \
            root. `x` may be left out.\n\n\
            With no choice it is root 1, which `allvalues` lets run over all the roots.",
        examples: &["r := RootOf(x^3-x-1, x, 1..2); r^3 - r;", "evalf(RootOf(_Z^3-2, index=2));"],
        options: &["index="],
        arity: 1..=3,
        run: Run::Values(root_of),
    },
    Command {
        name: "allvalues",
        group: Group::Numbers,
        signatures: &["allvalues(e, ...)"],
        summary: "The sequence of the values of e, as each RootOf with no index runs over its roots",
        help: "`e` may be a list, a set or an equation, and there may be several, as `solve` returns \
            them. Roots of degree 2 come as radicals.",
        examples: &["allvalues([RootOf(_Z^2-2), RootOf(_Z^2-2)+1]);"],
        options: &[],
        arity: 1..=MANY,
        run: Run::Values(|call| {
            let is_option = |own: &&Argument| {
                matches!(own.word(), Some("implicit" | "explicit" | "dependent" | "independent"))
            };
            if let Some(option) = call.args()[1..].iter().find(is_option) {
                return Err(option.expected("a value, as there are no options"));
            }
            let mut values = Collector::default();
            call.args().iter().try_for_each(|e| all_values(&e.value, call, &mut values))?;
            Ok(values.finish(Form::Sequence))
        }),
    },
    Command {
        name: "evalf",
        group: Group::Numbers,
        signatures: &["evalf(e)", "evalf(e, n)"],
        summary: "e with its numbers as floats",
        help: "Each coefficient is rounded from its exact value to `n` significant digits, or to \
            `Digits`, so every digit is right. It applies to each item of a list, a set or an \
            equation. Arithmetic with a float gives a float.",
        examples: &[
            "evalf(Pi, 30), evalf(sqrt(10^40+1) - 10^20);",
            "3*evalf([x/3 + sqrt(-2)], 5);",
        ],
        options: &[],
        arity: 1..=2,
        run: Run::Values(|call| {
            let ctx = &call.ctx();
            let digits =
                call.args().get(1).map_or_else(|| current_digits(ctx), |n| n.digits(ctx))?;
            evalf(&call.args()[0].value, digits, call)
        }),
    },
    Command {
        name: "Re",
        group: Group::Numbers,
        signatures: &["Re(a)"],
        summary: "The real part of a number",
        help: "A name may stand for a complex number, so none may occur in `a`.",
        examples: &["Re((1+I)/(1-2*I));"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(|call| of_number(call, |a, ctx| Ok(numbers::parts(a, ctx)?[0].clone()))),
    },
    Command {
        name: "Im",
        group: Group::Numbers,
        signatures: &["Im(a)"],
        summary: "The imaginary part of a number",
        help: "It is real: `a` is `Re(a) + I*Im(a)`.",
        examples: &["Im(sqrt(-3));"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(|call| of_number(call, |a, ctx| Ok(numbers::parts(a, ctx)?[1].clone()))),
    },
    Command {
        name: "conjugate",
        group: Group::Numbers,
        signatures: &["conjugate(a)"],
        summary: "The complex conjugate of a number",
        help: "For a polynomial whose only complex number is `I`, use `subs(I=-I, p)`.",
        examples: &["conjugate(sqrt(2)+I), conjugate(RootOf(_Z^3-2, index=2));"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(|call| of_number(call, numbers::conjugate)),
    },
    Command {
        name: "evala",
        group: Group::Numbers,
        signatures: &["evala(e)"],
        summary: "e in lowest terms over its number field",
        help: "Arithmetic already gives this form, so it returns `e`. It also computes a call such as \
            `Factor(p)` or `Gcd(a, b)`.",
        examples: &["evala(1/(1+sqrt(2)));"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(|call| {
            super::polynomials::modulo::without_modulus(call, &call.args()[0].value)
        }),
    },
    Command {
        name: "Minpoly",
        group: Group::Numbers,
        signatures: &["Minpoly(a, x)"],
        summary: "The monic minimal polynomial over Q of an algebraic number",
        help: "Maple needs `evala` around it, and birat allows that.",
        examples: &["evala(Minpoly(sqrt(2)+sqrt(3), x));"],
        options: &[],
        arity: 2..=2,
        run: Run::Values(|call| {
            let (a, x) = (call.args()[0].algebraic_number()?, call.args()[1].var()?);
            Ok(numbers::minimal_polynomial(&a, &x, &call.ctx())?.into())
        }),
    },
];

/// Applies a function of a complex number to the first argument.
pub fn of_number(
    call: &mut Call,
    function: fn(&RatFun, &crate::base::Context) -> crate::base::Result<RatFun>,
) -> Result<Value> {
    let (a, ctx) = (&call.args()[0], &call.ctx());
    Value::from(function(&a.constant()?, ctx)?).rounded_like([&a.value], ctx)
}

fn evalf(value: &Value, digits: usize, call: &Call) -> Result<Value> {
    value.check_finite()?;
    let is_inert = value.as_compound().is_some_and(|c| matches!(c.form(), Form::Inert(_)));
    match (
        (!is_inert).then(|| value.map_items(|item| evalf(item, digits, call))).flatten(),
        value.as_function(),
    ) {
        (Some(each), _) => each,
        // A float has no further digits to give.
        _ if value.precision().is_some_and(|own| own.digits <= digits) => Ok(value.clone()),
        (_, Some(f)) => Value::float(&f, digits, &call.ctx()),
        _ => Ok(value.clone()),
    }
}

fn all_values(e: &Value, call: &Call, values: &mut Collector) -> Result<()> {
    let ctx = &call.ctx();
    let Some(open) = numbers::all_values(&e.generators(), ctx)? else {
        return values.push(e.clone());
    };
    open.values.into_iter().try_for_each(|value| {
        let chosen = e.substitute(&[(open.root.clone(), value.into())].into(), ctx)?;
        with_stack(|| all_values(&chosen, call, values))
    })
}

fn root_of(call: &mut Call) -> Result<Value> {
    let (p, mut rest, ctx) = (&call.args()[0], &call.args()[1..], &call.ctx());
    let f = p.difference(ctx)?.function()?;
    let names = Var::union(p.value.names());
    let var = match (rest.first().filter(|x| x.word().is_some()), &names[..]) {
        (Some(x), _) => {
            rest = &rest[1..];
            x.var()?
        }
        (None, [only]) => only.clone(),
        _ => Definition::unknown(),
    };
    if f.numerator().unknowns() != [var.clone()] || !f.denominator().is_number() {
        return Err(
            p.expected(&format!("a polynomial in {var} with algebraic numbers as coefficients"))
        );
    }
    let roots = Roots::of(f.numerator(), &var, ctx)?;
    let root = match rest {
        [] => {
            if roots.is_first_plain(ctx)? {
                call.note("The first root needs no RootOf, so `allvalues` will not see the others");
            }
            roots.indexed(None, ctx)?
        }
        [choice] => chosen_root(&roots, choice, call).map_err(|error| choice.blame(error))?,
        [_, extra, ..] => {
            return Err(extra
                .error("a root is chosen in one way")
                .with_help(call.command().usage()));
        }
    };
    Ok(root.into())
}

fn chosen_root(roots: &Roots, choice: &Argument, call: &Call) -> Result<RatFun> {
    let ctx = &call.ctx();
    if let Some([key, index]) = choice.equation() {
        if key.word() != Some("index") {
            return Err(call.command().unknown_option(&format!("{}=", key.value.brief())));
        }
        let place = u32::try_from(index.integer()?)
            .map_err(|_| index.expected("an index from 1 to the degree"))?;
        return Ok(roots.indexed(Some(place), ctx)?);
    }
    let Some([low, high]) = choice.sides(Operator::Range) else {
        let nearest = roots.nearest(&choice.constant()?, ctx)?;
        let index = nearest.ok_or_else(|| {
            choice.error(format!("two roots are equally near {}", choice.value.brief()))
        })?;
        return Ok(roots.indexed(Some(index), ctx)?);
    };
    let mut found = roots.between([&low.real(ctx)?, &high.real(ctx)?], ctx)?;
    match found.len() {
        1 => Ok(found.remove(0)),
        0 => Err(choice.error(format!("the range {} holds no root", choice.value.brief()))),
        count => Err(choice
            .error(format!("the range {} holds {count} roots, not one", choice.value.brief()))),
    }
}
