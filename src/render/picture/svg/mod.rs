//! A picture as SVG. It has no style sheet and no identifiers, so that many can share a page.

mod frame;
mod legend;
mod path;
mod regions;
mod shapes;

use svg::Document;
use svg::node::element::{Circle, Group, Rectangle, Text, Title};

use self::legend::Legend;
use self::shapes::OVERSAMPLING;
use super::draw::{Axis, Camera, Relief};
use super::point::Point;
use super::{Figure, Picture, printable};
use crate::base::{Context, Result};

const WIDTH: f64 = 560.0;
const MAX_HEIGHT: f64 = 400.0;
const TOP: f64 = 18.0;
/// The room for the scale below the window.
const BOTTOM: f64 = 54.0;
const FONT_SIZE: f64 = 13.0;

const INK: &str = "#1d2433";
const FAINT: &str = "#5d6678";
const MARK: &str = "#d62839";

pub fn document(picture: &Picture, subtitle: Option<&str>, ctx: &Context) -> Result<String> {
    let window = picture.shape.window();
    let fitted = |margin: f64| {
        let room = Point::planar(WIDTH - 2.0 * margin, MAX_HEIGHT);
        Camera::new(window, picture.orientation, &[], room)
    };
    let widest = Axis::all(&fitted(60.0), Point::planar(56.0, 36.0));
    let widest = widest.iter().map(frame::label_width).fold(0.0, f64::max);
    let unshifted = fitted(widest + 36.0);
    let corner = Point::planar((WIDTH - unshifted.size[0]) / 2.0, TOP);
    let camera = unshifted.shifted(corner);
    let [across, down] = if window.dimension == 2 { [44.0, 44.0] } else { [40.0, 28.0] };
    let axes = Axis::all(&camera, Point::planar(f64::max(across, widest + 16.0), down));

    let mut mark = picture.fibre.as_ref().map(|fibre| dot(camera.project(fibre.point), 6.0));
    let shape = match &picture.shape {
        Figure::Curve(curve) => shapes::curve(curve, &camera),
        Figure::Surface(mesh) => {
            let fine = unshifted.magnified(OVERSAMPLING);
            let relief = Relief::new(mesh, fine, picture.is_two_sided(), ctx)?;
            if picture.fibre.as_ref().is_some_and(|fibre| !relief.shows(fibre.point)) {
                mark =
                    mark.map(|mark| mark.set("fill-opacity", 0.35).set("stroke-dasharray", "2 3"));
            }
            shapes::surface(mesh, &relief, corner, &camera, ctx)?
        }
    };
    let legend = Legend::new(picture, TOP + camera.size[1] + BOTTOM);
    let legend = subtitle.into_iter().fold(legend, Legend::above);
    let height = legend.bottom.ceil();
    let page = Document::new()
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
        .add(
            Rectangle::new()
                .set("width", WIDTH)
                .set("height", height)
                .set("rx", 8)
                .set("fill", "#fff"),
        )
        .add(frame::walls(&camera, &axes))
        .add(frame::scales(&camera, &axes))
        .add(shape)
        .add(legend.group);
    Ok(mark.into_iter().fold(page, Document::add).to_string() + "\n")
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

/// Text around a point, with the proper signs for minus and infinity.
fn label(text: &str, centre: Point) -> Text {
    let text = printable(text).replace('-', "−").replace("infinity", "∞");
    Text::new(text).set("x", tenths(centre[0])).set("y", tenths(centre[1] + 0.35 * FONT_SIZE))
}

/// An estimate that holds for digits.
fn text_width(text: &str) -> f64 {
    0.56 * FONT_SIZE * text.chars().count() as f64
}
