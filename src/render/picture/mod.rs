//! Pictures of curves and surfaces.
//!
//! A [`Subject`] is sampled once, into lines or triangles within a window. The resulting
//! [`Picture`] is drawn for a terminal, as SVG, or as a Wavefront OBJ file.

mod draw;
mod number;
mod obj;
mod point;
mod sample;
mod subject;
mod svg;
mod terminal;
#[cfg(test)]
mod tests;
mod window;

pub use subject::{Interval, MAX_COORDINATE, Orientation, Parameter, Subject};

use self::draw::{Camera, Relief, viewpoint};
use self::point::Point;
use self::sample::{Curve, Fibre, Map, Mesh, Range, Sample};
use self::window::Window;
use super::Screen;
use crate::base::{Context, Error, Result};

const AXIS_NAMES: [&str; 3] = ["x", "y", "z"];
/// A caption lists at most this many parameter values.
const MAX_LISTED: usize = 8;

/// A sampled curve or surface.
pub struct Picture {
    shape: Figure,
    ranges: Vec<Range>,
    orientation: Orientation,
    map_degree: Option<u64>,
    fibre: Option<Fibre>,
}

enum Figure {
    Curve(Curve),
    Surface(Mesh),
}

impl Picture {
    pub fn new(subject: &Subject, ctx: &Context) -> Result<Self> {
        let map = Map::new(&subject.components, &subject.parameters, ctx)?;
        let view = subject.view.as_deref().map(Window::exactly);
        let shape = match map.ranges.len() {
            1 => Figure::Curve(Curve::new(&map, view, ctx)?),
            _ => Figure::Surface(Mesh::new(&map, view, ctx)?),
        };
        let (samples, window) = (shape.samples(), shape.window());
        if samples.is_empty() {
            return Err(Error::input("no part of the image was found in the view"));
        }
        let orientation = subject.orientation.unwrap_or_else(|| viewpoint(&shape));
        let fibre = match (&subject.at, subject.map_degree) {
            (Some(values), _) => {
                let target = marked(&map, values, window, ctx)?;
                Some(Fibre::through(target, &map, &samples, window, ctx)?)
            }
            (None, Some(degree @ 2..)) => {
                let mut targets = Fibre::trials(&map, ctx)?;
                if let Figure::Surface(mesh) = &shape {
                    let camera = Camera::new(window, orientation, &[], Point([200.0; 3]));
                    let relief = Relief::new(mesh, camera, false, ctx)?;
                    targets.sort_by_key(|target| !relief.shows(target.point));
                }
                Fibre::fullest(&targets, degree, &map, &samples, window, ctx)?
            }
            (None, _) => None,
        };
        Ok(Self { shape, ranges: map.ranges, orientation, map_degree: subject.map_degree, fibre })
    }

    /// What is shown, and what the mark means.
    pub fn caption(&self) -> String {
        let mark = self.fibre_text().map(|text| format!(" {text}"));
        self.description() + &mark.unwrap_or_default()
    }

    /// The part of the caption that the SVG does not show itself.
    pub(super) fn subtitle(&self) -> String {
        if self.fibre.is_some() { self.description() } else { self.caption() }
    }

    fn description(&self) -> String {
        let (kind, is_cut) = match (&self.shape, self.shape.window().dimension) {
            (Figure::Curve(curve), _) => ("curve", curve.is_cut),
            (Figure::Surface(mesh), 2) => ("image", mesh.is_cut),
            (Figure::Surface(mesh), _) => ("surface", mesh.is_cut),
        };
        let ranges = self.ranges.iter().map(Range::to_string).collect::<Vec<_>>().join(" and ");
        let cut = if is_cut { ", which goes on beyond the picture" } else { "" };
        format!("The {kind} for {ranges}{cut}.")
    }

    fn fibre_text(&self) -> Option<String> {
        let degree = self.map_degree.filter(|&degree| degree > 1);
        let Some(fibre) = &self.fibre else {
            return degree.map(|degree| {
                format!("The map degree is {degree}, but no real values in the range were found to share a point.")
            });
        };
        let mut values = fibre.labels(&self.ranges);
        let (noun, verb) = if values.len() == 1 { ("value", "lands") } else { ("values", "land") };
        if values.len() > MAX_LISTED {
            let rest = values.split_off(MAX_LISTED - 1);
            values.push(format!("{} more", rest.len()));
        }
        let values = match values.split_last()? {
            (only, []) => only.clone(),
            (last, others) => format!("{} and {last}", others.join(", ")),
        };
        let names = match &self.ranges[..] {
            [first, second] => format!("({}, {})", first.var, second.var),
            ranges => ranges[0].var.to_string(),
        };
        let opening = match degree {
            Some(degree) => format!("The map degree is {degree}:"),
            None => format!("The {noun}"),
        };
        Some(format!("{opening} {names} = {values} {verb} on the marked point."))
    }

    /// Whether each point of a surface has one side that faces the viewer, whatever its parameters.
    fn is_two_sided(&self) -> bool {
        self.map_degree == Some(1) && self.shape.window().dimension == 3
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

    /// A Wavefront OBJ file: triangles for a surface, and lines for a curve.
    pub fn obj(&self) -> String {
        obj::file(self)
    }
}

impl Figure {
    fn window(&self) -> &Window {
        match self {
            Self::Curve(curve) => &curve.window,
            Self::Surface(mesh) => &mesh.window,
        }
    }

    fn samples(&self) -> Vec<Sample> {
        match self {
            Self::Curve(curve) => curve.arcs.concat(),
            Self::Surface(mesh) => mesh.vertices.clone(),
        }
    }
}

/// The sample at the parameter values that the user has chosen.
fn marked(map: &Map, values: &[f64], window: &Window, ctx: &Context) -> Result<Sample> {
    let mut place = Point::default();
    for (k, (range, &value)) in map.ranges.iter().zip(values).enumerate() {
        if !range.ends.contains(value) {
            return Err(Error::input(format!(
                "the value after `at=` is outside the range {range}"
            )));
        }
        place[k] = range.share_of(value);
    }
    Some(map.at(place, ctx)?).filter(|sample| window.contains(sample.point)).ok_or_else(|| {
        Error::input("the value after `at=` is on a pole, or its point is outside the picture")
    })
}

/// Text with nothing in it that would move a cursor or end a line.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// The lines of a caption. A pair such as `(1, 2)` is not broken.
fn wrapped(text: &str, columns: usize) -> Vec<String> {
    let mut is_in_pair = false;
    let bind = |c: char| {
        is_in_pair = c == '(' || (is_in_pair && c != ')');
        if is_in_pair && c == ' ' { '\u{a0}' } else { c }
    };
    let bound: String = printable(text).chars().map(bind).collect();
    let options = textwrap::Options::new(columns)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(&bound, options).iter().map(|line| line.replace('\u{a0}', " ")).collect()
}
