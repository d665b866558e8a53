//! Points, segments and labels.

use super::finished;
use super::options::{OPTIONS, Options, choice, text};
use super::ranges::{check_numeric, real};
use crate::base::Context;
use crate::eval::{Argument, Call, Command, Form, Group, Result, Run, Value};
use crate::render::picture::{Label, Object, Point, Scene};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "plots[pointplot]",
        group: Group::Pictures,
        signatures: &[
            "pointplot([[x1, y1], [x2, y2]])",
            "pointplot(X, Y)",
            "plots[pointplot3d]([[x1, y1, z1], [x2, y2, z2]])",
        ],
        summary: "A picture of points",
        help: "The points are in the plane or in space. `connect=true` joins them in their order \
            instead. See `plot` for the other options.",
        examples: &["pointplot([[0, 0], [1, 2], [3, 1]], color=red, symbolsize=15);"],
        options: OPTIONS,
        arity: 1..=usize::MAX,
        run: Run::Values(pointplot),
    },
    Command {
        name: "plots[textplot]",
        group: Group::Pictures,
        signatures: &[
            "textplot([x, y, \"text\"])",
            "textplot([[x1, y1, \"a\"], [x2, y2, \"b\"]])",
            "plots[textplot3d]([x, y, z, \"text\"])",
        ],
        summary: "A picture of labels",
        help: "`align=above`, `below`, `left` or `right`, or a set of two of these, puts the text \
            beside its point. Options may also follow the text within a label. See `plot` for \
            the others.",
        examples: &[
            "display(pointplot([1, 1]), textplot([1, 1, \"A\"], align=right), plot(x^2, x=0..2));",
        ],
        options: OPTIONS,
        arity: 1..=usize::MAX,
        run: Run::Values(textplot),
    },
    Command {
        name: "plottools[line]",
        group: Group::Pictures,
        signatures: &["line([x1, y1], [x2, y2])"],
        summary: "A picture of a segment",
        help: "Its ends are in the plane or in space. See `plot` for the options.",
        examples: &["display(seq(line([k, 0], [0, 5-k]), k=0..5));"],
        options: OPTIONS,
        arity: 2..=usize::MAX,
        run: Run::Values(line),
    },
];

fn point(coordinates: &[Argument], ctx: &Context) -> Result<Point> {
    let mut point = Point::default();
    for (axis, coordinate) in coordinates.iter().enumerate() {
        check_numeric(coordinate, &[], false)?;
        point[axis] = Some(real(coordinate, ctx)?)
            .filter(|x| x.is_finite())
            .ok_or_else(|| coordinate.expected("a finite number"))?;
    }
    Ok(point)
}

fn are_numbers(value: &Value) -> bool {
    value.items_of(Form::List).is_some_and(|own| {
        own.iter().all(|item| item.is_function() && item.names().next().is_none())
    })
}

/// The points, if the argument is a list or a set of lists of so many coordinates. In space, a list with
/// a name in it is a curve.
pub(super) fn as_points(
    argument: &Argument,
    dimension: usize,
    ctx: &Context,
) -> Result<Option<Vec<Point>>> {
    let is_point = |item: &Argument| {
        let coordinates = item.value.items_of(Form::List).filter(|own| own.len() == dimension);
        coordinates.is_some_and(|own| own.iter().all(Value::is_function))
            && (dimension == 2 || are_numbers(&item.value))
    };
    let items =
        argument.collection().filter(|items| !items.is_empty() && items.iter().all(is_point));
    items.map(|items| items.iter().map(|item| point(&item.items(), ctx)).collect()).transpose()
}

/// The list of points, if the first two arguments list their x and their y.
pub(super) fn paired<'a>(arguments: &[Argument<'a>]) -> Result<Option<Argument<'a>>> {
    let [xs, ys, ..] = arguments else { return Ok(None) };
    let Some((x, y)) = xs.value.items_of(Form::List).zip(ys.value.items_of(Form::List)) else {
        return Ok(None);
    };
    if x.len() != y.len() {
        return Err(ys.expected(&format!("a list of length {}, as the first is", x.len())));
    }
    let pairs = x.iter().zip(y).map(|(x, y)| Value::list([x, y])).collect::<Result<Vec<_>>>()?;
    Ok(Some(xs.part(&Value::list(pairs)?)))
}

