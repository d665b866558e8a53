//! Pictures that are made of pictures: scenes and animations.

use super::finished_as;
use super::options::{OPTIONS, Options};
use super::ranges::{real, steps};
use crate::eval::{
    Argument, Call, Command, Error, ErrorKind, Form, Group, Result, Run, Substitution, Value,
};
use crate::poly::Var;
use crate::render::picture::{Scene, rounded};
use crate::syntax::tree::{Expr, Operator};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "plots[display]",
        group: Group::Pictures,
        signatures: &[
            "display(a, b)",
            "display([a, b], insequence=true)",
            "plots[display3d](a, b)",
        ],
        summary: "One picture of several",
        help: "A later picture is drawn over an earlier one. They may come in lists and sets, and \
            must all be in the plane or all in space. With `insequence=true` they are the frames \
            of an animation. `file=\"name.png\"` writes the picture instead of showing it, and \
            so for `.svg` and `.obj`. See `plot` for the other options; those for an object \
            apply where it has none of its own.",
        examples: &[
            "curve := implicitplot(y^2 = x^3, x=-1..2, y=-2..2, legend=\"curve\"):",
            "display(curve, plot(x, x=-1..2, legend=\"line\"), pointplot([1, 1]));",
        ],
        options: OPTIONS,
        arity: 0..=usize::MAX,
        run: Run::Values(display),
    },
    Command {
        name: "plots[animate]",
        group: Group::Pictures,
        signatures: &["animate(plot, [f, x=a..b], k=c..d)"],
        summary: "A picture that changes with a parameter",
        help: "It calls `plot`, or any command or procedure that returns a picture, on the items of \
            the list, for 25 values of the parameter. `frames=` gives another number, and \
            `background=` a picture to put behind each. A frame that cannot be made stays empty, \
            with a warning, unless most fail.\n\n\
            On the page of `--html` and in a notebook it has a slider. Elsewhere four of its \
            frames are shown. See `plot` for the other options.",
        examples: &["animate(plot, [[cos(t), k*sin(t), t=0..2*Pi]], k=0..1, frames=9);"],
        options: OPTIONS,
        arity: 3..=usize::MAX,
        run: Run::Syntax(animate),
    },
];

const DISPLAY: &str = "plots[display]";
const FRAMES: usize = 25;
const MAX_FRAMES: usize = 500;

/// The pictures among some values, and within their lists and sets.
fn gather<'a>(argument: &Argument<'a>, pictures: &mut Vec<Argument<'a>>) -> Result<()> {
    match argument.collection() {
        Some(items) => {
            items.iter().try_for_each(|item| crate::syntax::with_stack(|| gather(item, pictures)))
        }
        None if argument.value.as_scene().is_some() => {
            pictures.push(argument.clone());
            Ok(())
        }
        None => Err(argument
            .expected("a picture")
            .with_help("`plot`, `implicitplot` and the like return one")),
    }
}

fn is_empty(scene: &Scene) -> bool {
    scene.layers().next().is_none()
}

fn display(call: &mut Call) -> Result<Value> {
    let is_option = |own: &Argument| own.equation().is_some() || own.word() == Some("insequence");
    let (given, rest): (Vec<Argument>, Vec<Argument>) =
        call.args().iter().cloned().partition(|own| !is_option(own));
    if given.is_empty() {
        let help = "`Plot` shows its picture at once and returns nothing; use `plot`, `plot3d` or `implicitplot`";
        return Err(Error::new("it is given no picture").with_help(help));
    }
    let (options, mut pictures) = (Options::alone(call, &rest, &["insequence"])?, Vec::new());
    given.iter().try_for_each(|argument| gather(argument, &mut pictures))?;
    let is_sequence = options.is_on("insequence")? && !pictures.is_empty();
    let (mut whole, mut arguments) = (Scene::new(2, []), Vec::new());
    whole.frames.truncate(usize::from(!is_sequence));
    for (picture, scene) in pictures.iter().filter_map(|own| Some((own, own.value.as_scene()?))) {
        call.ctx().check()?;
        if is_empty(&whole) {
            whole.dimension = scene.dimension;
        } else if scene.dimension != whole.dimension && !is_empty(scene) {
            return Err(
                picture.error("a picture in the plane and one in space cannot be drawn together")
            );
        }
        if is_sequence {
            whole.append(scene)
        } else {
            whole.overlay(scene)
        }
        if whole.frames.len() > MAX_FRAMES {
            return Err(too_many_frames());
        }
        // A loop that adds one picture at a time must not nest them ever deeper.
        let parts = picture.value.items_of(Form::Inert(DISPLAY)).filter(|_| !is_sequence);
        let parts = parts.filter(|parts| parts.iter().all(|part| part.as_scene().is_some()));
        arguments.extend_from_slice(parts.unwrap_or(std::slice::from_ref(&picture.value)));
    }
    if arguments.is_empty() {
        arguments.push(Value::list([0_i64; 0])?);
    }
    arguments.extend(rest.iter().map(|option| option.value.clone()));
    finished_as(call, arguments, whole, &options)
}

fn too_many_frames() -> Error {
    Error::limit(format!("an animation would pass the limit of {MAX_FRAMES} frames"))
}

fn option(key: &str, value: impl Into<Value>) -> Result<Value> {
    Value::binary(Operator::Equal, Value::word(key), value.into())
}

