//! The commands that solve equations, and how they read them.

pub mod exact;
pub mod numeric;

use crate::base::{self, Context};
use crate::eval::{Argument, Error, Form, Result, Value, compare};
use crate::poly::{RatFun, Var};
use crate::solving::Problem;
use crate::syntax::tree::Operator;

/// Equations, expressions that are to be zero, and conditions `a <> b`; alone or in a list or a set.
fn read_problem(equations: &Argument, unknowns: Vec<Var>, ctx: &Context) -> Result<Problem> {
    let mut problem = Problem { unknowns, ..Problem::default() };
    for item in super::ideals::items(equations) {
        match item.value.as_compound().map(|compound| compound.form()) {
            Some(Form::Binary(operator @ (Operator::Equal | Operator::Unequal)))
                if let Some([left, right]) = item.sides(operator) =>
            {
                problem.equate(&left.function()?, &right.function()?, ctx)?;
                if operator == Operator::Unequal {
                    problem.nonzero.extend(problem.zero.pop());
                }
            }
            Some(Form::Binary(operator)) if operator != Operator::Range => {
                return Err(item
                    .error(format!(
                        "{} is an inequality, and only equations are solved",
                        item.value.brief()
                    ))
                    .with_help(
                        "solve the equation at its boundary; fsolve takes a range, as in x=0..1",
                    ));
            }
            _ if item.value.as_function().is_none() => return Err(item.expected("an equation")),
            _ => problem.zero.push(item.function()?),
        }
    }
    Ok(problem)
}

/// The names in the equations, of which there must be one.
fn all_names(equations: &Argument) -> Result<Vec<Var>> {
    match Var::union(equations.value.names()) {
        names if names.is_empty() => Err(equations
            .error(format!("{} has no unknown", equations.value.brief()))
            .with_help("if a variable has a value, clear it with x := 'x';")),
        names => Ok(names),
    }
}

/// Fails if a name other than the unknowns occurs, where numbers are needed.
pub fn refuse_parameters(argument: &Argument, unknowns: &[Var]) -> Result<()> {
    argument.value.names().find(|name| !unknowns.contains(name)).map_or(Ok(()), |name| {
        Err(argument
            .error(format!("`{name}` has no value, but real solutions need numbers"))
            .with_help(format!("give it one, as in subs({name}=1, ...)")))
    })
}

/// The ends of a closed real range that is not empty. One that is infinite is left out.
pub fn read_range(range: &Argument, ctx: &Context) -> Result<[Option<RatFun>; 2]> {
    let [low, high] = range.range()?;
    let end = |end: &Argument| match end.value {
        Value::Infinity { .. } => Ok(None),
        _ => end.real(ctx).map(Some),
    };
    let (ends, order) = ([end(&low)?, end(&high)?], compare(&low.value, &high.value, ctx)?);
    if order.is_gt() || order.is_eq() && ends[0].is_none() {
        return Err(range.error(format!(
            "the range {} is empty: its first end must be the lower",
            range.value.brief()
        )));
    }
    Ok(ends)
}

/// Points to decimals where exact values pass a limit.
pub fn with_fsolve_help(error: base::Error) -> Error {
    match error {
        base::Error::Limit(_) => {
            Error::from(error).with_help("fsolve gives decimals, which need no exact field")
        }
        _ => error.into(),
    }
}

/// The equations `unknown = value`, in a list or a set.
fn point(form: Form, unknowns: &[Var], values: impl IntoIterator<Item = Value>) -> Result<Value> {
    let equation = |(var, value): (&Var, Value)| Value::binary(Operator::Equal, var.into(), value);
    Value::compound(form, unknowns.iter().zip(values).map(equation).collect::<Result<Vec<_>>>()?)
}
