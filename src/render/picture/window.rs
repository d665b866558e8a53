//! The box that a picture shows, and its choice.

use super::point::Point;
use super::{Interval, MAX_COORDINATE, Scaling};
use crate::base::{Error, Result};

/// The share of the weight that may lie beyond each side of the core of an unbounded image.
const TAIL: f64 = 0.1;
/// Axes get scales of their own if the longest side is more than so many times the next in the
/// plane, or the next and the shortest in space.
const MAX_PLANE_RATIO: [f64; 1] = [4.0];
const MAX_SPACE_RATIOS: [f64; 2] = [2.6, 16.0];
/// The sides of a plane picture whose axes have scales of their own.
const LANDSCAPE: Point = Point([1.0, 0.75, 0.0]);

/// An interval on each axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds(pub [Interval; 3]);

impl Bounds {
    /// The box with two or three given sides.
    pub fn of(sides: &[Interval]) -> Self {
        Self([0, 1, 2].map(|axis| sides.get(axis).copied().unwrap_or_default()))
    }

    /// The same with some sides replaced.
    pub fn with(self, sides: &[Option<Interval>; 3]) -> Self {
        Self([0, 1, 2].map(|axis| sides[axis].unwrap_or(self.0[axis])))
    }

    /// The least box around those of the points that are finite.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let finite = points.into_iter().filter(|point| point.is_finite());
        finite.map(|point| Self(point.0.map(|x| Interval { low: x, high: x }))).reduce(Self::union)
    }

    /// The box that holds most of the weight, however far away the rest lies.
    pub fn core(mut points: Vec<(Point, f64)>) -> Option<Self> {
        points.retain(|(point, _)| point.is_finite());
        let total: f64 = points.iter().map(|(_, weight)| weight).sum();
        let mut side = |axis: usize| {
            points.sort_by(|a, b| a.0[axis].total_cmp(&b.0[axis]));
            let [low, high] = [TAIL, 1.0 - TAIL].map(|share| {
                let mut rest = share * total;
                let is_reached = |(_, weight): &&(Point, f64)| {
                    rest -= weight;
                    rest <= 0.0
                };
                points.iter().find(is_reached).map(|(point, _)| point[axis])
            });
            Some(Interval { low: low?, high: high? })
        };
        let sides = Self([side(0)?, side(1)?, side(2)?]);
        // A branch that has left by one side must not keep another side open.
        let is_within = |point: &Point| (0..3).all(|axis| sides.0[axis].contains(point[axis]));
        let within = Self::around(points.iter().map(|&(point, _)| point).filter(is_within));
        within.filter(|within| within.longest() > 0.0).or(Some(sides))
    }

    pub fn union(self, other: Self) -> Self {
        self.zip(other, Interval::union)
    }

    pub fn intersection(self, other: Self) -> Self {
        self.zip(other, Interval::intersection)
    }

    fn zip(self, other: Self, join: impl Fn(Interval, Interval) -> Interval) -> Self {
        Self(std::array::from_fn(|axis| join(self.0[axis], other.0[axis])))
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self(self.0.map(|side| side.widened(factor * side.width())))
    }

    pub fn centre(self) -> Point {
        Point(self.0.map(Interval::middle))
    }

    pub fn widths(self) -> Point {
        Point(self.0.map(Interval::width))
    }

    pub fn longest(self) -> f64 {
        self.widths().0.into_iter().fold(0.0, f64::max)
    }

    pub fn corners(self) -> impl Iterator<Item = Point> {
        (0..8).map(move |bits| Point::from_fn(|axis| self.0[axis].end(bits >> axis & 1 == 1)))
    }
}

/// A box, with the proportions in which it is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub bounds: Bounds,
    pub dimension: usize,
    /// The drawn length of a unit of each axis. The longest side is drawn with length 1.
    scales: Point,
}

impl Window {
    /// A window of good proportions around `bounds`, with a margin in the plane.
    pub fn around(bounds: Option<Bounds>, dimension: usize) -> Result<Self> {
        Self::new(bounds, &[None; 3], dimension, None)
    }

