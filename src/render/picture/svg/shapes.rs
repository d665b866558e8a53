//! Curves and shaded surfaces.

use svg::node::element::Group;

use super::path::{FINE, path};
use super::regions::outlines;
use super::stroked;
use crate::base::{Context, Result};
use crate::render::picture::draw::{Camera, Relief, Shade};
use crate::render::picture::point::Point;
use crate::render::picture::sample::{Curve, Mesh};

/// The pixels of the relief in one of the page.
pub const OVERSAMPLING: f64 = 3.0;
/// The shades of each side of a surface.
const SHADES: u8 = 48;
/// The tints by which a space curve shows its depth.
const LAYERS: usize = 24;
const POSTS: f64 = 36.0;

/// Colours from dark to light.
type Ramp = [[f64; 3]; 4];
const BLUE: Ramp = [[16., 42., 98.], [38., 98., 178.], [104., 168., 228.], [226., 242., 255.]];
const GOLD: Ramp = [[134., 66., 16.], [214., 134., 36.], [246., 192., 88.], [255., 246., 214.]];
const DARK: &str = "#12294f";

fn colour(ramp: &Ramp, light: f64) -> String {
    let position = 3.0 * light.clamp(0.0, 1.0);
    let i = (position as usize).min(2);
    let blend = Point(ramp[i]).towards(Point(ramp[i + 1]), position - i as f64);
    let [red, green, blue] = blend.0.map(|channel| channel.round() as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn projected(line: impl IntoIterator<Item = Point>, camera: &Camera) -> Vec<Point> {
    line.into_iter().map(|point| camera.project(point)).collect()
}

/// In space, a curve casts a shadow on the floor, and is paler and thinner where it is far away.
pub fn curve(curve: &Curve, camera: &Camera) -> Group {
    let arcs = |moved: &dyn Fn(Point) -> Point| -> Vec<Vec<Point>> {
        curve.arcs.iter().map(|arc| projected(arc.iter().map(|s| moved(s.point)), camera)).collect()
    };
    let lines = arcs(&|point| point);
    if curve.window.dimension == 2 {
        return stroked(&colour(&BLUE, 0.3), 2.4).add(path(lines, FINE));
    }
    let floor = camera.far_corner()[2];
    let shadow = stroked("#c3cad6", 2.0).add(path(arcs(&|point| point.with(2, floor)), FINE));
    let posts = posts(curve).map(|top| [top, top.with(2, floor)].map(|end| camera.project(end)));
    let posts =
        stroked(&colour(&BLUE, 0.6), 0.8).set("stroke-opacity", 0.45).add(path(posts, FINE));
    let reach = camera.project(camera.near_corner())[2];
    let layer = |point: &Point| ((0.5 + 0.5 * point[2] / reach) * LAYERS as f64) as usize;
    let mut layers = vec![Vec::new(); LAYERS];
    for line in &lines {
        let mut start = 0;
        for run in line.chunk_by(|a, b| layer(a) == layer(b)) {
            let end = start + run.len();
            layers[layer(&run[0]).min(LAYERS - 1)].push(&line[start..line.len().min(end + 1)]);
            start = end;
        }
    }
    let used = layers.into_iter().enumerate().filter(|(_, runs)| !runs.is_empty());
    used.fold(Group::new().add(shadow).add(posts), |group, (i, runs)| {
        let nearness = i as f64 / LAYERS as f64;
        let pen = stroked(&colour(&BLUE, 0.72 - 0.72 * nearness), 1.8 + 2.0 * nearness);
        group.add(pen.add(path(runs, FINE)))
    })
}

/// Points at equal distances along a curve, from which lines drop to its shadow.
fn posts(curve: &Curve) -> impl Iterator<Item = Point> {
    let chords =
        curve.arcs.iter().flat_map(|arc| arc.windows(2)).map(|pair| [pair[0].point, pair[1].point]);
    let length = |[a, b]: [Point; 2]| curve.window.drawn(b - a).length();
    let spacing = chords.clone().map(length).sum::<f64>() / POSTS;
    let mut ahead = spacing / 2.0;
    chords.filter_map(move |[a, b]| {
        ahead -= length([a, b]);
        let post = (ahead < 0.0).then(|| b.towards(a, -ahead / length([a, b])))?;
        ahead += spacing;
        Some(post)
    })
}

/// A region for each shade in the relief, and over them the wires and rims that are in sight.
///
/// Sorted triangles would be ragged where a surface passes through itself, and would make the
/// file grow with the mesh. The relief's top left is at `corner` on the page.
pub fn surface(
    mesh: &Mesh,
    relief: &Relief,
    corner: Point,
    camera: &Camera,
    ctx: &Context,
) -> Result<Group> {
    let key = |shade: Shade| {
        let level = ((shade.light * f32::from(SHADES)) as u8).min(SHADES - 1);
        level + SHADES * u8::from(shade.is_back)
    };
    let row = |y| (0..relief.width).map(move |x| relief.shade(x, y).map(key));
    let keys: Vec<Option<u8>> = (0..relief.height).flat_map(row).collect();
    // The regions are stroked in their own colours, so that no background shows between them.
    let mut regions = Group::new().set("stroke-width", 0.8).set("stroke", "currentColor");
    let covered: Vec<Option<u8>> = keys.iter().map(|key| key.and(Some(SHADES / 3))).collect();
    for keys in [covered, keys] {
        for (key, lines) in outlines(&keys, relief.width, ctx)? {
            let ramp = if key < SHADES { &BLUE } else { &GOLD };
            let light = (f64::from(key % SHADES) + 0.5) / f64::from(SHADES);
            let on_page = |line: Vec<Point>| -> Vec<Point> {
                line.into_iter().map(|pixel| pixel * OVERSAMPLING.recip() + corner).collect()
            };
            let lines = lines.into_iter().filter(|line| line.len() > 12).map(on_page);
            regions = regions.add(path(lines, 0.3).set("color", colour(ramp, light)));
        }
    }
    let in_sight = |line: &Vec<Point>| {
        relief.visible(line).into_iter().map(|stretch| projected(stretch, camera))
    };
    let wires = path(mesh.wires.iter().map(|wire| &wire.points).flat_map(in_sight), 2.0 * FINE);
    Ok(Group::new()
        .add(regions.set("fill", "currentColor"))
        .add(stroked(DARK, 0.6).set("stroke-opacity", 0.4).add(wires))
        .add(stroked(DARK, 1.1).add(path(mesh.rims.iter().flat_map(in_sight), 2.0 * FINE))))
}
