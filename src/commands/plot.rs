//! Pictures.

use std::f64::consts::TAU;
use std::path::Path;

use num_traits::ToPrimitive;

use super::geometry::constant_image;
use crate::base::{self, Context};
use crate::eval::{Argument, Call, Command, Error, Event, Group, Result, Run, Value, write_file};
use crate::geometry::Parametrization;
use crate::geometry::routes::{Method, map_degree};
use crate::numbers::{Parameters, RationalForm};
use crate::poly::{Definition, Elementary, RatFun, Var};
use crate::render::{Interval, MAX_COORDINATE, Orientation, Parameter, Picture, Subject};
use crate::syntax::tree::Operator;

pub static COMMANDS: &[Command] = &[Command {
    name: "Plot",
    group: Group::Geometry,
    signatures: &["Plot(P, t=a..b)", "Plot(P, t1=a..b, t2=c..d)", "Plot(P)"],
    summary: "A picture of a curve or a surface",
    help: "`P` has two or three components. An end of a range may be `infinity` or `-infinity`. \
        Without a range a curve is drawn whole. So is a surface, except that a variable in which it \
        grows without bound runs over -2..2. Poles break the line or the mesh, and the picture \
        then shows the part near the middle. An angle runs over its period unless it has a range, and \
        the argument of `exp` or `cosh` over -2..2.\n\n\
        If `P` is improper, one point is marked, with real parameter values that land on it. \
        `at=2` or `at=[2, 1]` chooses the point by its parameters.\n\n\
        `file=\"name.svg\"` writes a drawing instead, and `file=\"name.obj\"` a mesh. \
        `view=[-2..2, 0..1]` gives the range of each coordinate. `orientation=[55, 60]` is where \
        the viewer stands, in degrees: round from the x axis, and down from the z axis.",
    examples: &[
        "Plot([t^2-1, t^3-t], t=-3/2..3/2);",
        "Plot([(1-t^4)/(1+t^4), 2*t^2/(1+t^4)]);",
        "Plot([s, t, s^2-t^2], s=-1..1, t=-1..1);",
        "Plot([cos(t), sin(t), t/5], t=0..4*Pi);",
    ],
    options: &["file=", "at=", "view=", "orientation="],
    arity: 1..=7,
    run: Run::Values(plot),
}];

/// Up to these degrees of a curve and of a surface, the map degree takes less time than the picture.
const MAX_MARKED_DEGREES: [u32; 2] = [500, 24];

/// The arguments after `P`.
#[derive(Default)]
struct Options<'a> {
    parameters: Vec<Parameter>,
    file: Option<Argument<'a>>,
    at: Option<Argument<'a>>,
    view: Option<Argument<'a>>,
    orientation: Option<Argument<'a>>,
}

enum FileFormat {
    Svg,
    Obj,
}

fn plot(call: &mut Call) -> Result<Value> {
    let (p, ctx) = (&call.args()[0], &call.ctx().silent());
    let components = components(p)?;
    let options = Options::read(call)?;
    let mut parameters = parameters(p, options.parameters)?;
    let file =
        options.file.map(|file| format_of(&file).map(|format| (file, format))).transpose()?;
    let map_degree = examine(&components, &mut parameters, ctx).map_err(|e| p.blame(e))?;
    let subject = Subject {
        view: options.view.map(|view| sides(&view, components.len(), ctx)).transpose()?,
        orientation: options
            .orientation
            .as_ref()
            .map(|angles| orientation(angles, ctx))
            .transpose()?,
        at: options.at.map(|at| numbers(&at, parameters.len(), "at", ctx)).transpose()?,
        map_degree,
        components,
        parameters,
    };
    let picture = Picture::new(&subject, ctx)?;
    match file {
        None => call.emit(Event::Picture(&picture)),
        Some((file, FileFormat::Svg)) => write(call, &file, &picture.svg(ctx)?)?,
        Some((file, FileFormat::Obj)) => write(call, &file, &picture.obj())?,
    }
    Ok(Value::null())
}

