//! What is to be drawn.

use crate::poly::{RatFun, Var};

/// The largest coordinate, and the largest finite end of a range.
pub const MAX_COORDINATE: f64 = 1e150;

/// A curve or a surface, and how to show it.
#[derive(Clone, Debug, Default)]
pub struct Subject {
    /// Two or three functions of the parameters alone.
    pub components: Vec<RatFun>,
    /// One or two.
    pub parameters: Vec<Parameter>,
    /// The range of each coordinate, if it is not left to the picture.
    pub view: Option<Vec<Interval>>,
    pub orientation: Option<Orientation>,
    /// The parameter values whose fibre is marked. Without them, an improper map gets a typical one.
    pub at: Option<Vec<f64>>,
    pub map_degree: Option<u64>,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub var: Var,
    pub range: Option<Interval>,
}

/// Where the viewer stands, in degrees.
#[derive(Clone, Copy, Debug)]
pub struct Orientation {
    /// From the x axis towards the y axis.
    pub longitude: f64,
    /// Down from the z axis.
    pub colatitude: f64,
}

/// The real numbers between two ends. For a parameter these may be infinite.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// Whether the ends are too close, for their size, to draw anything between them.
    pub fn is_point(self) -> bool {
        self.width().is_finite() && self.width() < self.resolution()
    }

    pub(super) fn resolution(self) -> f64 {
        (1e-7 * self.reach()).max(MAX_COORDINATE.recip())
    }

    pub(super) fn width(self) -> f64 {
        self.high - self.low
    }

    pub(super) fn contains(self, x: f64) -> bool {
        (self.low..=self.high).contains(&x)
    }

    pub(super) fn middle(self) -> f64 {
        self.low.midpoint(self.high)
    }

    /// The greatest absolute value.
    pub(super) fn reach(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    pub(super) fn end(self, is_high: bool) -> f64 {
        if is_high { self.high } else { self.low }
    }

    /// The interval of this width with the same middle.
    pub(super) fn widened(self, width: f64) -> Self {
        let extra = (width - self.width()) / 2.0;
        Self { low: self.low - extra, high: self.high + extra }
    }
}
