//! Axes and parameter ranges in characters.

use super::canvas::{Canvas, DOTS, Paint, Pen, cell_of};
use crate::render::picture::draw::{Axis, Camera};
use crate::render::picture::point::Point;
use crate::render::picture::sample::{Fibre, Range};

/// The axes of a plane picture, with ticks far enough apart for their labels.
pub fn plane_axes(camera: &Camera) -> Vec<Axis> {
    let spaced = |columns: usize| Axis::all(camera, Point::planar(DOTS[0] * columns as f64, 12.0));
    spaced(label_width(&spaced(7), 0).max(4) + 3)
}

/// The length of the longest label on one axis.
pub fn label_width(axes: &[Axis], index: usize) -> usize {
    let ticks = axes.iter().filter(|axis| axis.index == index).flat_map(|axis| &axis.ticks);
    ticks.map(|tick| tick.label.len()).max().unwrap_or(0)
}

/// Scales to the left of a plane picture and below it, and dotted lines through the origin.
pub fn plane(canvas: &mut Canvas, camera: &Camera, names: &[String; 3]) {
    let [x, y, _] = camera.window.bounds.0;
    let cell = |x: f64, y: f64| cell_of(camera.project(Point::planar(x, y)));
    let ([first, last], [right, top]) = (cell(x.low, y.low), cell(x.high, y.high));
    let (left, bottom) = (first - 1, last + 1);
    (top..bottom).for_each(|row| canvas.put([left, row], canvas.sign('│', '|'), Paint::GUIDE));
    (left..=right).for_each(|at| canvas.put([at, bottom], canvas.sign('─', '-'), Paint::GUIDE));
    canvas.put([left, bottom], canvas.sign('└', '+'), Paint::GUIDE);
    canvas.write([right + 2, bottom], &names[0], Paint::default());
    canvas.write([left, top - 1], &names[1], Paint::default());
    for axis in plane_axes(camera) {
        for tick in &axis.ticks {
            let foot = camera.project(axis.at(tick.value));
            let ([column, row], length) = (cell_of(foot), tick.label.len());
            let (place, sign, start) = match axis.index {
                0 => ([column, bottom], '┬', [column.saturating_sub(length / 2), bottom + 1]),
                _ => ([left, row], '┤', [left.saturating_sub(length + 1), row]),
            };
            canvas.put(place, canvas.sign(sign, '+'), Paint::GUIDE);
            canvas.write(start, &tick.label, Paint::GUIDE);
            if tick.value == 0.0 {
                for step in (0..camera.size[1 - axis.index] as usize).step_by(4) {
                    canvas.dot(foot - axis.outward * step as f64, Pen::Guide);
                }
            }
        }
    }
}

/// The floor of the window and one upright edge, with the names of the axes.
pub fn space(canvas: &mut Canvas, camera: &Camera, names: &[String; 3]) {
    let (far, near) = (camera.far_corner(), camera.near_corner());
    let back = [far.with(0, near[0]), far, far.with(1, near[1])];
    canvas.line(&back.map(|corner| camera.project(corner)), Pen::Guide);
    for axis in Axis::all(camera, DOTS) {
        canvas.line(&axis.ends.map(|end| camera.project(end)), Pen::Guide);
        let place = camera.project(axis.middle()) + axis.outward * 5.0;
        canvas.write(cell_of(place), &names[axis.index], Paint::default());
    }
}

/// The range of a curve's parameter as a line, with a mark at each value of the fibre.
pub fn parameter_line(canvas: &mut Canvas, range: &Range, fibre: &Fibre, columns: usize) {
    let row = canvas.height();
    let [low, high] = [0.0, 1.0].map(|share| match canvas.sign('∞', ' ') {
        '∞' => range.label(share).replace("infinity", "∞"),
        _ => range.label(share),
    });
    let start = low.chars().count() + 1;
    let Some(length) = columns.checked_sub(start + high.chars().count() + 2) else { return };
    let rule = String::from(canvas.sign('─', '-')).repeat(length + 1);
    canvas.write([0, row], &format!("{low} {rule} {high}"), Paint::GUIDE);
    for place in &fibre.places {
        canvas.mark([start + (place[0] * length as f64).round() as usize, row], Paint::MARK);
    }
}
