//! Pictures of equations.

use super::finished;
use super::options::{OPTIONS, Options};
use super::ranges::{check_numeric, finite, variables, with_expressions};
use crate::eval::{Argument, Call, Command, Group, Result, Run, Value};
use crate::poly::Var;
use crate::render::picture::{Locus, Object, Scene};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "plots[implicitplot]",
        group: Group::Pictures,
        signatures: &[
            "implicitplot(F = 0, x=a..b, y=c..d)",
            "implicitplot([F, G], x=a..b, y=c..d)",
        ],
        summary: "A picture of the plane curve with an equation",
        help: "An algebraic curve is traced through exact real roots, so no cusp, tiny oval or \
            repeated factor is lost, and an isolated point gets a dot. Of a quotient, the \
            numerator is drawn. Where a variable stands in an angle or under a root, the curve \
            comes from the signs on a grid. See `plot` for the options.",
        examples: &["implicitplot(y^2 = x^2*(x-1), x=-1..3, y=-2..2);"],
        options: OPTIONS,
        arity: 1..=usize::MAX,
        run: Run::Values(|call| implicit(call, 2)),
    },
    Command {
        name: "plots[implicitplot3d]",
        group: Group::Pictures,
        signatures: &["implicitplot3d(F = 0, x=a..b, y=c..d, z=e..f)"],
        summary: "A picture of the surface with an equation",
        help: "The mesh follows the changes of sign on a grid, which is finer near nodes and edges. It misses what is \
            smaller than a cell, and lines or points that stand alone. A list or a set of \
            equations draws each. See `plot` for the options.",
        examples: &["implicitplot3d(x^2+y^2 = z^2*(1-z), x=-1..1, y=-1..1, z=-1..1):"],
        options: OPTIONS,
        arity: 1..=usize::MAX,
        run: Run::Values(|call| implicit(call, 3)),
    },
];

fn implicit(call: &mut Call, dimension: usize) -> Result<Value> {
    if let Some(again) = with_expressions(call, dimension)? {
        return Ok(again);
    }
    let options = Options::read(call, &call.args()[1..], &[])?;
    let scene = scene(call, &options, dimension)?;
    finished(call, scene, &options)
}

/// The equations in the first argument.
pub(super) fn scene(call: &Call, options: &Options, dimension: usize) -> Result<Scene> {
    options.exactly(dimension, call)?;
    let (vars, ctx) = (variables(&options.sweeps)?, &call.ctx());
    let sides = options
        .sweeps
        .iter()
        .map(|sweep| finite(sweep.range()?, ctx))
        .collect::<Result<Vec<_>>>()?;
    let object = |equation: &Argument| {
        let difference = equation.difference(ctx)?;
        let function = difference.function().map_err(|_| equation.expected("an equation"))?;
        check_numeric(&difference, &vars, false)?;
        if function.is_zero() {
            return Err(equation.error("this equation holds everywhere, so it has no picture"));
        }
        Ok(Object::Implicit(Locus { function, vars: vars.clone(), sides: sides.clone() }))
    };
    let objects = call.args()[0].items().iter().map(object).collect::<Result<Vec<_>>>()?;
    let mut scene = Scene::new(dimension, objects);
    scene.layout.variables = Some(vars.iter().map(Var::to_string).collect());
    Ok(scene)
}
