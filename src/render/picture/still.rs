//! One frame of a picture, with every choice of its looks made.

use std::rc::Rc;

use super::colour::Ramp;
use super::draw::{Camera, Relief, Sheet};
use super::figure::{Figure, Figures, Form};
use super::mark::Mark;
use super::sample::{Fibre, Mesh};
use super::{Colour, Dashes, Finish, Frame, Object};
use crate::base::{Context, Result};

pub struct Still {
    pub shapes: Vec<Shape>,
    pub title: Option<String>,
    pub caption: Option<String>,
    pub mark: Option<Mark>,
}

/// A figure, and its looks. Lengths are in pixels.
pub struct Shape {
    pub figure: Rc<Figure>,
    pub colour: Colour,
    /// The shades of the front and the back of a surface.
    pub ramps: [Ramp; 2],
    pub width: f64,
    pub radius: f64,
    pub dashes: Dashes,
    pub finish: Finish,
    pub legend: Option<String>,
}

impl Still {
    pub fn new(frame: &Frame, figures: &Figures, is_animated: bool) -> Self {
        let is_surface =
            |layer: &&super::Layer| matches!(figures.of(&layer.object).form, Form::Surface(_));
        let is_alone = frame.layers.iter().filter(is_surface).count() == 1;
        // The side that is seen most would change its colour from one frame to the next.
        let may_have_sides = is_alone && !is_animated && figures.window.dimension == 3;
        let mut palette = Colour::PALETTE.into_iter().cycle();
        let shape = |layer: &super::Layer| {
            let (style, figure) = (&layer.style, figures.of(&layer.object));
            let (is_main, has_sides) = match &*layer.object {
                Object::Parametric(subject) => (true, subject.map_degree == Some(1)),
                Object::Implicit(_) => (true, true),
                _ => (style.legend.is_some(), false),
            };
            let colour =
                style.colour.or_else(|| is_main.then(|| palette.next())?).unwrap_or(Colour::INK);
            // A surface that is covered more than once has no front and back.
            let is_two_sided = has_sides && may_have_sides && colour == Colour::BLUE;
            let width =
                style.thickness.map_or(if is_main { 2.4 } else { 1.4 }, |own| 0.6 + 0.9 * own);
            let front = Ramp::of(colour);
            Shape {
                figure,
                colour,
                ramps: [front, if is_two_sided { Ramp::GOLD } else { front }],
                width,
                radius: style.symbol_size.map_or(width.max(4.0), |size| 0.3 * size + 1.0),
                dashes: style.dashes.unwrap_or(Dashes::Solid),
                finish: style.finish.unwrap_or(Finish::Both),
                legend: style.legend.clone(),
            }
        };
        let shapes = frame.layers.iter().map(shape).collect();
        Self { shapes, title: frame.title.clone(), caption: frame.caption.clone(), mark: None }
    }

    /// The fibre over the marked point, if one is drawn.
    pub fn fibre(&self) -> Option<&Fibre> {
        self.mark.as_ref()?.fibre.as_ref()
    }

    /// The surfaces that hide what is behind them.
    pub fn solids(&self) -> impl Iterator<Item = (&Shape, &Mesh)> {
        self.shapes.iter().filter_map(|shape| match &shape.figure.form {
            Form::Surface(mesh) if shape.finish != Finish::Wires => Some((shape, mesh)),
            _ => None,
        })
    }

    /// What is seen of those, if there are any. A shade names its surface by its place among them.
    pub fn relief(&self, camera: Camera, ctx: &Context) -> Result<Option<Relief>> {
        let sheet = |(shape, mesh): (&Shape, _)| Sheet {
            mesh,
            is_two_sided: shape.ramps[0] != shape.ramps[1],
        };
        let sheets: Vec<Sheet> = self.solids().map(sheet).collect();
        (!sheets.is_empty()).then(|| Relief::new(&sheets, camera, ctx)).transpose()
    }

    /// The shapes that the legend lists, with their entries. One stands for all that look and read the same.
    pub fn legend(&self) -> Vec<(&Shape, &str)> {
        let mut entries: Vec<(&Shape, &str)> = Vec::new();
        for shape in &self.shapes {
            let is_new = |text: &&str| {
                entries.iter().all(|own| (own.0.colour, own.1) != (shape.colour, *text))
            };
            let text = shape.legend.as_deref().filter(|text| !text.is_empty()).filter(is_new);
            entries.extend(text.map(|text| (shape, text)));
        }
        entries
    }
}

impl Shape {
    /// The lengths of the dashes and of the gaps between them. Round ends make each dash longer.
    pub fn pattern(&self) -> Vec<f64> {
        let (gap, dash) = (2.0 * self.width + 2.0, 2.0 * self.width + 4.0);
        match self.dashes {
            Dashes::Solid => Vec::new(),
            Dashes::Dot => vec![0.1, gap],
            Dashes::Dash => vec![dash, gap],
            Dashes::DashDot => vec![dash, gap, 0.1, gap],
        }
    }

    /// Whether it is nothing but dots.
    pub fn is_dots(&self) -> bool {
        matches!(*self.figure.object, Object::Points(_))
    }
}
