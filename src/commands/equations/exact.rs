//! Exact solutions, and elimination.

use super::{all_names, point, read_problem, with_fsolve_help};
use crate::commands::groebner::OrderedRing;
use crate::eval::{Call, Command, Form, Group, Result, Run, Value};
use crate::poly::Var;
use crate::solving::{self, Elimination, System};
use crate::syntax::tree::Operator;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "solve",
        group: Group::Equations,
        signatures: &["solve(eq, x)", "solve({eqs}, {x, y, ...})", "solve([eqs], [x, y, ...])"],
        summary: "The exact solutions of polynomial or rational equations",
        help: "One equation in one unknown gives a sequence of values, each as often as its \
            multiplicity. Otherwise each solution is a set of equations, or with a list of \
            unknowns a list of them, all in one list. The unknowns default to all the names. \
            Other names are generic parameters.\n\n\
            An expression stands for the equation that it is 0, and `a <> b` excludes solutions. \
            No pole is a solution. The roots of quadratic factors and of binomials are radicals, \
            and the others are `RootOf`s, which take no parameter.\n\n\
            An unknown that is free is equal to itself. Infinitely many solutions are described \
            if solving for linear unknowns leaves finitely many. Otherwise the error gives their \
            dimension.",
        examples: &[
            "solve(a*x^2+b*x+c, x);",
            "solve({x^2+y^2 = 1, y = x}, {x, y});",
            "solve([x+y+z = 1, x-y = 0], [x, y, z]);",
            "solve(x^3-x-1);",
        ],
        options: &[],
        arity: 1..=2,
        run: Run::Values(solve),
    },
    Command {
        name: "eliminate",
        group: Group::Equations,
        signatures: &["eliminate({eqs}, t)", "eliminate({eqs}, {s, t, ...})"],
        summary: "What some equations say without the given unknowns",
        help: "The result is a list of two sets. The second generates all the polynomials in the \
            other names that follow from the equations, away from their poles.\n\n\
            The first gives each eliminated unknown as a rational function of the others, which \
            holds where its denominator is not 0. Where there is no such function, it has an \
            equation of higher degree.",
        examples: &["eliminate({x = t^2-1, y = t^3-t}, t);", "eliminate({x = t^2, y = t^4}, t);"],
        options: &[],
        arity: 2..=2,
        run: Run::Values(eliminate),
    },
];

fn solve(call: &mut Call) -> Result<Value> {
    let (equations, given, ctx) = (&call.args()[0], call.args().get(1), &call.ctx());
    let unknowns = given.map_or_else(|| all_names(equations), |given| given.vars())?;
    if unknowns.is_empty() {
        return Err(call.args()[1].expected("at least one unknown"));
    }
    let solutions = solving::solve(&read_problem(equations, unknowns.clone(), ctx)?, ctx)
        .map_err(with_fsolve_help)?;
    let is_alone =
        unknowns.len() == 1 && call.args().iter().all(|a| a.value.as_collection().is_none());
    let is_listed = given.is_some_and(|given| given.value.items_of(Form::List).is_some());
    let shaped = |values: Vec<_>| match is_alone {
        true => Value::sequence(values),
        false => point(
            if is_listed { Form::List } else { Form::Set },
            &unknowns,
            values.into_iter().map(Value::from),
        ),
    };
    let all = solutions.into_iter().map(shaped).collect::<Result<Vec<_>>>()?;
    call.like_arguments(if is_listed { Value::list(all)? } else { Value::sequence(all)? })
}

fn eliminate(call: &mut Call) -> Result<Value> {
    let (dropped, ctx) = (call.args()[1].vars()?, &call.ctx());
    let mut kept = Var::union(call.args()[0].value.names());
    // A name within an angle or a root can only be a parameter.
    let generators = call.args()[0].value.generators();
    kept.retain(|name| {
        !dropped.contains(name) && !generators.iter().any(|var| var.names().contains(name))
    });
    let system =
        System::new(&read_problem(&call.args()[0], [&dropped[..], &kept].concat(), ctx)?, ctx)?;
    let Elimination { relations, values, implicit } =
        solving::eliminate(&system, dropped.len(), ctx)?;
    let (ring, parameters) = (OrderedRing::lexicographic(&system.unknowns), &system.parameters);
    let mut solved = Vec::new();
    for (var, value) in dropped.iter().zip(values).filter_map(|(var, value)| Some((var, value?))) {
        solved.push(Value::binary(
            Operator::Equal,
            var.into(),
            parameters.restore(&value, ctx)?.into(),
        )?);
    }
    for f in &implicit {
        solved.push(Value::binary(
            Operator::Equal,
            ring.restored(f, parameters, ctx)?,
            Value::Integer(0),
        )?);
    }
    let relations =
        relations.iter().map(|f| OrderedRing::graded(&kept).restored(f, parameters, ctx));
    Value::list([Value::set(solved)?, Value::set(relations.collect::<Result<Vec<_>>>()?)?])
}
