//! What a page's script needs to show one frame, and to turn it.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::figure::Form;
use super::number::{Tick, ticks, typeset};
use super::point::Point;
use super::still::{Shape, Still};
use super::window::Window;
use super::{Finish, Picture, printable, svg};
use crate::base::{Context, Result};

/// Coordinates are sent as whole numbers, of which the window's longest side has so many.
const UNITS: f64 = 16384.0;

pub struct Slide {
    pub svg: String,
    /// What the slider calls it.
    pub caption: Option<String>,
    /// The geometry as JSON, if it is in space. Its fields are those of `Model` in the page's script.
    pub model: Option<String>,
}

impl Slide {
    pub fn new(picture: &Picture, still: &Still, ctx: &Context) -> Result<Self> {
        let (window, drawing) = (&picture.window, svg::slide(picture, still, ctx)?);
        let axis = |(k, name): (usize, &String)| {
            let place = |value| window.placed(window.bounds.centre().with(k, value))[k];
            let ticks = ticks(window.bounds.0[k], 5.0 * window.drawn(window.bounds.widths())[k])
                .into_iter();
            let tick = |own: Tick| json!({"at": place(own.value), "label": typeset(&own.label)});
            json!({"name": name, "ticks": ticks.map(tick).collect::<Value>()})
        };
        let model = || {
            let mark = still.fibre().map(|fibre| json!({"colour": svg::MARK, "radius": 6, "dots": points([fibre.point], window)}));
            json!({
                "top": drawing.stage.low,
                "bottom": drawing.stage.high,
                "longitude": picture.orientation.longitude,
                "colatitude": picture.orientation.colatitude,
                "half": (window.drawn(window.bounds.widths()) * 0.5).0,
                "axes": picture.axes.iter().flatten().enumerate().map(axis).collect::<Value>(),
                "shapes": still.shapes.iter().map(|own| shape(own, window, drawing.is_reversed)).chain(mark).collect::<Value>(),
            })
        };
        let model = (window.dimension == 3).then(|| model().to_string());
        Ok(Self { model, svg: drawing.text, caption: still.caption.as_deref().map(printable) })
    }
}

fn shape(shape: &Shape, window: &Window, is_reversed: bool) -> Value {
    let colour = shape.colour.to_string();
    match &shape.figure.form {
        Form::Curve(curve) => json!({
            "colour": colour,
            "width": shape.width,
            "dashes": shape.pattern(),
            "lines": curve.lines().map(|line| points(line, window)).collect::<Value>(),
            "radius": shape.radius,
            "dots": points(curve.dots.iter().copied(), window),
        }),
        Form::Surface(mesh) => {
            let wires = mesh
                .wires
                .iter()
                .filter(|_| shape.finish != Finish::Shading)
                .map(|wire| &wire.points);
            let lines: Value =
                wires.chain(&mesh.rims).map(|line| points(line.iter().copied(), window)).collect();
            if shape.finish == Finish::Wires {
                return json!({"colour": colour, "width": 0.7, "lines": lines});
            }
            let ramp = |is_back: bool| {
                shape.ramps[usize::from(is_back && mesh.is_oriented)].0.map(|own| own.0)
            };
            let ramps = [ramp(is_reversed), ramp(!is_reversed)];
            let triangles = packed(mesh.triangles.iter().map(|own| own.map(|index| index as i64)));
            json!({
                "colour": format!("{}66", shape.ramps[0].0[0]),
                "width": 0.6,
                "lines": lines,
                "surface": {"vertices": points(mesh.points(), window), "triangles": triangles, "ramps": ramps},
            })
        }
        Form::Label(None) => json!({"colour": colour}),
        Form::Label(Some(label)) => {
            let (point, text) = (window.placed(label.point).0, printable(&label.text));
            json!({"colour": colour, "label": {"point": point, "text": text, "side": label.side.0}})
        }
    }
}

fn points(points: impl IntoIterator<Item = Point>, window: &Window) -> String {
    packed(
        points.into_iter().map(|point| window.placed(point).0.map(|x| (x * UNITS).round() as i64)),
    )
}

/// Each triple as its difference from the one before, in Base64. A number has its sign in the lowest
/// bit, and seven bits in each byte, the lowest first. The eighth says that more follow.
fn packed(triples: impl Iterator<Item = [i64; 3]>) -> String {
    let (mut bytes, mut last) = (Vec::new(), [0; 3]);
    for triple in triples {
        for step in [0, 1, 2].map(|k| triple[k] - last[k]) {
            let mut rest = step.unsigned_abs() << 1 | u64::from(step < 0);
            while rest >= 128 {
                bytes.push(rest as u8 | 128);
                rest >>= 7;
            }
            bytes.push(rest as u8);
        }
        last = triple;
    }
    STANDARD.encode(bytes)
}
