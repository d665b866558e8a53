//! The edges of the window that carry the scales.

use super::Camera;
use crate::render::picture::number::{Tick, ticks};
use crate::render::picture::point::Point;

pub struct Axis {
    pub index: usize,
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
        let flat = |point: Point| camera.project(point).with(2, 0.0);
        let edge =
            |corner: Point| [false, true].map(|end| corner.with(index, bounds.0[index].end(end)));
        let [start, end] = edge(bounds.centre()).map(flat);
        let along = end - start;
        // Of the edges in this direction, the one on the outline at the bottom, or else on the left.
        let across = Point::planar(along[1], -along[0]).direction();
        let outward = across * across.dot(Point::planar(-1e-3, 1.0)).signum();
        let reach = |corner: &Point| flat(*corner).dot(outward);
        let ends = edge(bounds.corners().max_by(|a, b| reach(a).total_cmp(&reach(b)))?);
        let parts = (along[0] / spacing[0]).abs().max((along[1] / spacing[1]).abs());
        (along.length() > 0.05 * camera.zoom).then(|| Self {
            index,
            ticks: ticks(bounds.0[index], parts.min(9.0)),
            ends,
            outward,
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
