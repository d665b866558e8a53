//! Graphs, and curves and surfaces with parameters, in Maple's forms.

use std::f64::consts::TAU;
use std::slice;

use super::finished;
use super::options::{OPTIONS, Options};
use super::points::{as_points, joined, paired};
use super::ranges::{Sweep, check_numeric, finite, subject, variables, with_expressions};
use crate::base::Context;
use crate::eval::{Argument, Call, Command, Form, Group, Result, Run, Value};
use crate::numbers;
use crate::poly::{Definition, RatFun, Var};
use crate::render::picture::{Interval, Object, Parameter, Scene, Subject};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "plot",
        group: Group::Pictures,
        signatures: &[
            "plot(f, x=a..b)",
            "plot([f, g], x=a..b, c..d)",
            "plot([x, y, t=a..b])",
            "plot([[x1, y1], [x2, y2]])",
        ],
        summary: "A picture of graphs, plane curves or joined points",
        help: "A second range is the view in y. Without a range, x runs over -10..10, or over \
            -2*Pi..2*Pi if it stands in an angle. The parameter of `[x, y, t=a..b]` may run to \
            `infinity`. With `coords=polar`, f is the radius at each angle. A procedure is \
            called on a name, as in `plot(x -> x^2, 0..1)`, or else on 401 \
            numbers, whose points are joined.\n\n\
            The result is a value. A semicolon shows it, and `display` puts it beside others.\n\n\
            All pictures take the same options. `color`, `thickness`, `linestyle`, `symbolsize`, \
            `style` and `legend` say how an object looks, and may be lists with an item for \
            each. A colour is a name such as `red` or `\"DarkGreen\"`, or a code such as \
            `\"#1f4e9c\"`. `title`, `caption`, `labels`, `view`, `scaling`, `axes` and \
            `orientation` are for the whole picture. `file=\"name.png\"` writes it as PNG, and \
            so for `.svg` and `.obj`. Any other option of Maple gets a warning.",
        examples: &[
            "plot([sin(x), x-x^3/6], x=-3..3, color=[black, red], legend=[\"sine\", \"cubic\"]);",
            "plot([t^2-1, t^3-t, t=-3/2..3/2], title=\"A node\");",
        ],
        options: OPTIONS,
        arity: 1..=usize::MAX,
        run: Run::Values(plot),
    },
    Command {
        name: "plot3d",
        group: Group::Pictures,
        signatures: &[
            "plot3d(f, x=a..b, y=c..d)",
            "plot3d([x, y, z], s=a..b, t=c..d)",
            "plot3d({f, g}, x=a..b, y=c..d)",
        ],
        summary: "A picture of graphs or surfaces in space",
        help: "A list of three functions is one surface, and any other list or set holds several. \
            The ends of the second range may depend on the first variable. `style=surface` \
            leaves out the wires, and `style=wireframe` the shading. See `plot` for the other \
            options.",
        examples: &[
            "plot3d(x^2-y^2, x=-1..1, y=-1..1);",
            "plot3d([s, t, s*t], s=0..1, t=0..1-s, color=green):",
        ],
        options: OPTIONS,
        arity: 1..=usize::MAX,
        run: Run::Values(plot3d),
    },
    Command {
        name: "plots[spacecurve]",
        group: Group::Pictures,
        signatures: &[
            "spacecurve([x, y, z], t=a..b)",
            "spacecurve([x, y, z, t=a..b])",
            "spacecurve([[x1, y1, z1], [x2, y2, z2]])",
        ],
        summary: "A picture of curves in space",
        help: "A set or a list of curves draws each. See `plot` for the options.",
        examples: &["spacecurve([t, t^2, t^3], t=-1..1, color=red);"],
        options: OPTIONS,
        arity: 1..=usize::MAX,
        run: Run::Values(spacecurve),
    },
];

/// The curve `[x, y, t=a..b]`, if an item is written so.
fn with_own_range(item: &Argument, dimension: usize, ctx: &Context) -> Result<Option<Subject>> {
    let parts =
        item.collection().filter(|_| item.value.items_of(Form::List).is_some()).unwrap_or_default();
    let Some((last, components)) = parts.split_last().filter(|(last, _)| last.equation().is_some())
    else {
        return Ok(None);
    };
    if components.len() != dimension {
        return Err(item.expected(&format!("{dimension} coordinates and then a range")));
    }
    let parameter = Sweep::read(last)?.parameter(ctx)?;
    let components = functions(components, slice::from_ref(&parameter.var))?;
    subject(components, vec![parameter]).map(Some).map_err(|error| last.blame(error))
}

