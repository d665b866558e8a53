//! A picture in characters.

mod canvas;
mod frame;

use self::canvas::{Canvas, DOTS, Paint, Pen, cell_of};
use super::draw::{Camera, Relief, Shade};
use super::number::rounded;
use super::point::Point;
use super::sample::Mesh;
use super::{AXIS_NAMES, Figure, Picture, wrapped};
use crate::base::{Context, Result};
use crate::render::Screen;

/// The colours of the two sides of a surface, and its characters, from dark to light.
const BLUE: [u8; 8] = [25, 25, 32, 33, 75, 75, 117, 153];
const GOLD: [u8; 8] = [130, 130, 172, 208, 214, 221, 222, 223];
const DENSITY: [char; 9] = ['.', ',', ':', ';', '=', '+', '*', '#', '@'];
/// The pixels of the relief in one dot, when wires are drawn.
const OVERSAMPLING: f64 = 4.0;

pub fn text(picture: &Picture, screen: &Screen, ctx: &Context) -> Result<String> {
    let screen = Screen { columns: screen.columns.clamp(24, 120), ..*screen };
    let is_plane = picture.shape.window().dimension == 2;
    let mut caption = wrapped(&picture.caption(), screen.columns);
    if !is_plane {
        caption.splice(..0, wrapped(&extent(picture), screen.columns));
    }
    // The statement and the next prompt stay on the screen too.
    let rows =
        screen.rows.saturating_sub(caption.len() + if is_plane { 6 } else { 3 }).clamp(8, 32);
    let fitted = |margin: usize| {
        let columns = screen.columns.saturating_sub(margin + 4).max(8);
        let room = Point::planar(DOTS[0] * columns as f64 - 1.0, DOTS[1] * rows as f64 - 1.0);
        let points = match &picture.shape {
            Figure::Surface(mesh) if !is_plane => mesh.vertices.iter().map(|v| v.point).collect(),
            _ => Vec::new(),
        };
        Camera::new(picture.shape.window(), picture.orientation, &points, room)
    };
    let margin =
        if is_plane { frame::label_width(&frame::plane_axes(&fitted(8)), 1) + 3 } else { 4 };
    let (unshifted, corner) = (fitted(margin), [margin, usize::from(is_plane)]);
    let shift = Point::planar(DOTS[0] * corner[0] as f64 + 0.5, DOTS[1] * corner[1] as f64 + 0.5);
    let camera = unshifted.shifted(shift);

    let mut canvas = Canvas::new(&screen);
    match &picture.shape {
        Figure::Curve(curve) => {
            for arc in &curve.arcs {
                let points: Vec<Point> = arc.iter().map(|s| camera.project(s.point)).collect();
                canvas.line(&points, Pen::Figure);
            }
            if !is_plane {
                frame::space(&mut canvas, &camera);
            }
        }
        Figure::Surface(mesh) => {
            let is_shaded = !is_plane && (screen.colour || !screen.unicode);
            if is_shaded {
                let coarse = unshifted.magnified(0.5);
                let relief = Relief::new(mesh, coarse, picture.is_two_sided(), ctx)?;
                shaded(&mut canvas, &relief, margin, &screen);
            }
            if is_plane || screen.unicode {
                let relief = Relief::new(mesh, unshifted.magnified(OVERSAMPLING), false, ctx)?;
                let pen = if is_shaded { Pen::Wire } else { Pen::Figure };
                wireframe(&mut canvas, mesh, &relief, &camera, pen);
                if !is_shaded {
                    outline(&mut canvas, &relief, shift);
                }
            }
        }
    }
    if is_plane {
        frame::plane(&mut canvas, &camera);
    }
    if let Some(fibre) = &picture.fibre {
        canvas.mark(cell_of(camera.project(fibre.point)));
        if let [range] = &picture.ranges[..] {
            frame::parameter_line(&mut canvas, range, fibre, screen.columns.min(60));
        }
    }
    Ok([canvas.lines(), caption].concat().join("\n"))
}

/// The range of each coordinate, for a picture whose axes have no ticks.
fn extent(picture: &Picture) -> String {
    let sides = AXIS_NAMES.iter().zip(picture.shape.window().bounds.0).map(|(name, side)| {
        let [low, high] = [side.low, side.high].map(|end| rounded(end, side.width() / 30.0));
        format!("{name} = {low}..{high}")
    });
    sides.collect::<Vec<_>>().join(", ")
}

/// The rims and as many wires as there is room for, where they are in sight.
fn wireframe(canvas: &mut Canvas, mesh: &Mesh, relief: &Relief, camera: &Camera, pen: Pen) {
    let spacing = if camera.size[0] * camera.size[1] > 7000.0 { 2 } else { 3 };
    let wires =
        mesh.wires.iter().filter(|wire| wire.number % spacing == 0).map(|wire| &wire.points);
    for stretch in wires.chain(&mesh.rims).flat_map(|line| relief.visible(line)) {
        let points: Vec<Point> = stretch.iter().map(|&point| camera.project(point)).collect();
        canvas.line(&points, pen);
    }
}

/// The dots at which the surface borders on the background.
fn outline(canvas: &mut Canvas, relief: &Relief, corner: Point) {
    for y in 0..relief.height {
        for x in (0..relief.width).filter(|&x| relief.shade(x, y).is_some()) {
            let around = [[x.wrapping_sub(1), y], [x + 1, y], [x, y.wrapping_sub(1)], [x, y + 1]];
            if around.iter().any(|&[x, y]| relief.shade(x, y).is_none()) {
                let middle = Point::planar(x as f64 + 0.5, y as f64 + 0.5);
                canvas.dot(middle * OVERSAMPLING.recip() + corner, Pen::Figure);
            }
        }
    }
}

/// Each character is two pixels. In ASCII it is denser where they are lighter.
fn shaded(canvas: &mut Canvas, relief: &Relief, margin: usize, screen: &Screen) {
    let level =
        |shade: Shade, levels: usize| ((shade.light * levels as f32) as usize).min(levels - 1);
    let colour = |shade: Shade| if shade.is_back { GOLD } else { BLUE }[level(shade, BLUE.len())];
    for row in 0..relief.height.div_ceil(2) {
        for x in 0..relief.width {
            let place = [margin + x, row];
            match [0, 1].map(|half| relief.shade(x, 2 * row + half)) {
                [None, None] => {}
                [Some(shade), _] | [_, Some(shade)] if !screen.unicode => {
                    canvas.put(
                        place,
                        DENSITY[level(shade, DENSITY.len())],
                        Paint::of(colour(shade)),
                    );
                }
                [Some(upper), Some(_)] => canvas.tint(place, colour(upper)),
                [Some(upper), None] => canvas.put(place, '▀', Paint::of(colour(upper))),
                [None, Some(lower)] => canvas.put(place, '▄', Paint::of(colour(lower))),
            }
        }
    }
}
