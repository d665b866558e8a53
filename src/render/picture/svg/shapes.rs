//! Curves, shaded surfaces, points and labels.

use svg::node::element::{Circle, Group, Rectangle};

use super::path::{FINE, path};
use super::regions::outlines;
use super::{dot, stroked, tenths, text, text_width};
use crate::base::{Context, Result};
use crate::render::picture::draw::{Camera, Relief, Shade};
use crate::render::picture::figure::Form;
use crate::render::picture::point::Point;
use crate::render::picture::sample::{Curve, Mesh};
use crate::render::picture::still::{Shape, Still};
use crate::render::picture::window::Window;
use crate::render::picture::{Dashes, Finish, Label};

/// The pixels of the relief in one of the page.
pub const OVERSAMPLING: f64 = 3.0;
/// The shades of each side of a surface.
const SHADES: u32 = 48;
/// The tints by which a space curve shows its depth.
const LAYERS: usize = 24;
const POSTS: f64 = 36.0;
/// The opacity of what lies behind a surface.
const HIDDEN: f64 = 0.3;

pub struct Painter<'a> {
    pub still: &'a Still,
    pub camera: &'a Camera,
    pub relief: Option<&'a Relief>,
    /// Where the relief's top left is on the page.
    pub corner: Point,
}

fn pen(shape: &Shape) -> Group {
    let pattern: Vec<f64> = shape.pattern().into_iter().map(tenths).collect();
    let group = stroked(&shape.colour.to_string(), shape.width);
    if pattern.is_empty() { group } else { group.set("stroke-dasharray", pattern) }
}

/// How a shape looks, in 26 pixels to the right of a point.
pub fn swatch(shape: &Shape, start: Point) -> Group {
    let (colour, length) = (shape.colour.to_string(), Point::planar(26.0, 0.0));
    match shape.figure.form {
        Form::Curve(_) if shape.is_dots() => {
            Group::new().add(dot(start + length * 0.7, shape.radius.min(7.0)).set("fill", colour))
        }
        Form::Surface(_) => {
            let patch =
                Rectangle::new().set("x", tenths(start[0] + 6.0)).set("y", tenths(start[1] - 6.0));
            let fill = shape.ramps[0].at(0.5).to_string();
            Group::new().add(patch.set("width", 20).set("height", 12).set("fill", fill))
        }
        _ => pen(shape).add(path([[start, start + length]], FINE)),
    }
}

