//! The edges of the window that carry the scales.

use super::Camera;
use crate::render::picture::AXIS_NAMES;
use crate::render::picture::number::{Tick, ticks};
use crate::render::picture::point::Point;

pub struct Axis {
    pub index: usize,
    pub name: &'static str,
    pub ticks: Vec<Tick>,
    /// The ends of its edge, in space.
    pub ends: [Point; 2],
    /// The direction on the page that leads from the edge away from the picture.
    pub outward: Point,
}

impl Axis {
    /// The axes that are not seen end on. `spacing` is the least distance of ticks on a line that
    /// runs across the page, and on one that runs down it.
    pub fn all(camera: &Camera, spacing: Point) -> Vec<Self> {
        (0..camera.window.dimension).filter_map(|index| Self::new(camera, index, spacing)).collect()
    }

    fn new(camera: &Camera, index: usize, spacing: Point) -> Option<Self> {
        let bounds = camera.window.bounds;
        let (far, near) = (camera.far_corner(), camera.near_corner());
        let flat = |point: Point| camera.project(point).with(2, 0.0);
        // In space: the two front edges of the floor, and the upright edge on the left.
        let corner = match (camera.window.dimension, index) {
            (2, _) => Point(bounds.0.map(|side| side.low)),
            (_, 0 | 1) => near.with(2, far[2]),
            _ => {
                let [a, b] = [0, 1].map(|axis| far.with(axis, near[axis]));
                if flat(a)[0] < flat(b)[0] { a } else { b }
            }
        };
        let ends = [false, true].map(|is_high| corner.with(index, bounds.0[index].end(is_high)));
        let along = flat(ends[1]) - flat(ends[0]);
        let across = Point::planar(along[1], -along[0]).direction();
        let is_inward = across.dot(flat(bounds.centre()) - flat(ends[0])) > 0.0;
        let parts = (along[0] / spacing[0]).abs().max((along[1] / spacing[1]).abs());
        (along.length() > 0.05 * camera.zoom).then(|| Self {
            index,
            name: AXIS_NAMES[index],
            ticks: ticks(bounds.0[index], parts.min(9.0)),
            ends,
            outward: if is_inward { across * -1.0 } else { across },
        })
    }

    /// The point of the edge at which the coordinate has this value.
    pub fn at(&self, value: f64) -> Point {
        self.ends[0].with(self.index, value)
    }

    pub fn middle(&self) -> Point {
        self.ends[0].towards(self.ends[1], 0.5)
    }
}
