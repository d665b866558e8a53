//! Derivatives and substitutions.

use super::each_function;
use crate::commands::MANY;
use crate::eval::{Argument, Call, Command, Group, Result, Run, Substitution, Value};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "diff",
        group: Group::Polynomials,
        signatures: &["diff(e, x)", "diff(e, x, y, ...)", "diff(e, x$n)"],
        summary: "The derivative",
        help: "With several variables, it differentiates by each in turn. It applies to each item of a list.",
        examples: &["diff([t^3, 1/(1+t^2)], t);", "diff(x^4*y, x$2, y);"],
        options: &[],
        arity: 2..=MANY,
        run: Run::Values(diff),
    },
    Command {
        name: "subs",
        group: Group::Polynomials,
        signatures: &["subs(x=a, e)", "subs(x=a, y=b, e)", "subs([x=a, y=b], e)"],
        summary: "e with values put for variables",
        help: "Equations in a list or a set apply all at once, and separate arguments apply in \
            turn. Each left side is a variable, or a part such as `cos(t)` or `sqrt(2)` as it is printed.",
        examples: &["subs(x=y, y=1, x+2*y), subs([x=y, y=x], x+2*y);"],
        options: &[],
        arity: 1..=MANY,
        run: Run::Values(subs),
    },
    Command {
        name: "eval",
        group: Group::Polynomials,
        signatures: &["eval(e, x=a)", "eval(e, [x=a, y=b])", "eval(e)"],
        summary: "The value of e at a point",
        help: "It is `subs` with the arguments in the other order. `eval(e)` looks up the variables \
            of `e` that have been assigned since, which matters within a procedure.",
        examples: &["eval([(1-t^2)/(1+t^2), 2*t/(1+t^2)], t=1/2);"],
        options: &[],
        arity: 1..=2,
        run: Run::Values(eval),
    },
];

fn diff(call: &mut Call) -> Result<Value> {
    let (args, ctx) = (call.args(), &call.ctx());
    let vars = args[1..].iter().flat_map(Argument::items).map(|item| item.var());
    let vars = vars.collect::<Result<Vec<_>>>()?;
    each_function(&args[0], &mut |value, f| {
        let mut f = f.clone();
        for var in &vars {
            ctx.check()?;
            f = crate::numbers::derivative(&f, var, ctx)?;
        }
        Value::from(f).rounded_like([value], ctx)
    })
}

/// Reads one equation, or a list or set of them. If a variable comes twice, the first counts.
fn substitution(equations: &Argument) -> Result<Substitution> {
    let mut substitution = Substitution::new();
    for equation in equations.items() {
        let [var, value] =
            equation.equation().ok_or_else(|| equation.expected("an equation such as x=1"))?;
        substitution.entry(var.indeterminate()?).or_insert(value.value);
    }
    Ok(substitution)
}

fn substituted(call: &Call, e: &Argument, steps: &[Argument]) -> Result<Value> {
    if let Value::Procedure(_) = e.value {
        return Err(e
            .error("nothing can be put into a procedure")
            .with_help("call it, as in f(1)"));
    }
    steps
        .iter()
        .try_fold(e.value.clone(), |e, step| e.substitute(&substitution(step)?, &call.ctx()))
}

fn subs(call: &mut Call) -> Result<Value> {
    let (steps, e) = call.args().split_at(call.args().len() - 1);
    substituted(call, &e[0], steps)
}

fn eval(call: &mut Call) -> Result<Value> {
    match call.args() {
        [e] => call.resolve(e.value.clone()),
        args => substituted(call, &args[0], &args[1..]),
    }
}
