//! Formats that are made from the SVG: PNG, and drawing operators for pdfLaTeX.

use std::collections::BTreeSet;
use std::fmt::Write;

use resvg::tiny_skia::{Color, PathSegment, Pixmap, Point, Transform};
use resvg::usvg::{
    Font, FontData, FontKey, FontResolver, Group, Node, Options, Paint, Path, Resolvers, Tree,
};

use crate::base::{Error, Result};

/// The pixels of a PNG in one of the SVG: enough for the height of a slide.
const MAGNIFICATION: f32 = 3.0;
/// The points of a printed page in a pixel.
const POINTS: f32 = 0.56;

/// TeX holds a form in its memory of a few million words, at one for each byte.
const FORM_BYTES: usize = 50_000;

/// The one font of all text. It is built in, so that a picture is the same on any machine.
struct BuiltIn;

impl FontResolver for BuiltIn {
    fn select_font(&self, _: &Font) -> Option<FontKey> {
        Some(FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, _: FontKey) -> Option<FontData> {
        Some(FontData::new(dejavu::sans_condensed::regular(), 0))
    }
}

/// The drawing with its text as outlines.
fn parsed(svg: &str) -> Result<Tree> {
    let resolvers = Resolvers { font: &BuiltIn, ..Resolvers::default() };
    Tree::from_str(svg, &Options::default(), &resolvers)
        .map_err(|error| Error::internal(error.to_string()))
}

pub fn png(svg: &str) -> Result<Vec<u8>> {
    let tree = parsed(svg)?;
    let [width, height] =
        [tree.size().width(), tree.size().height()].map(|side| (side * MAGNIFICATION) as u32);
    let mut pixels =
        Pixmap::new(width, height).ok_or_else(|| Error::internal("a picture has no size"))?;
    pixels.fill(Color::WHITE);
    resvg::render(&tree, Transform::from_scale(MAGNIFICATION, MAGNIFICATION), &mut pixels.as_mut());
    pixels.encode_png().map_err(|error| Error::internal(error.to_string()))
}

/// PDF forms, one over the other in a box. Only numbers and operators are written, so no text of the user's reaches TeX.
pub fn latex(svg: &str) -> Result<String> {
    let (tree, mut content) = (parsed(svg)?, Content::default());
    content.group(tree.root(), Transform::identity());
    let [width, height] = [tree.size().width(), tree.size().height()];
    let state =
        |&percent: &u8| format!("/A{percent} << /CA {0} /ca {0} >> ", f32::from(percent) / 100.0);
    let states: String = content.opacities.iter().map(state).collect();
    // A long legend must not push the figure off the page.
    let printed = width * POINTS.min(560.0 / height);
    let form = |operators: &String| {
        format!(
            "\\setbox0\\hbox to {width}bp{{\\vrule width 0pt height {height}bp\\pdfliteral{{%\n\
             1 0 0 -1 0 {height} cm 1 J 1 j\n{operators}}}\\hss}}%\n\
             \\immediate\\pdfxform resources {{/ExtGState << {states}>>}}0\n\
             \\setbox2\\hbox{{\\unhbox2\\rlap{{\\pdfrefxform\\pdflastxform}}}}%\n"
        )
    };
    let forms: String = content.full.iter().chain([&content.operators]).map(form).collect();
    Ok(format!(
        "{{\\setbox2\\hbox{{}}%\n{forms}\\resizebox{{{printed:.0}bp}}{{!}}{{\\hbox to {width}bp{{\\unhcopy2\\hss}}}}}}"
    ))
}

#[derive(Default)]
struct Content {
    /// The operators of the forms that are full, and of the last.
    full: Vec<String>,
    operators: String,
    /// In percent.
    opacities: BTreeSet<u8>,
}

impl Content {
    fn group(&mut self, group: &Group, outer: Transform) {
        let transform = outer.pre_concat(group.transform());
        for node in group.children() {
            match node {
                Node::Group(inner) => self.group(inner, transform),
                Node::Text(text) => self.group(text.flattened(), transform),
                Node::Path(path) => self.path(path, transform),
                Node::Image(_) => {}
            }
        }
    }

    fn path(&mut self, path: &Path, transform: Transform) {
        let channels = |paint: &Paint| match paint {
            Paint::Color(own) => [own.red, own.green, own.blue]
                .map(|c| format!("{:.3}", f32::from(c) / 255.0))
                .join(" "),
            _ => "0 0 0".into(),
        };
        if self.operators.len() > FORM_BYTES {
            self.full.push(std::mem::take(&mut self.operators));
        }
        let (out, mut opacity) = (&mut self.operators, 1.0);
        out.push_str("q ");
        if let Some(stroke) = path.stroke() {
            let dashes: String = stroke
                .dasharray()
                .unwrap_or_default()
                .iter()
                .map(|own| format!("{own:.1} "))
                .collect();
            _ = write!(
                out,
                "{} RG {:.2} w [{dashes}] 0 d ",
                channels(stroke.paint()),
                stroke.width().get()
            );
            opacity = stroke.opacity().get();
        }
        if let Some(fill) = path.fill() {
            _ = write!(out, "{} rg ", channels(fill.paint()));
            opacity = fill.opacity().get();
        }
        let percent = (100.0 * opacity).round() as u8;
        self.opacities.insert(percent);
        _ = writeln!(out, "/A{percent} gs");
        let mut pen = Point::zero();
        for (segment, count) in path.data().segments().zip(1..) {
            let (points, operator) = match segment {
                PathSegment::MoveTo(end) => (vec![end], 'm'),
                PathSegment::LineTo(end) => (vec![end], 'l'),
                PathSegment::QuadTo(control, end) => {
                    let near = |own: Point| {
                        Point::from_xy(
                            (own.x + 2.0 * control.x) / 3.0,
                            (own.y + 2.0 * control.y) / 3.0,
                        )
                    };
                    (vec![near(pen), near(end), end], 'c')
                }
                PathSegment::CubicTo(first, second, end) => (vec![first, second, end], 'c'),
                PathSegment::Close => (Vec::new(), 'h'),
            };
            for mut point in points {
                pen = point;
                transform.map_point(&mut point);
                let [x, y] = [point.x, point.y].map(|own| (own * 20.0).round() / 20.0);
                _ = write!(out, "{x} {y} ");
            }
            out.extend([operator, if count % 8 == 0 { '\n' } else { ' ' }]);
        }
        out.push_str(match (path.fill(), path.stroke()) {
            (Some(_), Some(_)) => "B Q\n",
            (Some(_), None) => "f Q\n",
            (None, Some(_)) => "S Q\n",
            (None, None) => "n Q\n",
        });
    }
}