/// Functions of the variables alone.
fn functions(items: &[Argument], vars: &[Var]) -> Result<Vec<RatFun>> {
    let function = |item: &Argument| {
        if item.equation().is_some() {
            return Err(item
                .expected("a function")
                .with_help("`implicitplot` and `implicitplot3d` draw an equation"));
        }
        let function = item.function()?;
        check_numeric(item, vars, false).map(|()| function)
    };
    items.iter().map(function).collect()
}

fn graph(f: RatFun, parameters: Vec<Parameter>) -> Result<Subject> {
    let components = parameters.iter().map(|own| RatFun::from(&own.var)).chain([f]).collect();
    Ok(Subject { is_graph: true, map_degree: Some(1), ..subject(components, parameters)? })
}

/// The variable of the graphs among some items, with its range.
fn abscissa(items: &[Argument], sweep: Option<&Sweep>, ctx: &Context) -> Result<Parameter> {
    let graphs = || items.iter().map(|item| &item.value).filter(|value| value.is_function());
    let named = sweep.and_then(|sweep| sweep.var.clone());
    let names = Var::union(graphs().flat_map(Value::names));
    let usual = names.iter().find(|name| name.name() == "x").or(names.first());
    let var = named.or(usual.cloned()).unwrap_or_else(|| Var::new("x"));
    let is_angle = |own: &Var| matches!(own.definition(), Some(Definition::Function(function, _)) if function.is_circular() && own.names().contains(&var));
    let reach =
        if graphs().flat_map(Value::generators).any(|own| is_angle(&own)) { TAU } else { 10.0 };
    let range =
        sweep.and_then(|sweep| sweep.range.as_ref()).map(|range| finite(range, ctx)).transpose()?;
    Ok(Parameter { var, range: range.or(Some(Interval { low: -reach, high: reach })) })
}

/// The curve with a radius and an angle.
fn polar(own: Subject, call: &mut Call) -> Result<Subject> {
    let [radius, angle] = if own.is_graph { [1, 0] } else { [0, 1] }.map(|k| &own.components[k]);
    let mut coordinate = |name| {
        let factor = call.run(name, vec![angle.into()])?;
        Ok(numbers::mul(radius, &call.args()[0].part(&factor).function()?, &call.ctx())?)
    };
    let components = ["cos", "sin"].into_iter().map(&mut coordinate).collect::<Result<_>>()?;
    subject(components, own.parameters)
}

fn plot(call: &mut Call) -> Result<Value> {
    let (args, ctx) = (call.args(), &call.ctx());
    if let Some(again) = with_expressions(call, 1)? {
        return Ok(again);
    }
    let pairs = paired(args)?;
    let options = Options::read(call, &args[1 + usize::from(pairs.is_some())..], &["coords"])?;
    let (first, is_polar) = (pairs.as_ref().unwrap_or(&args[0]), options.is("coords", "polar"));
    options.at_most(2, call)?;
    let is_one = as_points(first, 2, ctx)?.is_some() || with_own_range(first, 2, ctx)?.is_some();
    let items = if is_one { vec![first.clone()] } else { first.items() };
    let x = abscissa(&items, options.sweeps.first(), ctx)?;
    let mut objects = Vec::new();
    for item in &items {
        objects.push(match (as_points(item, 2, ctx)?, with_own_range(item, 2, ctx)?) {
            (Some(points), _) => joined(points, !options.is("style", "point")),
            (_, own) => {
                let of_graph = || {
                    graph(
                        functions(slice::from_ref(item), slice::from_ref(&x.var))?.remove(0),
                        vec![x.clone()],
                    )
                };
                let own = own.map_or_else(of_graph, Ok)?;
                Object::Parametric(if is_polar { polar(own, call)? } else { own })
            }
        });
    }
    let has_points = objects.iter().any(|object| !matches!(object, Object::Parametric(_)));
    if options.get("coords").is_some() && (!is_polar || has_points) {
        call.warn_once(
            "the option `coords` is ignored, but for `coords=polar` on a function or a curve",
        );
    }
    let has_graph = items.iter().any(|item| item.value.is_function());
    let mut scene = Scene::new(2, objects);
    for (axis, sweep) in options.sweeps.iter().enumerate().skip(usize::from(has_graph)) {
        scene.layout.view[axis] =
            sweep.range.as_ref().map(|range| finite(range, ctx)).transpose()?;
    }
    if has_graph && !is_polar {
        let y = options.sweeps.get(1).and_then(|sweep| sweep.var.as_ref()).map_or("y", Var::name);
        scene.layout.variables =
            Some(vec![x.var.to_string(), if x.var.name() == y { "" } else { y }.into()]);
    }
    finished(call, scene, &options)
}

