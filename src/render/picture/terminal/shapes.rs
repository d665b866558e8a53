//! Curves, surfaces, points and labels in characters.

use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, DOTS, Paint, Pen, cell_of, in_cube};
use crate::base::{Context, Result};
use crate::render::Screen;
use crate::render::picture::colour::Ramp;
use crate::render::picture::draw::{Camera, Relief, Shade};
use crate::render::picture::figure::Form;
use crate::render::picture::point::Point;
use crate::render::picture::still::{Shape, Still};
use crate::render::picture::{Finish, printable};

/// The colours of the two sides of a surface, and its characters, from dark to light.
const BLUE: [u8; 8] = [25, 25, 32, 33, 75, 75, 117, 153];
const GOLD: [u8; 8] = [130, 130, 172, 208, 214, 221, 222, 223];
const DENSITY: [char; 9] = ['.', ',', ':', ';', '=', '+', '*', '#', '@'];
/// What tells the entries of a legend apart where colours cannot.
const SIGNS: [char; 7] = ['*', '+', 'x', '#', '=', '%', '~'];
/// The pixels of the relief in one dot, when wires are drawn.
const OVERSAMPLING: f64 = 4.0;

pub fn pen(shape: &Shape, still: &Still, screen: &Screen) -> Pen {
    let entries = if screen.colour || shape.legend.is_none() { Vec::new() } else { still.legend() };
    let place = entries.iter().position(|&(own, text)| {
        own.colour == shape.colour && Some(text) == shape.legend.as_deref()
    });
    let sign = place.filter(|&place| place > 0).map(|place| SIGNS[place % SIGNS.len()]);
    Pen::Figure(Paint::like(shape.colour), sign)
}

/// Draws the lines and the surfaces, with the camera's top left at a dot.
pub fn lines(
    canvas: &mut Canvas,
    still: &Still,
    unshifted: &Camera,
    corner: Point,
    screen: &Screen,
    ctx: &Context,
) -> Result<()> {
    let (camera, is_plane) = (unshifted.shifted(corner), unshifted.window.dimension == 2);
    let is_shaded = !is_plane && (screen.colour || !screen.unicode);
    if is_shaded && let Some(relief) = still.relief(unshifted.magnified(0.5), ctx)? {
        let ramps: Vec<Ramp> = still.solids().flat_map(|(shape, _)| shape.ramps).collect();
        shaded(canvas, &relief, &ramps, (corner[0] / DOTS[0]) as usize, screen);
    }
    let relief = still.relief(unshifted.magnified(OVERSAMPLING), ctx)?;
    let mut draw = |line: &[Point], pen: Pen| {
        for stretch in relief.as_ref().map_or_else(|| vec![line.to_vec()], |own| own.visible(line))
        {
            canvas
                .line(&stretch.iter().map(|&point| camera.project(point)).collect::<Vec<_>>(), pen);
        }
    };
    // There is room for only some of the wires.
    let spacing = if camera.size[0] * camera.size[1] > 7000.0 { 2 } else { 3 };
    for shape in &still.shapes {
        let is_tinted = is_shaded && shape.finish != Finish::Wires;
        if let Form::Surface(mesh) = &shape.figure.form
            && (screen.unicode || !is_tinted)
        {
            let pen = if is_tinted { Pen::Wire } else { pen(shape, still, screen) };
            let wires = mesh.wires.iter().filter(|wire| wire.number % spacing == 0);
            let wires = wires.filter(|_| !is_tinted || shape.finish == Finish::Both);
            wires.map(|wire| &wire.points).chain(&mesh.rims).for_each(|line| draw(line, pen));
        }
    }
    for shape in &still.shapes {
        if let Form::Curve(curve) = &shape.figure.form {
            let pen = pen(shape, still, screen);
            curve.lines().for_each(|line| draw(&line, pen));
        }
    }
    if let Some(relief) = relief.filter(|_| !is_shaded) {
        let pens: Vec<Pen> = still.solids().map(|(shape, _)| pen(shape, still, screen)).collect();
        outline(canvas, &relief, corner, &pens);
    }
    Ok(())
}

/// Draws the labels, and over them the dots.
pub fn signs(canvas: &mut Canvas, still: &Still, camera: &Camera) {
    for shape in &still.shapes {
        if let Form::Label(Some(label)) = &shape.figure.form {
            let (text, [column, row]) =
                (printable(&label.text), cell_of(camera.project(label.point)));
            let start = column as f64
                + [-1.0 - text.width() as f64, -((text.width() / 2) as f64), 2.0]
                    [(label.side[0] + 1.0) as usize];
            canvas.write(
                [start as usize, (row as f64 - label.side[1]) as usize],
                &text,
                Paint::like(shape.colour),
            );
        }
    }
    for shape in &still.shapes {
        if let Form::Curve(curve) = &shape.figure.form {
            curve.dots.iter().for_each(|&dot| {
                canvas.mark(cell_of(camera.project(dot)), Paint::like(shape.colour))
            });
        }
    }
}

/// The dots at which the surface borders on the background.
fn outline(canvas: &mut Canvas, relief: &Relief, corner: Point, pens: &[Pen]) {
    for y in 0..relief.height {
        for (x, shade) in (0..relief.width).filter_map(|x| Some((x, relief.shade(x, y)?))) {
            let around = [[x.wrapping_sub(1), y], [x + 1, y], [x, y.wrapping_sub(1)], [x, y + 1]];
            if around.iter().any(|&[x, y]| relief.shade(x, y).is_none()) {
                let middle = Point::planar(x as f64 + 0.5, y as f64 + 0.5);
                canvas.dot(middle * OVERSAMPLING.recip() + corner, pens[shade.sheet as usize]);
            }
        }
    }
}

/// Each character is two pixels. In ASCII it is denser where they are lighter.
fn shaded(canvas: &mut Canvas, relief: &Relief, ramps: &[Ramp], margin: usize, screen: &Screen) {
    let level =
        |shade: Shade, levels: usize| ((shade.light * levels as f32) as usize).min(levels - 1);
    let colour = |shade: Shade| match ramps[2 * shade.sheet as usize + usize::from(shade.is_back)] {
        Ramp::BLUE => BLUE[level(shade, BLUE.len())],
        Ramp::GOLD => GOLD[level(shade, GOLD.len())],
        ramp => in_cube(ramp.at(0.15 + 0.7 * f64::from(shade.light))),
    };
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
