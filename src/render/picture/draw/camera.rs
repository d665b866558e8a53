//! Parallel projection onto a page.

use crate::render::picture::Orientation;
use crate::render::picture::point::Point;
use crate::render::picture::window::{Bounds, Window};

/// Takes a point to the page: x to the right, y down, and z towards the viewer, all in one unit.
#[derive(Clone, Copy)]
pub struct Camera {
    pub window: Window,
    directions: [Point; 3],
    /// The length on the page of the window's longest side.
    pub zoom: f64,
    offset: Point,
    /// The extent on the page of what the camera was fitted to.
    pub size: Point,
}

impl Camera {
    /// A camera that shows the whole window, if no points are given, or else just these, as large
    /// as `room` allows. They then touch the top and the left of the page.
    pub fn new(window: &Window, orientation: Orientation, points: &[Point], room: Point) -> Self {
        let directions = match window.dimension {
            2 => [[1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, 1.0]].map(Point),
            _ => {
                let (sin, cos) = orientation.longitude.to_radians().sin_cos();
                let (right, sight) = (Point::planar(-sin, cos), Self::line_of_sight(orientation));
                [right, right.cross(sight), sight]
            }
        };
        let offset = Point::default();
        let plain = Self { window: *window, directions, zoom: 1.0, offset, size: room };
        let corners: Vec<Point> = window.bounds.corners().collect();
        let shown = if points.is_empty() { &corners } else { points };
        let Some(extent) = Bounds::around(shown.iter().map(|&point| plain.project(point))) else {
            return plain;
        };
        let fit = |axis: usize| room[axis] / extent.widths()[axis].max(0.1);
        let zoom = fit(0).min(fit(1));
        let offset = Point::planar(extent.0[0].low, extent.0[1].low) * -zoom;
        Self { zoom, offset, size: extent.widths() * zoom, ..plain }
    }

    /// The direction in which the viewer stands.
    pub fn line_of_sight(orientation: Orientation) -> Point {
        let (sin, cos) = orientation.longitude.to_radians().sin_cos();
        let (level, height) = orientation.colatitude.to_radians().sin_cos();
        Point([level * cos, level * sin, height])
    }

    pub fn shifted(self, shift: Point) -> Self {
        Self { offset: self.offset + shift, ..self }
    }

    /// The same view on a page whose unit is `factor` times smaller.
    pub fn magnified(self, factor: f64) -> Self {
        Self {
            zoom: self.zoom * factor,
            offset: self.offset * factor,
            size: self.size * factor,
            ..self
        }
    }

    pub fn project(&self, point: Point) -> Point {
        let placed = self.window.placed(point);
        Point(self.directions.map(|direction| direction.dot(placed))) * self.zoom + self.offset
    }

    /// The corner of the window that is farthest from the viewer, where its three back walls meet.
    pub fn far_corner(&self) -> Point {
        Point::from_fn(|axis| self.window.bounds.0[axis].end(self.directions[2][axis] < -1e-9))
    }

    /// The corner opposite to that.
    pub fn near_corner(&self) -> Point {
        self.window.bounds.centre() * 2.0 - self.far_corner()
    }
}