    /// The same, but with exactly these `sides` where they are given.
    pub fn new(
        bounds: Option<Bounds>,
        sides: &[Option<Interval>; 3],
        dimension: usize,
        scaling: Option<Scaling>,
    ) -> Result<Self> {
        let is_stretched = |bounds| {
            scaling.map_or_else(|| is_lopsided(bounds), |own| own == Scaling::Unconstrained)
        };
        let is_moderate = |bounds: &Bounds| bounds.0.iter().all(|s| s.reach() < MAX_COORDINATE);
        let mut bounds =
            bounds.map(|own| own.with(sides)).filter(is_moderate).ok_or_else(|| {
                Error::Limit(format!(
                    "the coordinates pass {MAX_COORDINATE:e}, the limit for a picture; \
                 scale them down, or take a shorter range"
                ))
            })?;
        let was_stretched = is_stretched(bounds);
        let longest = Some(bounds.longest()).filter(|&w| w > 0.0).unwrap_or(1.0);
        for (axis, side) in bounds.0.iter_mut().enumerate().take(dimension) {
            let least = match dimension {
                _ if was_stretched && !side.is_point() => 0.0,
                2 => [0.8, 0.6][axis] * longest,
                _ => 0.2 * longest,
            };
            let margin = if dimension == 2 { 1.12 } else { 1.0 };
            let width = side.width().max(least).max(2.0 * side.resolution());
            *side = sides[axis].unwrap_or(side.widened(margin * width));
        }
        Ok(Self::with_scales(bounds, dimension, was_stretched || is_stretched(bounds)))
    }

    fn with_scales(bounds: Bounds, dimension: usize, is_stretched: bool) -> Self {
        let sides = if dimension == 2 { LANDSCAPE } else { Point([1.0, 1.0, 0.8]) };
        let scales = Point::from_fn(|axis| match is_stretched && axis < dimension {
            true => sides[axis] / bounds.0[axis].width(),
            false => bounds.longest().recip(),
        });
        Self { bounds, dimension, scales }
    }

    /// A displacement as it is drawn. Far beyond the window, its size no longer matters.
    pub fn drawn(&self, vector: Point) -> Point {
        Point::from_fn(|axis| (vector[axis] * self.scales[axis]).clamp(-1e9, 1e9))
    }

    /// A point as it is drawn, with the centre of the window as the origin.
    pub fn placed(&self, point: Point) -> Point {
        self.drawn(point - self.bounds.centre())
    }

    pub fn contains(&self, point: Point) -> bool {
        point.is_finite() && self.clearance(&[point]) < 1e-9
    }

    /// How far the points all lie beyond one side, as drawn. It is negative if they do not.
    pub fn clearance(&self, points: &[Point]) -> f64 {
        let half = self.drawn(self.bounds.widths()) * 0.5;
        let beyond = |axis: usize, sign: f64| {
            let distances = points.iter().map(|&p| sign * self.placed(p)[axis] - half[axis]);
            distances.fold(f64::INFINITY, f64::min)
        };
        let sides = (0..self.dimension).flat_map(|axis| [beyond(axis, 1.0), beyond(axis, -1.0)]);
        sides.fold(f64::NEG_INFINITY, f64::max)
    }

    /// The stretches of a polygonal line that lie in the window, by the method of Liang and Barsky.
    pub fn clipped(&self, line: &[Point]) -> Vec<Vec<Point>> {
        let mut stretches: Vec<Vec<Point>> = Vec::new();
        for pair in line.windows(2) {
            let (a, b, mut shares) = (pair[0], pair[1], Interval { low: 0.0, high: 1.0 });
            for (axis, side) in self.bounds.0.iter().enumerate().take(self.dimension) {
                let side = side.widened(side.width() * (1.0 + 1e-7));
                let [p, q] = [side.low, side.high].map(|end| (end - a[axis]) / (b[axis] - a[axis]));
                shares = shares.intersection(Interval { low: p.min(q), high: p.max(q) });
            }
            if shares.low <= shares.high {
                let start = a.towards(b, shares.low);
                let end = if shares.high < 1.0 { a.towards(b, shares.high) } else { b };
                match stretches.last_mut().filter(|own| own.last() == Some(&start)) {
                    Some(stretch) => stretch.push(end),
                    None => stretches.push(vec![start, end]),
                }
            }
        }
        stretches
    }

    /// How far the middle one of three points is drawn from the chord of the others.
    pub fn sag(&self, points: [Point; 3]) -> f64 {
        let [a, middle, b] = points.map(|point| self.placed(point));
        middle.distance_to_segment(a, b)
    }
}

/// Whether one scale for all axes would squeeze the image into a sliver. Flat images stay flat.
fn is_lopsided(bounds: Bounds) -> bool {
    let mut widths: Vec<f64> =
        bounds.0.iter().filter(|side| !side.is_point()).map(|side| side.width()).collect();
    widths.sort_by(|a, b| b.total_cmp(a));
    let ratios: &[f64] = if widths.len() == 3 { &MAX_SPACE_RATIOS } else { &MAX_PLANE_RATIO };
    widths.iter().skip(1).zip(ratios).any(|(width, ratio)| width * ratio < widths[0])
}
