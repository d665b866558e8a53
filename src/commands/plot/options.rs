//! The options that all pictures take.

use std::collections::BTreeMap;

use super::ranges::{Sweep, finite, is_range, numbers, real};
use crate::base::Context;
use crate::eval::{Argument, Call, Error, Form, Result, Value, did_you_mean};
use crate::render::picture::{
    Colour, Dashes, Finish, Interval, Layer, Layout, Object, Orientation, Scaling, Scene, Style,
};

/// As the table of commands lists them.
pub const OPTIONS: &[&str] = &[
    "color=",
    "colour=",
    "thickness=",
    "linestyle=solid",
    "linestyle=dot",
    "linestyle=dash",
    "linestyle=dashdot",
    "symbolsize=",
    "style=line",
    "style=point",
    "style=surface",
    "style=wireframe",
    "legend=",
    "title=",
    "caption=",
    "labels=",
    "view=",
    "scaling=constrained",
    "scaling=unconstrained",
    "axes=boxed",
    "axes=none",
    "orientation=",
    "file=",
];
/// What birat does in any case.
const GRANTED: &str = "discont=true gridlines=true adaptive=true coords=cartesian symbol=solidcircle \
    symbol=solidsphere symbol=circle symbol=sphere symbol=point";
const SAMPLING: &str = "numpoints grid gridrefine crossingrefine resolution sample";
/// For the suggestion that follows an unknown colour.
const COMMON_COLOURS: &str =
    "black blue brown cyan gold gray green magenta navy orange pink purple red violet white yellow";

/// The arguments that follow what is to be drawn.
#[derive(Default)]
pub struct Options<'a> {
    pub sweeps: Vec<Sweep<'a>>,
    given: BTreeMap<String, Argument<'a>>,
}

/// A word or a string, in lower case.
pub fn word(argument: &Argument) -> String {
    argument.value.as_text().unwrap_or_else(|| argument.value.brief()).to_lowercase()
}

/// A string as it is, and any other value as it is printed.
pub fn text(argument: &Argument) -> Result<String> {
    let text = argument.value.to_text().map_err(|error| argument.blame(error))?;
    match text.chars().count() {
        ..=1000 => Ok(text),
        _ => Err(argument.error("this text passes 1000 characters, the limit for a picture")),
    }
}

