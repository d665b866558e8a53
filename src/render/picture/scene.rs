//! Objects that are to share a picture, and how they are to look.

use std::rc::Rc;

use super::point::Point;
use super::{Colour, Interval, Locus, Orientation, Subject};

/// All that a picture is made from. Nothing in it is sampled yet.
#[derive(Clone, Debug)]
pub struct Scene {
    /// 2 or 3.
    pub dimension: usize,
    /// An animation has several.
    pub frames: Vec<Frame>,
    pub layout: Layout,
}

/// What all frames have in common. What is absent is left to the picture.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub view: [Option<Interval>; 3],
    pub orientation: Option<Orientation>,
    pub scaling: Option<Scaling>,
    pub has_axes: Option<bool>,
    /// The names that the user gives to the axes, and those of the variables that run along them.
    pub labels: Option<Vec<String>>,
    pub variables: Option<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scaling {
    /// One scale for all axes.
    Constrained,
    Unconstrained,
}

#[derive(Clone, Debug, Default)]
pub struct Frame {
    /// A later one is drawn over an earlier one.
    pub layers: Vec<Layer>,
    pub title: Option<String>,
    pub caption: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Layer {
    /// What frames share is sampled once.
    pub object: Rc<Object>,
    pub style: Style,
}

#[derive(Clone, Debug)]
pub enum Object {
    Parametric(Subject),
    Implicit(Locus),
    Points(Vec<Point>),
    /// Points that are joined in their order.
    Polyline(Vec<Point>),
    Label(Label),
}

#[derive(Clone, Debug)]
pub struct Label {
    pub point: Point,
    pub text: String,
    /// The side of the point on which the text stands: -1, 0 or 1, to the right and up.
    pub side: Point,
}

#[derive(Clone, Debug, Default)]
pub struct Style {
    pub colour: Option<Colour>,
    /// As in Maple: 0 is the thinnest line.
    pub thickness: Option<f64>,
    pub dashes: Option<Dashes>,
    /// As in Maple: the width of a dot, of which 10 is usual.
    pub symbol_size: Option<f64>,
    pub finish: Option<Finish>,
    pub legend: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dashes {
    Solid,
    Dot,
    Dash,
    DashDot,
}

/// What is drawn of a surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finish {
    Both,
    Shading,
    Wires,
}

impl Scene {
    pub fn new(dimension: usize, objects: impl IntoIterator<Item = Object>) -> Self {
        let layer = |object| Layer { object: Rc::new(object), style: Style::default() };
        let frame = Frame { layers: objects.into_iter().map(layer).collect(), ..Frame::default() };
        Self { dimension, frames: vec![frame], layout: Layout::default() }
    }

    /// Draws another scene over this one, frame by frame. The one that ends first stays at its last.
    pub fn overlay(&mut self, other: &Self) {
        let last = self.frames.last().cloned().unwrap_or_default();
        self.frames.resize(self.frames.len().max(other.frames.len()), last);
        let more = other.frames.iter().chain(other.frames.last().into_iter().cycle());
        for (frame, more) in self.frames.iter_mut().zip(more) {
            frame.layers.extend_from_slice(&more.layers);
            frame.title = frame.title.take().or_else(|| more.title.clone());
            frame.caption = frame.caption.take().or_else(|| more.caption.clone());
        }
        self.layout.merge(&other.layout);
    }

    /// Plays another scene after this one.
    pub fn append(&mut self, other: &Self) {
        self.frames.extend_from_slice(&other.frames);
        self.layout.merge(&other.layout);
    }

    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        self.frames.iter().flat_map(|frame| &frame.layers)
    }
}

impl Layout {
    /// Takes what this one leaves open from another. Views are joined.
    fn merge(&mut self, other: &Self) {
        let view = [0, 1, 2]
            .map(|k| self.view[k].into_iter().chain(other.view[k]).reduce(Interval::union));
        *self = Self { view, ..self.clone().or(other) };
    }

    /// The same, but a view of its own stays as it is.
    pub fn or(self, other: &Self) -> Self {
        Self {
            view: [0, 1, 2].map(|k| self.view[k].or(other.view[k])),
            orientation: self.orientation.or(other.orientation),
            scaling: self.scaling.or(other.scaling),
            has_axes: self.has_axes.or(other.has_axes),
            labels: self.labels.or_else(|| other.labels.clone()),
            variables: self.variables.or_else(|| other.variables.clone()),
        }
    }
}

impl Style {
    /// Takes what this one leaves open from another.
    pub fn or(self, other: &Self) -> Self {
        Self {
            colour: self.colour.or(other.colour),
            thickness: self.thickness.or(other.thickness),
            dashes: self.dashes.or(other.dashes),
            symbol_size: self.symbol_size.or(other.symbol_size),
            finish: self.finish.or(other.finish),
            legend: self.legend.or_else(|| other.legend.clone()),
        }
    }
}
