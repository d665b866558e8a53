//! Bézier curves and patches, and where curves meet.

use super::points;
use super::request::constant_image;
use crate::base::Context;
use crate::commands::equations::{read_range, refuse_parameters, with_fsolve_help};
use crate::eval::{Argument, Call, Command, Error, Form, Group, Result, Run, Value};
use crate::geometry::Parametrization;
use crate::geometry::routes::{self, Contact, Direction, Intersection, Piece};
use crate::numbers;
use crate::poly::RatFun;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "Bezier",
        group: Group::Geometry,
        signatures: &[
            "Bezier(points, t)",
            "Bezier(net, s, t)",
            "Bezier(points, t, weights=[w0, w1, ...])",
        ],
        summary: "The Bézier curve or patch with the given control points",
        help: "A point is a list of coordinates, and a net is a list of rows of points. The outer \
            index of a net goes with `s`. `weights=` has a number for each point, in the same \
            shape, and makes the result rational. Values in place of `s` and `t` give one point.",
        examples: &[
            "Bezier([[0, 0], [1, 2], [2, 0]], t);",
            "Bezier([[1, 0], [1, 1], [0, 1]], t, weights=[1, 1, 2]);",
            "Bezier([[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 1]]], s, t);",
        ],
        options: &["weights="],
        arity: 2..=4,
        run: Run::Values(bezier),
    },
    Command {
        name: "Intersections",
        group: Group::Geometry,
        signatures: &[
            "Intersections(P, t=a..b, Q, s=c..d)",
            "Intersections(P, r=a..b, Q, s=c..d, t=e..f)",
        ],
        summary: "Where a curve meets a curve or a surface",
        help: "The result lists the exact real values of the variables at each common point, \
            ascending. A range includes its ends, and may reach `infinity`. A variable with no \
            range runs over all real numbers. `P` and `Q` may use the same name. `evalf` gives \
            decimals.\n\n\
            A note marks each tangency. It is an error if the two overlap, so that infinitely \
            many values in the ranges give common points. Pieces of one curve that only touch or \
            cross do not overlap.",
        examples: &[
            "Intersections([t, t^2], t=0..2, [s, 1+s], s=0..2);",
            "Intersections([t, t^2], t, [t, 2*t-1], t);",
            "Intersections([1/2, r, 3/4], r=0..infinity, [s, t, s^2+t^2], s=0..1, t=0..1);",
        ],
        options: &[],
        arity: 4..=5,
        run: Run::Values(intersections),
    },
    Command {
        name: "SelfIntersections",
        group: Group::Geometry,
        signatures: &["SelfIntersections(P, t=a..b)", "SelfIntersections(P, t)"],
        summary: "Where a curve crosses or touches itself",
        help: "The result lists the exact real pairs `[t1, t2]` with `t1 < t2` that give one point, \
            ascending. A cusp is no such pair. The range and the notes are those of \
            `Intersections`.",
        examples: &["SelfIntersections([t^2-2, t^3-2*t], t=-2..2);"],
        options: &[],
        arity: 2..=2,
        run: Run::Values(self_intersections),
    },
];

/// The items at the depth of `shape` in nested lists. The lengths that it lacks are filled in.
fn leaves<'a>(
    lists: &Argument<'a>,
    shape: &mut [Option<usize>],
    what: &str,
) -> Result<Vec<Argument<'a>>> {
    let Some((length, inner)) = shape.split_first_mut() else { return Ok(vec![lists.clone()]) };
    let items = lists.list().ok().filter(|items| !items.is_empty());
    let items = items.ok_or_else(|| lists.expected(what))?;
    if *length.get_or_insert(items.len()) != items.len() {
        return Err(lists.expected(&format!("a list of length {}", length.unwrap_or(0))));
    }
    Ok(items.iter().map(|item| leaves(item, inner, what)).collect::<Result<Vec<_>>>()?.concat())
}

