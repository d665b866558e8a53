//! `Plot`, which draws one object at once, and shows what its map degree means.

use std::f64::consts::TAU;

use num_traits::ToPrimitive;

use super::implicit;
use super::options::Options;
use super::ranges::{check_numeric, numbers, periodic};
use crate::base::{self, Context};
use crate::commands::geometry::constant_image;
use crate::eval::{Argument, Call, Command, Group, Result, Run, Value};
use crate::geometry::Parametrization;
use crate::geometry::routes::{Method, map_degree};
use crate::numbers::{Parameters, RationalForm};
use crate::poly::{Definition, Elementary, RatFun, Var};
use crate::render::picture::{Interval, Object, Parameter, Scene, Subject};

pub static COMMANDS: &[Command] = &[Command {
    name: "Plot",
    group: Group::Geometry,
    signatures: &[
        "Plot(P, t=a..b)",
        "Plot(P, t1=a..b, t2=c..d)",
        "Plot(P)",
        "Plot(F = 0, x=a..b, y=c..d)",
    ],
    summary: "A picture of a curve or a surface",
    help: "`P` has two or three components. An end of a range may be `infinity` or `-infinity`. \
        Without a range a curve is drawn whole. So is a surface, except that a variable in which it \
        grows without bound runs over -2..2. Poles break the line or the mesh, and the picture \
        then shows the part near the middle. An angle runs over its period unless it has a range, and \
        the argument of `exp` or `cosh` over -2..2.\n\n\
        If `P` is improper, one point is marked, with real parameter values that land on it. \
        `at=2` or `at=[2, 1]` chooses the point by its parameters.\n\n\
        An equation with two or three ranges is drawn as `implicitplot` or `implicitplot3d` draws it.\n\n\
        `file=\"name.svg\"` or `file=\"name.png\"` writes a drawing instead, and `file=\"name.obj\"` a mesh. \
        `view=[-2..2, 0..1]` gives the range of each coordinate. `orientation=[55, 60]` is where \
        the viewer stands, in degrees: round from the x axis, and down from the z axis. \
        It takes the other options of `plot` too, but shows its picture at once and returns nothing.",
    examples: &[
        "Plot([t^2-1, t^3-t], t=-3/2..3/2);",
        "Plot([(1-t^4)/(1+t^4), 2*t^2/(1+t^4)]);",
        "Plot([s, t, s^2-t^2], s=-1..1, t=-1..1);",
        "Plot([cos(t), sin(t), t/5], t=0..4*Pi);",
        "Plot(y^2 = x^3-x, x=-2..2, y=-2..2);",
    ],
    options: &["file=", "at=", "view=", "orientation="],
    arity: 1..=usize::MAX,
    run: Run::Values(plot),
}];

/// Up to these degrees of a curve and of a surface, the map degree takes less time than the picture.
const MAX_MARKED_DEGREES: [u32; 2] = [500, 24];

fn plot(call: &mut Call) -> Result<Value> {
    let (p, ctx) = (&call.args()[0], &call.ctx().silent());
    let components = p.equation().is_none().then(|| components(p)).transpose()?;
    let options = Options::strictly(call, &["at"])?;
    let scene = match (components, options.get("at")) {
        (None, Some(at)) => {
            return Err(at.error("an equation has no parameters, so `at=` has no meaning"));
        }
        (None, None) => implicit::scene(call, &options, options.sweeps.len().clamp(2, 3))?,
        (Some(components), at) => {
            let given = options.sweeps.iter().map(|sweep| sweep.parameter(ctx));
            let mut parameters = parameters(p, given.collect::<Result<_>>()?)?;
            let map_degree = examine(&components, &mut parameters, ctx).map_err(|e| p.blame(e))?;
            let at = at.map(|at| numbers(at, parameters.len(), "at", ctx)).transpose()?;
            let subject = Subject { at, map_degree, components, parameters, ..Subject::default() };
            Scene::new(subject.components.len(), [Object::Parametric(subject)])
        }
    };
    let picture = super::finished(call, scene, &options)?;
    call.machine().show_pictures(&picture)?;
    Ok(Value::null())
}

