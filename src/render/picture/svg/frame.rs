//! The walls behind a picture, and their scales.

use svg::node::element::Group;

use super::path::{FINE, path};
use super::{FAINT, FONT_SIZE, INK, label, stroked, tenths, text, text_width};
use crate::render::picture::draw::{Axis, Camera};
use crate::render::picture::point::Point;

/// The back walls, with a line at each tick. In the plane, the lines through the origin stand out.
pub fn walls(camera: &Camera, axes: &[Axis]) -> Group {
    let (far, near, is_plane) =
        (camera.far_corner(), camera.near_corner(), camera.window.dimension == 2);
    let (mut panes, mut grid, mut zeros) = (Vec::new(), Vec::new(), Vec::new());
    for [i, j] in [[0, 1], [1, 2], [2, 0]].into_iter().take(if is_plane { 1 } else { 3 }) {
        let side = far.with(i, near[i]);
        let corners = [far, side, side.with(j, near[j]), far.with(j, near[j]), far];
        panes.push(corners.map(|corner| camera.project(corner)));
        for axis in axes.iter().filter(|axis| axis.index == i || axis.index == j) {
            let along = i + j - axis.index;
            for tick in &axis.ticks {
                let start = far.with(axis.index, tick.value);
                let line = [start, start.with(along, near[along])].map(|end| camera.project(end));
                if is_plane && tick.value == 0.0 { &mut zeros } else { &mut grid }.push(line);
            }
        }
    }
    Group::new()
        .add(stroked("#cdd3de", 1.0).add(path(panes, FINE).set("fill", "#f8f9fc")))
        .add(stroked("#e1e5ed", 1.0).add(path(grid, FINE)))
        .add(stroked("#98a1b3", 1.0).add(path(zeros, FINE)))
}

/// The width of the longest label of an axis.
pub fn label_width(axis: &Axis) -> f64 {
    axis.ticks.iter().map(|tick| text_width(&tick.label)).fold(0.0, f64::max)
}

/// Each axis with its ticks, their labels and its name. A label that would run into another is
/// moved along its axis, or left out.
pub fn scales(camera: &Camera, axes: &[Axis], names: &[String; 3], page_width: f64) -> Group {
    let (mut texts, mut lines) = (Group::new().set("fill", FAINT), Vec::new());
    let mut taken: Vec<(Point, f64)> = Vec::new();
    for axis in axes {
        let out = axis.outward;
        // How far the middle of a label of this width is from its side that faces the axis.
        let half = |width: f64| Point::planar(out[0] * width, out[1] * FONT_SIZE) * 0.5;
        lines.push(axis.ends.map(|end| camera.project(end)));
        for tick in &axis.ticks {
            let (foot, width) = (camera.project(axis.at(tick.value)), text_width(&tick.label));
            lines.push([foot, foot + out * 4.0]);
            let is_free = |centre: &Point| {
                taken.iter().all(|(other, other_width)| {
                    let gap = *centre - *other;
                    gap[0].abs() > (width + other_width) / 2.0 + 7.0
                        || gap[1].abs() > FONT_SIZE - 1.0
                })
            };
            let inward = (camera.project(axis.middle()) - foot).with(2, 0.0).direction();
            let places =
                [0.0, 4.0, 8.0].map(|shift| foot + out * 9.0 + half(width) + inward * shift);
            if let Some(centre) = places.into_iter().find(is_free) {
                taken.push((centre, width));
                texts = texts.add(label(&tick.label, centre));
            }
        }
        let place = camera.project(axis.middle()) + out * 21.0 + half(label_width(axis)) * 2.0;
        let (name, reach) = (&names[axis.index], 0.65 * text_width(&names[axis.index]));
        let name = if name.chars().count() > 2 && out[0].abs() > 0.9 {
            let turn = format!("rotate(-90 {} {})", tenths(place[0]), tenths(place[1]));
            text(name, place).set("transform", turn)
        } else {
            let x = place[0] + out[0] * (reach - 5.0).max(0.0);
            text(name, place.with(0, x.min(page_width - reach).max(reach)))
        };
        let name = name.set("font-style", "italic").set("font-size", 17);
        texts = texts.add(name.set("fill", INK).set("font-family", "Georgia, serif"));
    }
    Group::new().add(stroked("#7b8598", 1.0).add(path(lines, FINE))).add(texts)
}
