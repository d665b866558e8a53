//! Pictures of curves and surfaces.
//!
//! A [`Scene`] is sampled once, into lines or triangles within a window. The resulting [`Picture`]
//! is drawn for a terminal, as SVG and what is made from that, or as a Wavefront OBJ file.

mod caption;
mod colour;
mod draw;
mod export;
mod figure;
mod mark;
mod model;
mod number;
mod obj;
mod point;
mod sample;
mod scene;
mod still;
mod subject;
mod svg;
mod terminal;
#[cfg(test)]
mod tests;
mod window;

pub use colour::Colour;
pub use number::rounded;
pub use point::Point;
pub use scene::{Dashes, Finish, Frame, Label, Layer, Layout, Object, Scaling, Scene, Style};
pub use subject::{Interval, Locus, MAX_COORDINATE, Orientation, Parameter, Subject};

use self::caption::{printable, wrapped};
use self::draw::viewpoint;
use self::figure::Figures;
use self::mark::Mark;
use self::still::Still;
use self::window::Window;
use super::Screen;
use crate::base::{Context, Error, Result};

/// The frames of an animation that are shown where it cannot be played.
const EXCERPT: usize = 4;

/// A sampled scene.
pub struct Picture {
    window: Window,
    orientation: Orientation,
    /// The names of the axes, unless they are not drawn.
    axes: Option<[String; 3]>,
    /// There is at least one.
    stills: Vec<Still>,
}

impl Picture {
    pub fn new(scene: &Scene, ctx: &Context) -> Result<Self> {
        let (figures, layout) = (Figures::new(scene, ctx)?, &scene.layout);
        let window = figures.window;
        let mut stills: Vec<Still> = scene
            .frames
            .iter()
            .map(|frame| Still::new(frame, &figures, scene.frames.len() > 1))
            .collect();
        let middle = &stills[stills.len() / 2];
        let orientation = layout.orientation.unwrap_or_else(|| viewpoint(middle, &window));
        if let [still] = &mut stills[..]
            && let [shape] = &still.shapes[..]
            && let Object::Parametric(subject) = &*shape.figure.object
        {
            if shape.figure.form.is_empty() {
                return Err(Error::input("no part of the image was found in the view"));
            }
            still.mark = Mark::new(subject, &shape.figure.form, &window, orientation, ctx)?;
        }
        let given = layout.labels.as_ref().or(layout.variables.as_ref());
        let name = |k: usize| {
            given
                .and_then(|names| names.get(k))
                .map_or(["x", "y", "z"][k].into(), |own| printable(own))
        };
        let axes = (layout.has_axes != Some(false)).then(|| [0, 1, 2].map(name));
        Ok(Self { window, orientation, axes, stills })
    }

    /// What is shown, and what the mark means.
    pub fn caption(&self) -> String {
        let mark = self.stills[0].mark.as_ref().map(|mark| format!(" {}", mark.text()));
        caption::description(self) + &mark.unwrap_or_default()
    }

    /// The part of the caption that the SVG does not show itself.
    pub(super) fn subtitle(&self) -> String {
        let is_drawn = self.stills[0].fibre().is_some();
        if is_drawn { caption::description(self) } else { self.caption() }
    }

    pub(super) fn is_animated(&self) -> bool {
        self.stills.len() > 1
    }

    /// A few frames at equal distances, the first and the last among them.
    fn excerpt(&self) -> Vec<&Still> {
        let count = self.stills.len().min(EXCERPT);
        (0..count).map(|k| &self.stills[k * (self.stills.len() - 1) / (count - 1).max(1)]).collect()
    }

    /// Lines of text that fit the screen, the caption last, with no line end after it.
    pub fn terminal(&self, screen: &Screen, ctx: &Context) -> Result<String> {
        terminal::text(self, screen, ctx)
    }

    /// An `<svg>` element, which is also a whole file.
    pub fn svg(&self, ctx: &Context) -> Result<String> {
        svg::document(self, None, ctx)
    }

    /// The same with all of its caption, for where nothing can be written beside it.
    pub(super) fn captioned_svg(&self, ctx: &Context) -> Result<String> {
        svg::document(self, Some(&self.subtitle()), ctx)
    }

    /// Each frame as a page's script shows it.
    pub(super) fn slides(&self, ctx: &Context) -> Result<Vec<model::Slide>> {
        self.stills.iter().map(|still| model::Slide::new(self, still, ctx)).collect()
    }

    /// The bytes of a PNG file.
    pub fn png(&self, ctx: &Context) -> Result<Vec<u8>> {
        export::png(&self.svg(ctx)?)
    }

    /// A box for pdfLaTeX, which needs the package `graphicx` and no other file.
    pub(super) fn latex(&self, ctx: &Context) -> Result<String> {
        export::latex(&self.svg(ctx)?)
    }

    /// A Wavefront OBJ file: triangles for a surface, and lines for a curve.
    pub fn obj(&self) -> Result<String> {
        match &self.stills[..] {
            [still] => Ok(obj::file(self, still)),
            _ => Err(Error::input("an OBJ file cannot hold an animation")),
        }
    }
}