impl<'a> Options<'a> {
    /// Sorts the arguments into ranges and options. Beside the common options it takes the command's `own`.
    /// Any other gets a warning.
    pub fn read(call: &mut Call, arguments: &[Argument<'a>], own: &[&str]) -> Result<Self> {
        Self::sorted(call, arguments, own, false)
    }

    /// The same for the arguments after the first, where an unknown option is an error.
    pub fn strictly(call: &mut Call<'a, '_>, own: &[&str]) -> Result<Self> {
        Self::sorted(call, &call.args()[1..], own, true)
    }

    fn sorted(
        call: &mut Call,
        arguments: &[Argument<'a>],
        own: &[&str],
        is_strict: bool,
    ) -> Result<Self> {
        let mut options = Self::default();
        let keys = || {
            OPTIONS.iter().filter_map(|option| option.split('=').next()).chain(own.iter().copied())
        };
        for argument in arguments {
            let option = argument.equation().filter(|[key, value]| match key.word() {
                Some("view") => true,
                Some(name) => {
                    !is_range(&value.value)
                        && (keys().any(|own| own == name) || !mentions(call, name))
                }
                None => false,
            });
            let (key, value) = match option {
                Some([key, value]) => (key.value.to_string().replace("colour", "color"), value),
                None if !is_strict
                    && argument
                        .word()
                        .is_some_and(|name| own.contains(&name) || name == "discont") =>
                {
                    (word(argument), argument.part(&true.into()))
                }
                None => {
                    let items = if is_strict { argument.items() } else { vec![argument.clone()] };
                    options
                        .sweeps
                        .extend(items.iter().map(Sweep::read).collect::<Result<Vec<_>>>()?);
                    continue;
                }
            };
            let written = format!("{key}={}", word(&value));
            if GRANTED.split(' ').any(|own| own == written) {
                continue;
            }
            if SAMPLING.split(' ').any(|own| own == key) {
                call.warn_once(&format!(
                    "the option `{key}` is ignored: birat chooses the samples itself"
                ));
            } else if !keys().any(|own| own == key) {
                if is_strict {
                    return Err(argument.blame(call.command().unknown_option(&format!("{key}="))));
                }
                call.warn_once(&format!(
                    "the option `{key}` is ignored{}",
                    did_you_mean(&key, keys())
                ));
            } else if options.given.insert(key.clone(), value).is_some() {
                return Err(argument.error(format!("{key} is given twice")));
            }
        }
        Ok(options)
    }

    /// The same for a command that takes no range.
    pub fn alone(call: &mut Call, arguments: &[Argument<'a>], own: &[&str]) -> Result<Self> {
        let options = Self::read(call, arguments, own)?;
        options.at_most(0, call).map(|()| options)
    }

    /// Fails if there are more ranges than this.
    pub fn at_most(&self, count: usize, call: &Call) -> Result<()> {
        self.sweeps.get(count).map_or(Ok(()), |extra| {
            Err(extra
                .argument
                .expected("an option such as color=red")
                .with_help(call.command().usage()))
        })
    }

    /// The same if there are fewer.
    pub fn exactly(&self, count: usize, call: &Call) -> Result<()> {
        if self.sweeps.len() < count {
            let wanted = ["a range", "two ranges", "three ranges"][count - 1];
            let message =
                format!("it needs {wanted} such as x=-2..2, but is given {}", self.sweeps.len());
            return Err(Error::new(message).with_help(call.command().usage()));
        }
        self.at_most(count, call)
    }

    pub fn get(&self, key: &str) -> Option<&Argument<'a>> {
        self.given.get(key)
    }

    pub fn is(&self, key: &str, value: &str) -> bool {
        self.get(key).is_some_and(|own| word(own) == value)
    }

    pub fn is_on(&self, key: &str) -> Result<bool> {
        self.get(key).map_or(Ok(false), |value| choice(value, &[("true", true), ("false", false)]))
    }

    /// A scene with these options. They replace its layout and its title, but not the style that an
    /// object has already.
    pub fn applied(&self, mut scene: Scene, call: &mut Call) -> Result<Scene> {
        let ctx = &call.ctx();
        let [title, caption] = ["title", "caption"].map(|key| self.get(key).map(text).transpose());
        let (title, caption) = (title?, caption?);
        let count = scene.frames.iter().map(|frame| frame.layers.len()).max().unwrap_or(0);
        let styles = self.styles(count, &scene, call)?;
        for frame in &mut scene.frames {
            frame.title = title.clone().or(frame.title.take());
            frame.caption = caption.clone().or(frame.caption.take());
            for (layer, style) in frame.layers.iter_mut().zip(&styles) {
                layer.style = layer.style.clone().or(style);
            }
        }
        scene.layout = self.layout(scene.dimension, ctx)?.or(&scene.layout);
        Ok(scene)
    }

    fn layout(&self, dimension: usize, ctx: &Context) -> Result<Layout> {
        let scalings =
            [("constrained", Scaling::Constrained), ("unconstrained", Scaling::Unconstrained)];
        let axes =
            ["boxed", "box", "framed", "frame", "normal", "none"].map(|own| (own, own != "none"));
        let labels = |labels: &Argument| match labels.collection() {
            Some(items) if items.len() == dimension => items.iter().map(text).collect(),
            _ => Err(labels.expected(&format!("a list of {dimension} texts after `labels=`"))),
        };
        Ok(Layout {
            view: self.get("view").map_or(Ok([None; 3]), |own| view(own, dimension, ctx))?,
            orientation: self.get("orientation").map(|own| orientation(own, ctx)).transpose()?,
            scaling: self.get("scaling").map(|own| choice(own, &scalings)).transpose()?,
            has_axes: self.get("axes").map(|own| choice(own, &axes)).transpose()?,
            labels: self.get("labels").map(labels).transpose()?,
            variables: None,
        })
    }

    /// The values of an option for `count` objects: one for all, or a list that is gone through in turn.
    fn each<T: Clone>(
        &self,
        key: &str,
        count: usize,
        read: impl FnMut(&Argument) -> Result<Option<T>>,
    ) -> Result<Vec<Option<T>>> {
        let items = self.get(key).map_or(Vec::new(), |own| match key {
            "color" if channels(own).is_some() => vec![own.clone()],
            _ => own.items(),
        });
        let values = items.iter().map(read).collect::<Result<Vec<_>>>()?;
        Ok(values.into_iter().cycle().chain(std::iter::repeat(None)).take(count).collect())
    }

    fn styles(&self, count: usize, scene: &Scene, call: &mut Call) -> Result<Vec<Style>> {
        let ctx = &call.ctx();
        if let Some(legend) =
            self.get("legend").filter(|own| own.collection().is_some_and(|own| own.len() != count))
        {
            let noun = if count == 1 { "text" } else { "texts" };
            return Err(
                legend.expected(&format!("{count} {noun} after `legend=`, one for each object"))
            );
        }
        let mut ignored = |key: &str, value: &Argument| {
            call.warn_once(&format!(
                "`{key}={}` is ignored: birat cannot draw that",
                value.value.brief()
            ));
        };
        let colours = self.each("color", count, |own| {
            let is_variable =
                |name: &str| scene.layout.variables.iter().flatten().any(|own| own == name);
            if own
                .word()
                .map_or(own.value.is_function() && own.value.names().next().is_some(), is_variable)
            {
                ignored("color", own);
                return Ok(None);
            }
            colour(own).map(Some)
        })?;
        let finishes = self.each("style", count, |own| {
            let is_flat = scene.dimension == 2;
            Ok(match &*word(own) {
                "line" | "point" if is_flat || !has_surface(scene) => None,
                "surface" | "patchnogrid" => Some(Finish::Shading),
                "wireframe" | "line" => Some(Finish::Wires),
                "patch" | "surfacewireframe" => Some(Finish::Both),
                _ => {
                    ignored("style", own);
                    None
                }
            })
        })?;
        let is_dots = |layer: &Layer| matches!(*layer.object, Object::Points(_));
        if let Some(style) =
            self.get("style").filter(|_| self.is("style", "point") && !has_surface(scene))
            && !scene.layers().all(is_dots)
        {
            ignored("style", style);
        }
        let size = |own: &Argument, most: f64| match real(own, ctx)? {
            size if (0.0..=most).contains(&size) => Ok(Some(size)),
            _ => Err(own.expected(&format!("a number from 0 to {most}"))),
        };
        let thicknesses = self.each("thickness", count, |own| size(own, 50.0))?;
        let sizes = self.each("symbolsize", count, |own| size(own, 200.0))?;
        let dashes = self.each("linestyle", count, |own| dashes(own).map(Some))?;
        let legends = self.each("legend", count, |own| text(own).map(Some))?;
        let style = |(k, legend): (usize, Option<String>)| Style {
            colour: colours[k],
            thickness: thicknesses[k],
            dashes: dashes[k],
            symbol_size: sizes[k],
            finish: finishes[k],
            legend,
        };
        Ok(legends.into_iter().enumerate().map(style).collect())
    }
}

fn has_surface(scene: &Scene) -> bool {
    scene.layers().any(|layer| match &*layer.object {
        Object::Parametric(subject) => subject.parameters.len() == 2,
        Object::Implicit(locus) => locus.vars.len() == 3,
        _ => false,
    })
}

/// Whether a name occurs in what is to be drawn.
fn mentions(call: &Call, name: &str) -> bool {
    call.args().iter().take(1).flat_map(|first| first.value.names()).any(|own| own.name() == name)
}

pub fn choice<T: Copy>(argument: &Argument, choices: &[(&str, T)]) -> Result<T> {
    let given = word(argument);
    choices.iter().find(|own| own.0 == given).map(|own| own.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|own| own.0).collect();
        argument.expected(&format!("one of {}", names.join(", ")))
    })
}

