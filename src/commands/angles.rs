//! The circular and hyperbolic functions, and the exponential.

use crate::eval::{Call, Command, Group, Result, Run, Value};
use crate::numbers;
use crate::poly::Elementary::{self, Cos, Cosh, Exp, Sin, Sinh};
use crate::poly::RatFun;

/// The entry of a function that is one of the five, or a quotient of them.
macro_rules! entry {
    ($name:literal, $summary:literal, $help:literal, $example:literal, $above:expr, $below:expr) => {
        Command {
            name: $name,
            group: Group::Numbers,
            signatures: &[concat!($name, "(a)")],
            summary: $summary,
            help: $help,
            examples: &[$example],
            options: &[],
            arity: 1..=1,
            run: Run::Values(|call| quotient(call, [$above, $below])),
        }
    };
}

pub static COMMANDS: &[Command] = &[
    entry!(
        "cos",
        "The cosine",
        "`a` is a rational combination of names, 1 and `Pi`. Sums of angles are expanded, and \
        multiples of one name are written in the functions of one angle, so identities are decided \
        exactly. At a fraction of `Pi` the value is an algebraic number.",
        "cos(s+t), cos(2*t) + 2*sin(t)^2, cos(Pi/4);",
        Some(Cos),
        None
    ),
    entry!(
        "sin",
        "The sine",
        "It takes the angles that `cos` does.",
        "sin(2*t)/cos(t);",
        Some(Sin),
        None
    ),
    entry!(
        "tan",
        "The tangent",
        "It is written as `sin(a)/cos(a)`.",
        "tan(Pi/3);",
        Some(Sin),
        Some(Cos)
    ),
    entry!(
        "cot",
        "The cotangent",
        "It is written as `cos(a)/sin(a)`.",
        "cot(t)*tan(t);",
        Some(Cos),
        Some(Sin)
    ),
    entry!(
        "sec",
        "The secant",
        "It is written as `1/cos(a)`.",
        "sec(t)^2 - tan(t)^2;",
        None,
        Some(Cos)
    ),
    entry!("csc", "The cosecant", "It is written as `1/sin(a)`.", "csc(Pi/6);", None, Some(Sin)),
    entry!(
        "cosh",
        "The hyperbolic cosine",
        "It takes the arguments that `cos` does. Beside `exp` of the same name, it is written in that.",
        "cosh(t)^2 - sinh(t)^2, 2*cosh(t) - exp(t);",
        Some(Cosh),
        None
    ),
    entry!(
        "sinh",
        "The hyperbolic sine",
        "It is treated as `cosh` is.",
        "diff(sinh(2*t), t);",
        Some(Sinh),
        None
    ),
    entry!(
        "tanh",
        "The hyperbolic tangent",
        "It is written as `sinh(a)/cosh(a)`.",
        "evalf(tanh(1));",
        Some(Sinh),
        Some(Cosh)
    ),
    entry!(
        "exp",
        "The exponential",
        "It takes the arguments that `cos` does.",
        "exp(t)*exp(-t), evalf(exp(1));",
        Some(Exp),
        None
    ),
];

/// The quotient of two functions of the argument. One that is absent is 1.
fn quotient(call: &mut Call, functions: [Option<Elementary>; 2]) -> Result<Value> {
    let (a, ctx) = (&call.args()[0], &call.ctx());
    let angle = a.function()?;
    let [above, below] = functions.map(|function| match function {
        Some(function) => {
            numbers::elementary(function, &angle, ctx).map_err(|error| a.blame(error))
        }
        None => Ok(RatFun::from(1)),
    });
    Value::from(numbers::div(&above?, &below?, ctx)?).rounded_like([&a.value], ctx)
}
