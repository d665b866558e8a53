//! What is to be drawn.

use crate::poly::{RatFun, Var};

/// The largest coordinate, and the largest finite end of a range.
pub const MAX_COORDINATE: f64 = 1e150;

/// A parametrized curve or surface.
#[derive(Clone, Debug, Default)]
pub struct Subject {
    /// Two or three functions of the parameters alone.
    pub components: Vec<RatFun>,
    /// One or two.
    pub parameters: Vec<Parameter>,
    /// Whether the first components are the parameters themselves, whose ranges are finite.
    pub is_graph: bool,
    /// The ranges as the user gave them, if the parameters have been changed since.
    pub domain: Option<String>,
    /// The parameter values whose fibre is marked. Without them, an improper map gets a typical one.
    pub at: Option<Vec<f64>>,
    pub map_degree: Option<u64>,
}

/// The zeros of a function of two or three coordinates, in a box.
#[derive(Clone, Debug)]
pub struct Locus {
    /// It is not zero.
    pub function: RatFun,
    pub vars: Vec<Var>,
    /// The finite range of each.
    pub sides: Vec<Interval>,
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

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub(super) fn intersection(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    pub fn is_finite(self) -> bool {
        self.width().is_finite()
    }

    /// The number at `share` of the way.
    pub(super) fn at(self, share: f64) -> f64 {
        self.low * (1.0 - share) + self.high * share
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