/// Where the two variables of a surface run.
struct Domain {
    parameters: Vec<Parameter>,
    /// If the ends of the second depend on the first, its parameter runs from 0 to 1, and this is its value.
    inner: Option<RatFun>,
}

fn domain(sweeps: &[Sweep], is_graph: bool, ctx: &Context) -> Result<Domain> {
    let vars = variables(sweeps)?;
    let parameter = |sweep: &Sweep| match is_graph {
        true => Ok(Parameter { var: sweep.var()?, range: Some(finite(sweep.range()?, ctx)?) }),
        false => sweep.range().and_then(|_| sweep.parameter(ctx)),
    };
    let (first, inner) = (parameter(&sweeps[0])?, sweeps[1].range()?);
    if !inner.value.names().any(|name| *name == vars[0]) {
        return Ok(Domain { parameters: vec![first, parameter(&sweeps[1])?], inner: None });
    }
    let ends = functions(&inner.range()?, &vars[..1])?;
    let step = numbers::mul(&numbers::sub(&ends[1], &ends[0], ctx)?, &(&vars[1]).into(), ctx)?;
    let second = Parameter { var: vars[1].clone(), range: Some(Interval { low: 0.0, high: 1.0 }) };
    Ok(Domain { parameters: vec![first, second], inner: Some(numbers::add(&ends[0], &step, ctx)?) })
}

fn plot3d(call: &mut Call) -> Result<Value> {
    let (first, ctx) = (&call.args()[0], &call.ctx());
    if let Some(again) = with_expressions(call, 2)? {
        return Ok(again);
    }
    let options = Options::read(call, &call.args()[1..], &["plotlist"])?;
    options.exactly(2, call)?;
    let is_triple = |item: &Argument| {
        item.value
            .items_of(Form::List)
            .is_some_and(|own| own.len() == 3 && own.iter().all(Value::is_function))
    };
    let items = if is_triple(first) && !options.is_on("plotlist")? {
        vec![first.clone()]
    } else {
        first.items()
    };
    let (vars, has_graph) = (variables(&options.sweeps)?, !items.iter().all(is_triple));
    let Domain { parameters, inner } = domain(&options.sweeps, has_graph, ctx)?;
    let object = |item: &Argument| {
        let mut own = match is_triple(item) {
            true => subject(functions(&item.items(), &vars)?, parameters.clone())?,
            false => graph(functions(slice::from_ref(item), &vars)?.remove(0), parameters.clone())?,
        };
        if let Some(inner) = &inner {
            let written = |k: usize| options.sweeps[k].argument.value.brief().replace(" .. ", "..");
            let changed = |f| numbers::substitute(f, &vars[1..], slice::from_ref(inner), ctx);
            let components =
                own.components.iter().map(changed).collect::<crate::base::Result<_>>()?;
            own = Subject {
                components,
                is_graph: false,
                domain: Some(format!("{} and {}", written(0), written(1))),
                ..own
            };
        }
        Ok(Object::Parametric(own))
    };
    let mut scene = Scene::new(3, items.iter().map(object).collect::<Result<Vec<_>>>()?);
    if has_graph {
        let height = if vars.iter().any(|var| var.name() == "z") { "" } else { "z" };
        scene.layout.variables =
            Some(vars.iter().map(Var::to_string).chain([height.into()]).collect());
    }
    finished(call, scene, &options)
}

fn spacecurve(call: &mut Call) -> Result<Value> {
    let (first, ctx) = (&call.args()[0], &call.ctx());
    let options = Options::read(call, &call.args()[1..], &[])?;
    options.at_most(1, call)?;
    let are_lists = first
        .value
        .as_collection()
        .is_some_and(|own| own.iter().all(|item| item.as_collection().is_some()));
    let items = if are_lists && as_points(first, 3, ctx)?.is_none() {
        first.items()
    } else {
        vec![first.clone()]
    };
    let object = |item: &Argument| {
        if let Some(points) = as_points(item, 3, ctx)? {
            return Ok(joined(points, !options.is("style", "point")));
        }
        if let Some(own) = with_own_range(item, 3, ctx)? {
            return Ok(Object::Parametric(own));
        }
        let components = Some(item.list()?).filter(|own| own.len() == 3);
        let components = components.ok_or_else(|| item.expected("a list of three coordinates"))?;
        options.exactly(1, call)?;
        let parameter = options.sweeps[0].range().and_then(|_| options.sweeps[0].parameter(ctx))?;
        subject(functions(&components, slice::from_ref(&parameter.var))?, vec![parameter])
            .map(Object::Parametric)
    };
    let scene = Scene::new(3, items.iter().map(object).collect::<Result<Vec<_>>>()?);
    finished(call, scene, &options)
}
