//! A picture as SVG. It has no style sheet and no identifiers, so that many can share a page.

mod frame;
mod legend;
mod path;
mod regions;
mod shapes;

use svg::Document;
use svg::node::element::{Circle, Group, Rectangle, Text, Title};
use unicode_width::UnicodeWidthStr;

use self::legend::Legend;
use self::shapes::Painter;
use super::draw::{Axis, Camera};
use super::number::typeset;
use super::point::Point;
use super::still::Still;
use super::{Interval, Picture, printable};
use crate::base::{Context, Result};

const WIDTH: f64 = 560.0;
const MAX_HEIGHT: f64 = 400.0;
const TOP: f64 = 18.0;
/// The room for the scale below the window.
const BOTTOM: f64 = 54.0;
const FONT_SIZE: f64 = 13.0;

const INK: &str = "#1d2433";
const FAINT: &str = "#5d6678";
pub const MARK: &str = "#d62839";

/// One frame as a document.
pub struct Drawing {
    pub text: String,
    /// The heights between which the window and its scales lie.
    pub stage: Interval,
    /// That of its relief.
    pub is_reversed: bool,
}

/// The picture, or a few frames of an animation in two columns.
pub fn document(picture: &Picture, subtitle: Option<&str>, ctx: &Context) -> Result<String> {
    let stills = picture.excerpt();
    let shared =
        stills[0].title.as_ref().filter(|_| stills.iter().all(|own| own.title == stills[0].title));
    let mut page = Legend::at(0.0).titled(shared);
    if let [still] = stills[..] {
        page = page.with(stage(picture, still, WIDTH, ctx)?.part).described(still);
    } else {
        for row in stills.chunks(2) {
            let (top, mut bottom) = (page.bottom, page.bottom);
            for (still, left) in row.iter().zip([0.0, WIDTH / 2.0]) {
                let own = still.title.iter().filter(|_| shared.is_none()).chain(&still.caption);
                let cell = stage(picture, still, WIDTH / 2.0, ctx)?.part.lifted();
                let cell = own.fold(cell, |cell, text| cell.paragraph(text, WIDTH / 4.0, 34));
                bottom = bottom.max(top + cell.bottom);
                page.group = page
                    .group
                    .add(cell.group.set("transform", format!("translate({left} {})", tenths(top))));
            }
            page.bottom = bottom;
        }
        page = page.key(stills[stills.len() / 2]);
    }
    Ok(finished(picture, subtitle.into_iter().fold(page, Legend::above)))
}

/// One frame at full size. The slider of an animation shows its caption.
pub fn slide(picture: &Picture, still: &Still, ctx: &Context) -> Result<Drawing> {
    let page = Legend::at(0.0).titled(still.title.as_ref());
    let Stage { part, is_reversed } = stage(picture, still, WIDTH, ctx)?;
    let (low, page) = (page.bottom, page.with(part));
    let stage = Interval { low, high: page.bottom };
    let page = if picture.is_animated() { page.key(still) } else { page.described(still) };
    Ok(Drawing { text: finished(picture, page), stage, is_reversed })
}

/// The window with all that is in it, and its scales.
struct Stage {
    part: Legend,
    is_reversed: bool,
}

fn stage(picture: &Picture, still: &Still, width: f64, ctx: &Context) -> Result<Stage> {
    let (window, share) = (&picture.window, width / WIDTH);
    let fitted = |margin: f64| {
        let room = Point::planar((width - 2.0 * margin).max(width / 3.0), MAX_HEIGHT * share);
        Camera::new(window, picture.orientation, &[], room)
    };
    let widest = Axis::all(&fitted(60.0 * share), Point::planar(56.0, 36.0));
    let widest = widest.iter().map(frame::label_width).fold(0.0, f64::max);
    let unshifted = fitted(if picture.axes.is_some() { widest + 36.0 } else { TOP });
    let corner = Point::planar((width - unshifted.size[0]) / 2.0, TOP);
    let camera = unshifted.shifted(corner);
    let mut group = Group::new();
    if let Some(names) = &picture.axes {
        let [across, down] = if window.dimension == 2 { [44.0, 44.0] } else { [40.0, 28.0] };
        let axes = Axis::all(&camera, Point::planar(f64::max(across, widest + 16.0), down));
        group = group
            .add(frame::walls(&camera, &axes))
            .add(frame::scales(&camera, &axes, names, width));
    }
    let relief = still.relief(unshifted.magnified(shapes::OVERSAMPLING), ctx)?;
    let painter = Painter { still, camera: &camera, relief: relief.as_ref(), corner };
    let bottom = TOP + camera.size[1] + if picture.axes.is_some() { BOTTOM } else { TOP };
    let part = Legend { group: group.add(painter.shapes(ctx)?), bottom };
    Ok(Stage { part, is_reversed: relief.is_some_and(|own| own.is_reversed) })
}

fn finished(picture: &Picture, page: Legend) -> String {
    let height = page.bottom.ceil();
    let paper = Rectangle::new().set("width", WIDTH).set("height", height);
    let document = Document::new()
        .set("viewBox", (0, 0, WIDTH, height))
        .set("width", WIDTH)
        .set("height", height)
        .set("role", "img")
        .set("font-family", "Helvetica, Arial, sans-serif")
        .set("font-size", FONT_SIZE)
        .set("text-anchor", "middle")
        .set("fill", INK)
        .set("stroke-linecap", "round")
        .set("stroke-linejoin", "round")
        .add(Title::new(printable(&picture.caption())))
        .add(paper.set("rx", 8).set("fill", "#fff"))
        .add(page.group);
    document.to_string() + "\n"
}

/// A group whose paths are drawn as lines.
fn stroked(colour: &str, width: f64) -> Group {
    Group::new().set("fill", "none").set("stroke", colour).set("stroke-width", tenths(width))
}

fn tenths(x: f64) -> f64 {
    (x * 10.0).round() / 10.0
}

fn dot(centre: Point, radius: f64) -> Circle {
    let circle = Circle::new().set("cx", tenths(centre[0])).set("cy", tenths(centre[1]));
    circle
        .set("r", radius)
        .set("fill", MARK)
        .set("stroke", "#fff")
        .set("stroke-width", radius / 4.0)
}

/// Text around a point.
fn text(text: &str, centre: Point) -> Text {
    Text::new(printable(text))
        .set("x", tenths(centre[0]))
        .set("y", tenths(centre[1] + 0.35 * FONT_SIZE))
}

/// The same for numbers.
fn label(numbers: &str, centre: Point) -> Text {
    text(&typeset(numbers), centre)
}

/// An estimate that holds for digits.
fn text_width(text: &str) -> f64 {
    0.56 * FONT_SIZE * text.width() as f64
}