fn components(p: &Argument) -> Result<Vec<RatFun>> {
    if p.value.as_function().is_some_and(|f| f.as_var().is_none()) {
        let help = "the graph of f is Plot([t, f], t=a..b)";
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

impl<'a> Options<'a> {
    fn read(call: &Call<'a, '_>) -> Result<Self> {
        let mut options = Self::default();
        for argument in &call.args()[1..] {
            let Some([key, value]) = argument.equation() else {
                if argument.value.sides(Operator::Range).is_some() {
                    let help = format!("write t={}", argument.value.brief().replace(' ', ""));
                    return Err(argument.error("this range has no variable").with_help(help));
                }
                let vars = argument.vars()?.into_iter();
                options.parameters.extend(vars.map(|var| Parameter { var, range: None }));
                continue;
            };
            let is_range = value.value.sides(Operator::Range).is_some();
            let slot = match key.word() {
                Some("file") => &mut options.file,
                Some("at") => &mut options.at,
                Some("view") => &mut options.view,
                Some("orientation") => &mut options.orientation,
                Some(word)
                    if !is_range && !call.args()[0].value.names().any(|v| v.name() == word) =>
                {
                    return Err(key.blame(call.command().unknown_option(&format!("{word}="))));
                }
                _ => {
                    let (var, range) = (key.var()?, Some(interval(&value, &call.ctx())?));
                    options.parameters.push(Parameter { var, range });
                    continue;
                }
            };
            if slot.replace(value).is_some() {
                return Err(argument.error(format!("{} is given twice", key.value)));
            }
        }
        Ok(options)
    }
}

/// The variables that were named, or else the names in `p`. No other name may be left in it.
fn parameters(p: &Argument, mut given: Vec<Parameter>) -> Result<Vec<Parameter>> {
    let is_other = |name: &Var| given.iter().all(|parameter| parameter.var != *name);
    let others: Vec<Var> = Var::union(p.value.names()).into_iter().filter(is_other).collect();
    if given.is_empty() && others.len() <= 2 {
        given.extend(others.iter().map(|var| Parameter { var: var.clone(), range: None }));
    } else if let Some(first) = others.first() {
        let names = others.iter().take(8).map(|name| format!("`{name}`")).collect::<Vec<_>>();
        let (verb, names) = (if others.len() == 1 { "has" } else { "have" }, names.join(", "));
        let range = if given.len() < 2 {
            format!(", or a range, as in {first}=0..1")
        } else {
            String::new()
        };
        return Err(p
            .error(format!("{names} {verb} no value and no range, but a picture needs numbers"))
            .with_help(format!("give a value, as in Plot(subs({first}=1, P), ...){range}")));
    }
    if given.is_empty() {
        return Err(constant_image(p));
    }
    Ok(given)
}

/// A number, or an infinity.
fn real(argument: &Argument, ctx: &Context) -> Result<f64> {
    if let Value::Infinity { is_negative } = argument.value {
        return Ok(if is_negative { f64::NEG_INFINITY } else { f64::INFINITY });
    }
    crate::numbers::settled(&argument.real(ctx)?, 128, ctx, ToPrimitive::to_f64)?
        .filter(|x| x.abs() < MAX_COORDINATE)
        .ok_or_else(|| {
            let message = format!("this number passes {MAX_COORDINATE:e}, the limit for a picture");
            argument.blame(Error::limit(message))
        })
}

fn interval(range: &Argument, ctx: &Context) -> Result<Interval> {
    let [a, b] = range.range()?;
    let interval = Interval { low: real(&a, ctx)?, high: real(&b, ctx)? };
    if a.value >= b.value {
        let message =
            format!("the range {} is empty: its first end must be the lower", range.value.brief());
        return Err(range.error(message));
    }
    if interval.is_point() {
        return Err(range
            .error("this range is too short to draw, beside the size of its ends")
            .with_help("shift and scale with subs, so that it becomes 0..1"));
    }
    Ok(interval)
}

fn sides(view: &Argument, count: usize, ctx: &Context) -> Result<Vec<Interval>> {
    let wrong = || view.expected(&format!("a list of {count} finite ranges after `view=`"));
    let ranges = view.collection().filter(|ranges| ranges.len() == count).ok_or_else(wrong)?;
    let sides = ranges.iter().map(|range| interval(range, ctx)).collect::<Result<Vec<_>>>()?;
    let is_finite = sides.iter().all(|side| side.low.is_finite() && side.high.is_finite());
    if is_finite { Ok(sides) } else { Err(wrong()) }
}

/// The `count` numbers after `key=`. A single one need not be in a list.
fn numbers(argument: &Argument, count: usize, key: &str, ctx: &Context) -> Result<Vec<f64>> {
    let items = argument.items();
    if items.len() != count {
        return Err(argument.expected(&format!("a list of length {count} after `{key}=`")));
    }
    items.iter().map(|item| real(item, ctx)).collect()
}

fn orientation(argument: &Argument, ctx: &Context) -> Result<Orientation> {
    match numbers(argument, 2, "orientation", ctx)?[..] {
        [longitude, colatitude] if (longitude + colatitude).is_finite() => {
            Ok(Orientation { longitude, colatitude })
        }
        _ => Err(argument.expected("two angles in degrees")),
    }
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
            return Err(base::Error::input(format!(
                "{var} enters through an angle or an exponent, so its range must be finite"
            )));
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

fn format_of(file: &Argument) -> Result<FileFormat> {
    let name = file.string()?.to_lowercase();
    match Path::new(&name).extension().and_then(|extension| extension.to_str()) {
        Some("svg") => Ok(FileFormat::Svg),
        Some("obj") => Ok(FileFormat::Obj),
        _ => {
            Err(file.expected("a file name that ends in .svg, for a drawing, or .obj, for a mesh"))
        }
    }
}

fn write(call: &mut Call, file: &Argument, text: &str) -> Result<()> {
    let path = call.path(&file.string()?);
    write_file(&path, text).map_err(|error| file.blame(error))?;
    call.note(&format!("Wrote {}", path.display()));
    Ok(())
}