fn components(p: &Argument) -> Result<Vec<RatFun>> {
    if p.value.as_function().is_some_and(|f| f.as_var().is_none()) {
        let help =
            "the graph of f is Plot([t, f], t=a..b), and its zeros are Plot(f = 0, x=a..b, y=c..d)";
        return Err(p.expected("a list of two or three functions").with_help(help));
    }
    let components = p.functions()?;
    if components.len() > 3 {
        let message =
            format!("a picture has 2 or 3 coordinates, but there are {}", components.len());
        return Err(p.error(message).with_help("draw a projection, as in Plot(P[1..3])"));
    }
    Ok(components)
}

/// The variables that were named, or else the names in `p`. No other name may be left in it.
fn parameters(p: &Argument, mut given: Vec<Parameter>) -> Result<Vec<Parameter>> {
    let names = Var::union(p.value.names());
    if given.is_empty() && names.len() <= 2 {
        given.extend(names.into_iter().map(|var| Parameter { var, range: None }));
    }
    let vars: Vec<Var> = given.iter().map(|parameter| parameter.var.clone()).collect();
    check_numeric(p, &vars, vars.len() < 2)?;
    if given.is_empty() {
        return Err(constant_image(p));
    }
    Ok(given)
}

/// Checks the dimension of the image, gives a range to each angle that has none, and returns the map
/// degree if it is cheap and counts the points in the ranges.
fn examine(
    components: &[RatFun],
    parameters: &mut [Parameter],
    ctx: &Context,
) -> base::Result<Option<u64>> {
    let vars: Vec<Var> = parameters.iter().map(|parameter| parameter.var.clone()).collect();
    let (mut is_counted, generators) = (true, crate::numbers::generators(components));
    let form = match RationalForm::of(components, &vars, ctx) {
        Err(base::Error::Input(_)) => None,
        form => Some(form?),
    };
    for Parameter { var, range } in parameters {
        let function = |own: &Var| match own.definition()? {
            Definition::Function(function, _) if own.names().contains(var) => Some(*function),
            _ => None,
        };
        let functions: Vec<Elementary> = generators.iter().filter_map(function).collect();
        let Some(first) = functions.iter().min() else { continue };
        let angle = form
            .iter()
            .flat_map(|form| &form.angles)
            .find(|angle| angle.var == *var && angle.is_circular());
        let period = angle.map_or(Ok(None), |angle| {
            crate::numbers::settled(&angle.period(ctx)?, 128, ctx, ToPrimitive::to_f64)
        })?;
        let usual = match first {
            Elementary::Cos | Elementary::Sin => Interval { low: 0.0, high: period.unwrap_or(TAU) },
            _ => Interval { low: -2.0, high: 2.0 },
        };
        let Interval { low, high } = *range.get_or_insert(usual);
        if (high - low).is_infinite() {
            return Err(periodic(var));
        }
        is_counted &= period.is_none_or(|period| high - low <= period * (1.0 + 1e-12));
    }
    let Some(RationalForm { mut functions, .. }) = form else {
        return Parametrization::new(components.to_vec(), vars, ctx).map(|_| None);
    };
    Parameters::change(&mut functions, &vars, ctx)?;
    let (limit, p) =
        (MAX_MARKED_DEGREES[vars.len() - 1], Parametrization::new(functions, vars, ctx)?);
    let is_affordable =
        p.parts().all(|part| part.degree_in_unknowns() <= limit) && p.tower().degree().is_ok();
    let has_degree =
        is_counted && is_affordable && crate::numbers::roots_in(p.components()).is_empty();
    has_degree.then(|| map_degree(&p, Method::Default, ctx)).transpose()
}