fn bezier(call: &mut Call) -> Result<Value> {
    let (options, parameters): (Vec<_>, Vec<_>) =
        call.args()[1..].iter().partition(|a| a.equation().is_some());
    let what = match parameters.len() {
        1 => "a list of points, each a list of coordinates",
        2 => "a list of rows of points, each a list of coordinates",
        _ => {
            return Err(Error::new("a curve has one parameter and a patch has two")
                .with_help(call.command().usage()));
        }
    };
    let mut shape = vec![None; parameters.len() + 1];
    let coordinates = leaves(&call.args()[0], &mut shape, what)?;
    if let Some(row) = coordinates.iter().find(|x| x.value.items_of(Form::List).is_some()) {
        return Err(row
            .expected("a coordinate")
            .with_help("a net of points takes two parameters: Bezier(net, s, t)"));
    }
    let coordinates = coordinates.iter().map(Argument::function).collect::<Result<Vec<_>>>()?;
    let points: Vec<Vec<RatFun>> =
        coordinates.chunks(shape.pop().flatten().unwrap_or(1)).map(<[_]>::to_vec).collect();
    let mut weights = Vec::new();
    for option in options {
        let Some([_, given]) = option.equation().filter(|[key, _]| key.word() == Some("weights"))
        else {
            return Err(call.command().refuse_option(option));
        };
        let given = leaves(&given, &mut shape, "a list with a weight for each point")?;
        weights = given.iter().map(Argument::function).collect::<Result<_>>()?;
        if weights.iter().all(RatFun::is_zero) {
            return Err(option.error("all the weights are 0"));
        }
    }
    let direction = |(count, parameter): (usize, &Argument)| {
        Ok(Direction { count, parameter: parameter.function()? })
    };
    let directions =
        shape.into_iter().flatten().zip(parameters).map(direction).collect::<Result<Vec<_>>>()?;
    call.like_arguments(Value::list(routes::bezier(&points, &weights, &directions, &call.ctx())?)?)
}

/// A parametrization, and each of its variables with or without a range.
fn piece(p: &Argument, given: &[Argument], ctx: &Context) -> Result<Piece> {
    let (components, mut vars, mut ranges) = (p.functions()?, Vec::new(), Vec::new());
    for item in given {
        let (var, range) = match item.equation() {
            Some([var, range]) => (var.var()?, read_range(&range, ctx)?),
            None => (item.var()?, [None, None]),
        };
        vars.push(var);
        ranges.push(range);
    }
    if p.value.names().next().is_none() {
        return Err(constant_image(p));
    }
    refuse_parameters(p, &vars)?;
    if let Some(var) = numbers::generators(&components).iter().find(|var| !var.is_constant()) {
        let error = p.error(format!("the parametrization must be rational, but it has {var}"));
        return Err(match numbers::radicand(var) {
            Some(_) => error,
            None => {
                error.with_help("the angles would be transcendental: take RationalForm(P, t) first")
            }
        });
    }
    Ok(Piece { p: Parametrization::new(components, vars, ctx).map_err(|e| p.blame(e))?, ranges })
}

fn intersections(call: &mut Call) -> Result<Value> {
    let (args, ctx) = (call.args(), &call.ctx());
    if args[2].value.as_collection().is_none() && args[3].value.as_collection().is_some() {
        return Err(Error::new("the curve comes first, and the surface second")
            .with_help(call.command().usage()));
    }
    let (curve, other) = (piece(&args[0], &args[1..2], ctx)?, piece(&args[2], &args[3..], ctx)?);
    let [first, second] = [&curve, &other].map(|piece| piece.p.components().len());
    if first != second {
        return Err(args[2].error(format!(
            "the two must lie in one space, but they have {first} and {second} components"
        )));
    }
    listed(call, &routes::intersections(&curve, &other, ctx).map_err(with_fsolve_help)?)
}

fn self_intersections(call: &mut Call) -> Result<Value> {
    let (args, ctx) = (call.args(), &call.ctx());
    listed(
        call,
        &routes::self_intersections(&piece(&args[0], &args[1..], ctx)?, ctx)
            .map_err(with_fsolve_help)?,
    )
}

fn listed(call: &mut Call, found: &[Intersection]) -> Result<Value> {
    for (contact, opening) in [
        (Contact::Tangent, "They are tangent at"),
        (Contact::Singular, "The derivatives of one of them give no tangent at"),
    ] {
        let marked = found.iter().filter(|point| point.contact == contact);
        let marked: Vec<_> = marked.map(|point| point.values.clone()).collect();
        if !marked.is_empty() {
            call.note(&format!("{opening} {}", points::named(&marked, &call.ctx())?));
        }
    }
    let points = found.iter().map(|point| Value::list(point.values.iter().cloned()));
    call.like_arguments(Value::list(points.collect::<Result<Vec<_>>>()?)?)
}