pub(super) fn joined(points: Vec<Point>, is_joined: bool) -> Object {
    if is_joined && points.len() > 1 { Object::Polyline(points) } else { Object::Points(points) }
}

/// A list or a set of lists, or else one list.
fn lists<'a>(argument: &Argument<'a>) -> Vec<Argument<'a>> {
    let is_list = |item: &Argument| item.value.items_of(Form::List).is_some();
    argument
        .collection()
        .filter(|items| items.first().is_none_or(is_list))
        .unwrap_or_else(|| vec![argument.clone()])
}

/// Fails unless there are two or three coordinates, and as many as the points before had.
fn check_dimension(item: &Argument, count: usize, dimension: &mut Option<usize>) -> Result<()> {
    match *dimension.get_or_insert(count) {
        own @ (2 | 3) if own == count => Ok(()),
        own @ (2 | 3) => Err(item.expected(&format!("{own} coordinates, as the first point has"))),
        _ => Err(item.expected("two or three coordinates")),
    }
}

fn scene(items: &[Argument], is_joined: bool, ctx: &Context) -> Result<Scene> {
    let mut dimension = None;
    let read = |item: &Argument| {
        let coordinates = item.list()?;
        check_dimension(item, coordinates.len(), &mut dimension)?;
        point(&coordinates, ctx)
    };
    let points = items.iter().map(read).collect::<Result<Vec<_>>>()?;
    Ok(Scene::new(dimension.unwrap_or(2), (!points.is_empty()).then(|| joined(points, is_joined))))
}

fn pointplot(call: &mut Call) -> Result<Value> {
    let (args, pairs) = (call.args(), paired(call.args())?);
    let options = Options::alone(call, &args[1 + usize::from(pairs.is_some())..], &["connect"])?;
    let is_joined = options.is_on("connect")? || options.is("style", "line");
    let scene = scene(&lists(pairs.as_ref().unwrap_or(&args[0])), is_joined, &call.ctx())?;
    finished(call, scene, &options)
}

fn line(call: &mut Call) -> Result<Value> {
    let options = Options::alone(call, &call.args()[2..], &[])?;
    let scene = scene(&call.args()[..2], true, &call.ctx())?;
    finished(call, scene, &options)
}

fn side(align: Option<&Argument>) -> Result<Point> {
    let sides = [
        ("above", [0.0, 1.0]),
        ("below", [0.0, -1.0]),
        ("left", [-1.0, 0.0]),
        ("right", [1.0, 0.0]),
    ];
    let mut side = Point::default();
    for word in align.iter().flat_map(|align| align.items()) {
        let [x, y] = choice(&word, &sides)?;
        side = Point((side + Point::planar(x, y)).0.map(|own| own.clamp(-1.0, 1.0)));
    }
    Ok(side)
}

fn textplot(call: &mut Call) -> Result<Value> {
    let options = Options::alone(call, &call.args()[1..], &["align"])?;
    let (mut dimension, mut whole) = (None, Scene::new(2, []));
    for item in lists(&call.args()[0]) {
        let parts = item.list()?;
        // The text may be an equation too.
        let count = parts.iter().skip(3).take_while(|part| part.equation().is_none()).count() + 2;
        let words =
            parts.get(count).ok_or_else(|| item.expected("a label such as [x, y, \"text\"]"))?;
        check_dimension(&item, count, &mut dimension)?;
        let own = Options::alone(call, &parts[count + 1..], &["align"])?;
        let side = side(own.get("align").or(options.get("align")))?;
        let label = Label { point: point(&parts[..count], &call.ctx())?, text: text(words)?, side };
        whole.dimension = count;
        whole.overlay(&own.applied(Scene::new(count, [Object::Label(label)]), call)?);
    }
    finished(call, whole, &options)
}