impl Painter<'_> {
    /// The surfaces, and over them the lines, the dots, the labels and the mark.
    pub fn shapes(&self, ctx: &Context) -> Result<Group> {
        let regions = self.relief.map_or(Ok(Group::new()), |relief| self.regions(relief, ctx))?;
        let [mut wires, mut lines, mut dots, mut labels] = [(); 4].map(|()| Group::new());
        for shape in &self.still.shapes {
            ctx.check()?;
            match &shape.figure.form {
                Form::Surface(mesh) => wires = wires.add(self.wires(shape, mesh)),
                Form::Curve(curve) => {
                    lines = lines.add(self.curve(shape, curve));
                    for &point in &curve.dots {
                        dots = dots.add(
                            self.dot(point, shape.radius).set("fill", shape.colour.to_string()),
                        );
                    }
                }
                Form::Label(Some(label)) => labels = labels.add(self.label(shape, label)),
                Form::Label(None) => {}
            }
        }
        let fibre = self.still.fibre();
        let dots = fibre.into_iter().fold(dots, |dots, fibre| dots.add(self.dot(fibre.point, 6.0)));
        Ok(Group::new().add(regions).add(wires).add(lines).add(dots).add(labels))
    }

    fn projected(&self, line: impl IntoIterator<Item = Point>) -> Vec<Point> {
        line.into_iter().map(|point| self.camera.project(point)).collect()
    }

    /// The stretches of some lines that no surface hides, on the page.
    fn in_sight<'a>(&self, lines: impl IntoIterator<Item = &'a Vec<Point>>) -> Vec<Vec<Point>> {
        let stretches = |line: &Vec<Point>| {
            self.relief.map_or_else(|| vec![line.clone()], |own| own.visible(line))
        };
        lines.into_iter().flat_map(stretches).map(|stretch| self.projected(stretch)).collect()
    }

    fn dot(&self, point: Point, radius: f64) -> Circle {
        let circle = dot(self.camera.project(point), tenths(radius));
        let is_hidden = self.relief.is_some_and(|relief| !relief.shows(point));
        if is_hidden {
            circle.set("fill-opacity", 0.35).set("stroke-dasharray", "2 3")
        } else {
            circle
        }
    }

    /// The text has a white edge, so that it can be read over lines.
    fn label(&self, shape: &Shape, label: &Label) -> Group {
        let place = self.camera.project(label.point)
            + Point::planar(7.0 * label.side[0], -13.0 * label.side[1]);
        // It is moved where it would leave the page.
        let (width, page) =
            (1.1 * text_width(&label.text), 2.0 * self.corner[0] + self.camera.size[0]);
        let [left, right] = [-1.0, 1.0].map(|sign| width * (1.0 + sign * label.side[0]) / 2.0);
        let place = place.with(0, place[0].min(page - right).max(left));
        let anchor = ["end", "middle", "start"][(label.side[0] + 1.0) as usize];
        let text = text(&label.text, place).set("text-anchor", anchor).set("font-size", 14);
        let edge = stroked("#fff", 3.0).set("stroke-opacity", 0.8).set("aria-hidden", "true");
        Group::new().add(edge.add(text.clone())).add(text.set("fill", shape.colour.to_string()))
    }

    /// Behind a surface a curve is faint.
    fn curve(&self, shape: &Shape, curve: &Curve) -> Group {
        let lines: Vec<Vec<Point>> = curve.lines().collect();
        let whole = || lines.iter().map(|line| self.projected(line.iter().copied()));
        let is_lone = self.still.shapes.len() == 1 && !shape.figure.ranges.is_empty();
        if lines.is_empty() {
            Group::new()
        } else if self.relief.is_some() {
            let behind = path(whole(), FINE).set("stroke-opacity", HIDDEN);
            let behind = behind.set("stroke-width", tenths(0.6 * shape.width));
            pen(shape).add(behind).add(path(self.in_sight(&lines), FINE))
        } else if self.camera.window.dimension == 3 && is_lone && shape.dashes == Dashes::Solid {
            self.shadow(shape, curve).add(self.receding(shape, &whole().collect::<Vec<_>>()))
        } else {
            pen(shape).add(path(whole(), FINE))
        }
    }

    /// The shadow of a space curve on the floor, with lines that drop to it.
    fn shadow(&self, shape: &Shape, curve: &Curve) -> Group {
        let floor = self.camera.far_corner()[2];
        let arcs = curve
            .lines()
            .map(|line| self.projected(line.into_iter().map(|point| point.with(2, floor))));
        let posts =
            posts(curve, self.camera.window).map(|top| self.projected([top, top.with(2, floor)]));
        let thin = stroked(&shape.ramps[0].at(0.6).to_string(), 0.8).set("stroke-opacity", 0.45);
        Group::new()
            .add(stroked("#c3cad6", 2.0).add(path(arcs, FINE)))
            .add(thin.add(path(posts, FINE)))
    }

    /// Lines on the page, paler and thinner where they are far away.
    fn receding(&self, shape: &Shape, lines: &[Vec<Point>]) -> Group {
        let reach = self.camera.project(self.camera.near_corner())[2];
        let layer = |point: &Point| ((0.5 + 0.5 * point[2] / reach) * LAYERS as f64) as usize;
        let mut layers = vec![Vec::new(); LAYERS];
        for line in lines {
            let mut start = 0;
            for run in line.chunk_by(|a, b| layer(a) == layer(b)) {
                let end = start + run.len();
                layers[layer(&run[0]).min(LAYERS - 1)].push(&line[start..line.len().min(end + 1)]);
                start = end;
            }
        }
        let used = layers.into_iter().enumerate().filter(|(_, runs)| !runs.is_empty());
        used.fold(Group::new(), |group, (i, runs)| {
            let nearness = i as f64 / LAYERS as f64;
            let colour = shape.ramps[0].at(0.72 - 0.72 * nearness).to_string();
            group
                .add(stroked(&colour, shape.width * (0.75 + 0.83 * nearness)).add(path(runs, FINE)))
        })
    }

    /// A region for each shade in the relief.
    ///
    /// Sorted triangles would be ragged where a surface passes through itself, and would make the
    /// file grow with the mesh.
    fn regions(&self, relief: &Relief, ctx: &Context) -> Result<Group> {
        let ramps: Vec<_> = self.still.solids().flat_map(|(shape, _)| shape.ramps).collect();
        let key = |shade: Shade| {
            let level = ((shade.light * SHADES as f32) as u32).min(SHADES - 1);
            level + SHADES * (2 * shade.sheet + u32::from(shade.is_back))
        };
        let row = |y| (0..relief.width).map(move |x| relief.shade(x, y).map(key));
        let keys: Vec<Option<u32>> = (0..relief.height).flat_map(row).collect();
        // The regions are stroked in their own colours, so that no background shows between them.
        let mut regions = Group::new().set("stroke-width", 0.8);
        let ground = |key: u32| key - key % (2 * SHADES) + SHADES / 3;
        for keys in [keys.iter().map(|key| key.map(ground)).collect(), keys] {
            for (key, lines) in outlines(&keys, relief.width, ctx)? {
                let light = (f64::from(key % SHADES) + 0.5) / f64::from(SHADES);
                let on_page = |line: Vec<Point>| -> Vec<Point> {
                    line.into_iter()
                        .map(|pixel| pixel * OVERSAMPLING.recip() + self.corner)
                        .collect()
                };
                let lines = lines.into_iter().filter(|line| line.len() > 12).map(on_page);
                let colour = ramps[(key / SHADES) as usize].at(light).to_string();
                let region = path(lines, 0.3).set("stroke", &*colour);
                regions = regions.add(region.set("fill", colour));
            }
        }
        Ok(regions)
    }

    /// The wires and rims that are in sight.
    fn wires(&self, shape: &Shape, mesh: &Mesh) -> Group {
        let wires =
            mesh.wires.iter().filter(|_| shape.finish != Finish::Shading).map(|wire| &wire.points);
        let (colour, opacity) = match shape.finish {
            Finish::Wires => (shape.colour.to_string(), 0.8),
            _ => (shape.ramps[0].0[0].darker(0.1).to_string(), 0.4),
        };
        let wires = path(self.in_sight(wires), 2.0 * FINE);
        Group::new()
            .add(stroked(&colour, 0.6).set("stroke-opacity", opacity).add(wires))
            .add(stroked(&colour, 1.1).add(path(self.in_sight(&mesh.rims), 2.0 * FINE)))
    }
}

/// Points at equal distances along a curve, from which lines drop to its shadow.
fn posts(curve: &Curve, window: Window) -> impl Iterator<Item = Point> {
    let chords =
        curve.arcs.iter().flat_map(|arc| arc.windows(2)).map(|pair| [pair[0].point, pair[1].point]);
    let length = move |[a, b]: [Point; 2]| window.drawn(b - a).length();
    let spacing = chords.clone().map(length).sum::<f64>() / POSTS;
    let mut ahead = spacing / 2.0;
    chords.filter_map(move |[a, b]| {
        ahead -= length([a, b]);
        let post = (ahead < 0.0).then(|| b.towards(a, -ahead / length([a, b])))?;
        ahead += spacing;
        Some(post)
    })
}