fn dashes(argument: &Argument) -> Result<Dashes> {
    use Dashes::{Dash, DashDot, Dot, Solid};
    let names = [
        ("solid", Solid),
        ("dot", Dot),
        ("dash", Dash),
        ("dashdot", DashDot),
        ("longdash", Dash),
        ("spacedash", Dash),
        ("spacedot", Dot),
    ];
    let numbered = argument
        .value
        .as_integer()
        .and_then(|n| names.get(usize::try_from(n).ok()?.checked_sub(1)?));
    numbered.map_or_else(|| choice(argument, &names), |own| Ok(own.1))
}

/// Red, green and blue from 0 to 1, if the argument lists them.
fn channels(argument: &Argument) -> Option<Colour> {
    let channel = |item: &Value| {
        let share = num_traits::ToPrimitive::to_f64(&*item.as_number()?)?;
        (0.0..=1.0).contains(&share).then(|| (255.0 * share).round() as u8)
    };
    let items = argument.value.items_of(Form::List)?;
    items.iter().map(channel).collect::<Option<Vec<u8>>>()?.try_into().ok().map(Colour)
}

fn colour(argument: &Argument) -> Result<Colour> {
    let name = word(argument);
    channels(argument).or_else(|| Colour::named(&name)).ok_or_else(|| {
        let meant = did_you_mean(&name, COMMON_COLOURS.split(' '));
        argument
            .error(format!("there is no colour `{}`{meant}", argument.value.as_text().unwrap_or(name)))
            .with_help("give a name such as red or \"DarkGreen\", a code such as \"#1f4e9c\", or three numbers from 0 to 1")
    })
}

/// A range or `default` for each axis. One range alone is for the last.
fn view(view: &Argument, dimension: usize, ctx: &Context) -> Result<[Option<Interval>; 3]> {
    let wrong = || view.expected(&format!("a list of {dimension} finite ranges after `view=`"));
    let ranges = match is_range(&view.value) {
        true => vec![view.clone()],
        false => view.collection().filter(|ranges| ranges.len() == dimension).ok_or_else(wrong)?,
    };
    let mut sides = [None; 3];
    for (side, range) in sides[dimension - ranges.len()..].iter_mut().zip(&ranges) {
        *side = (word(range) != "default").then(|| finite(range, ctx)).transpose()?;
    }
    Ok(sides)
}

fn orientation(argument: &Argument, ctx: &Context) -> Result<Orientation> {
    // Maple's third angle rolls the camera, and is mostly 0.
    let count = if argument.items().len() == 3 { 3 } else { 2 };
    match numbers(argument, count, "orientation", ctx)?[..] {
        [longitude, colatitude] | [longitude, colatitude, 0.0]
            if (longitude + colatitude).is_finite() =>
        {
            Ok(Orientation { longitude, colatitude })
        }
        _ => Err(argument.expected("two angles in degrees")),
    }
}