/// The arguments of `animate` after its range.
struct Motion<'a> {
    frames: usize,
    background: Option<Argument<'a>>,
    /// Those that `display` takes.
    others: Vec<Value>,
}

impl<'a> Motion<'a> {
    fn read(call: &mut Call<'a, '_>) -> Result<Self> {
        let mut motion = Self { frames: FRAMES, background: None, others: Vec::new() };
        for expr in &call.syntax()[3..] {
            let written = expr
                .sides(Operator::Equal)
                .and_then(|[key, value]| Some((key.unquoted().as_name()?, value)));
            let whole = call.evaluate(written.map_or(expr, |(_, value)| value))?;
            let options =
                written.map_or(Ok(whole.value.clone()), |(key, _)| option(key, &whole.value))?;
            for own in options.spread().iter().map(|own| whole.part(own)) {
                match own.equation() {
                    Some([key, count]) if key.word() == Some("frames") => {
                        motion.frames = count
                            .count()
                            .ok()
                            .filter(|&own| own > 1)
                            .ok_or_else(|| count.expected("at least 2 frames"))?;
                    }
                    Some([key, picture]) if key.word() == Some("background") => {
                        motion.background = Some(picture)
                    }
                    _ => motion.others.push(own.value),
                }
            }
        }
        if motion.frames > MAX_FRAMES { Err(too_many_frames()) } else { Ok(motion) }
    }
}

/// Evaluates the list of arguments for one value of the parameter, and calls the command on them.
///
/// The name holds that value meanwhile, as `sin(k*x)` has no value while `k` has none.
fn frame(
    call: &mut Call,
    command: &Argument,
    name: Option<&Expr>,
    var: &Var,
    value: Value,
) -> Result<Value> {
    let (list, mut found) = (&call.syntax()[1], Value::null());
    match name {
        Some(name) => call.for_each(name, [Ok(value.clone())].into_iter(), list, |own| {
            found = own;
            Ok(())
        })?,
        None => found = call.evaluate(list)?.value,
    }
    let found = call.machine().substitute(&found, &Substitution::from([(var.clone(), value)]))?;
    let arguments = command.part(&found).list()?.into_iter().map(|own| own.value).collect();
    let picture = command.part(&call.apply(command, arguments)?);
    gather(&picture, &mut Vec::new()).map(|()| picture.value)
}

fn animate(call: &mut Call) -> Result<Value> {
    let (syntax, ctx) = (call.syntax(), &call.ctx());
    let command = call.evaluate(&syntax[0])?;
    if !call.is_callable(&command.value) {
        return Err(command.expected("a command such as `plot`").with_help(call.command().usage()));
    }
    let written = syntax[2].sides(Operator::Equal);
    let [parameter, range] = match written {
        Some([name, range]) => [call.evaluate_name(name.unquoted())?, call.evaluate(range)?],
        None => {
            let whole = call.evaluate(&syntax[2])?;
            whole
                .equation()
                .ok_or_else(|| whole.expected("a parameter with its range, such as k=0..1"))?
        }
    };
    let (var, motion) = (parameter.var()?, Motion::read(call)?);
    let values = match range.collection() {
        Some(items) if items.len() > MAX_FRAMES => return Err(too_many_frames()),
        Some(items) if !items.is_empty() => items,
        _ => steps(&range, motion.frames, ctx)?
            .into_iter()
            .map(|own| range.part(&own.into()))
            .collect(),
    };
    let numbers = values.iter().map(|value| real(value, ctx)).collect::<Result<Vec<f64>>>()?;
    let least = numbers
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).abs())
        .filter(|&step| step > 0.0)
        .reduce(f64::min);
    let (mut frames, mut failures) = (Vec::new(), Vec::new());
    for (value, number) in values.iter().zip(numbers) {
        let caption = format!("{var} = {}", rounded(number, least.unwrap_or(0.01) / 100.0));
        let mut parts = Vec::from_iter(motion.background.iter().map(|own| own.value.clone()));
        let name = written.map(|[name, _]| name);
        let mut made = frame(call, &command, name, &var, value.value.clone());
        // A float can stand in an angle such as k*x, where Pi cannot.
        if made.as_ref().is_err_and(|error| error.kind == ErrorKind::Evaluation)
            && value.value.as_number().is_none()
        {
            made = frame(call, &command, name, &var, Value::float(&value.function()?, 10, ctx)?);
        }
        match made {
            Err(error) if error.kind == ErrorKind::Evaluation => {
                failures.push(Failure { caption: caption.clone(), error });
                parts.push(Value::list([0_i64; 0])?);
            }
            picture => parts.push(picture?),
        }
        parts.push(option("caption", caption)?);
        frames.push(call.run(DISPLAY, parts)?);
    }
    if let Some(Failure { caption, error }) = failures.first() {
        match failures.len() {
            count if 2 * count > frames.len() => return Err(error.clone()),
            1 => call.warn(&format!("the frame for {caption} is empty: {}", error.message)),
            count => {
                call.warn(&format!("{count} frames are empty. For {caption}, {}", error.message))
            }
        }
    }
    call.run(DISPLAY, [frames, vec![option("insequence", true)?], motion.others].concat())
}

/// A frame that could not be made.
struct Failure {
    caption: String,
    error: Error,
}
