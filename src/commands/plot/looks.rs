//! What the options say about the looks of a picture.

use super::options::{Options, choice, text, word};
use super::ranges::{finite, is_range, numbers, real};
use crate::base::Context;
use crate::eval::{Argument, Call, Form, Result, Value, did_you_mean};
use crate::render::picture::{
    Colour, Dashes, Finish, Interval, Layer, Layout, Object, Orientation, Scaling, Scene, Style,
};

/// For the suggestion that follows an unknown colour.
const COMMON_COLOURS: &str =
    "black blue brown cyan gold gray green magenta navy orange pink purple red violet white yellow";

impl Options<'_> {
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
