//! Real parameter values that land on one point, found numerically.

use super::{Map, Range, Sample};
use crate::base::{Context, Result};
use crate::render::picture::point::Point;
use crate::render::picture::window::Window;

/// Where a point to mark is sought, as shares of the ranges. None is on a likely line of symmetry.
const TRIALS: [[f64; 2]; 6] =
    [[0.66, 0.82], [0.84, 0.62], [0.6, 0.36], [0.34, 0.64], [0.18, 0.38], [0.93, 0.9]];
/// The search starts from this many of the nearest samples.
const STARTS: usize = 300;
/// Solutions closer than this share of the ranges are one.
const SEPARATION: f64 = 1e-3;
/// The step of a difference quotient.
const STEP: f64 = 1e-7;

/// A point of the image, and parameter values in the ranges that land on it.
pub struct Fibre {
    pub point: Point,
    /// As shares of the ranges, in ascending order.
    pub places: Vec<Point>,
}

impl Fibre {
    /// The fibre through a sample. Each solution is checked, but some may be missed.
    pub fn through(
        target: Sample,
        map: &Map,
        samples: &[Sample],
        window: &Window,
        ctx: &Context,
    ) -> Result<Self> {
        let distance = |sample: &Sample| window.drawn(sample.point - target.point).length();
        let mut starts: Vec<&Sample> = samples.iter().filter(|s| distance(s) < 0.06).collect();
        starts.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        let mut places = vec![target.place];
        let is_near = |places: &[Point], place: Point, radius: f64| {
            places.iter().any(|&known| gap(map, known, place) < radius)
        };
        let basin = if map.ranges.len() == 1 { 2.0 * SEPARATION } else { 20.0 * SEPARATION };
        for start in starts.into_iter().take(STARTS) {
            if !is_near(&places, start.place, basin)
                && let Some(place) = solve(map, start.place, target.point, window, ctx)?
                && !is_near(&places, place, SEPARATION)
            {
                places.push(place);
            }
        }
        let key = |place: &Point| place.0.map(|share| (share * 1e6).round() as i64);
        places.sort_by_key(key);
        Ok(Self { point: target.point, places })
    }

    /// Some samples at round parameter values.
    pub fn trials(map: &Map, ctx: &Context) -> Result<Vec<Sample>> {
        let place = |trial: [f64; 2]| {
            Point::from_fn(|k| map.ranges.get(k).map_or(0.0, |range| round_near(range, trial[k])))
        };
        map.at_each(&TRIALS.map(place), ctx)
    }

    /// The first fibre through one of the targets that has the most of its `degree` points in the
    /// ranges, if there is one with two or more.
    pub fn fullest(
        targets: &[Sample],
        degree: u64,
        map: &Map,
        samples: &[Sample],
        window: &Window,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let mut best: Option<Self> = None;
        for &target in targets {
            let found = best.as_ref().map_or(1, |fibre| fibre.places.len() as u64);
            if found < degree && window.contains(target.point) {
                let fibre = Self::through(target, map, samples, window, ctx)?;
                // More than `degree` would be a point where the image crosses itself.
                if (found + 1..=degree).contains(&(fibre.places.len() as u64)) {
                    best = Some(fibre);
                }
            }
        }
        Ok(best)
    }

    /// Each parameter value as it is shown: `2`, or `(2, -1)`.
    pub fn labels(&self, ranges: &[Range]) -> Vec<String> {
        let label = |place: &Point| match ranges {
            [first, second] => format!("({}, {})", first.label(place[0]), second.label(place[1])),
            _ => ranges[0].label(place[0]),
        };
        self.places.iter().map(label).collect()
    }
}

/// The distance of two places. The two ends of the whole line are one value, infinity.
fn gap(map: &Map, a: Point, b: Point) -> f64 {
    let along = |(k, range): (usize, &Range)| {
        let gap = (a[k] - b[k]).abs();
        if range.is_whole() { gap.min(1.0 - gap) } else { gap }
    };
    map.ranges.iter().enumerate().map(along).fold(0.0, f64::max)
}

/// The share of the range, close to `share`, at which the parameter has the fewest digits.
fn round_near(range: &Range, share: f64) -> f64 {
    let t = range.at(share);
    let decade = t.abs().log10().floor();
    let steps = (0..12).flat_map(|i| [1.0, 0.5].map(|k| k * 10f64.powf(decade - f64::from(i))));
    let mut shares = steps.map(|step| range.share_of((t / step).round() * step));
    shares.find(|near| (near - share).abs() < 0.05).unwrap_or(share)
}

/// The place near `place` that lands on `target`, by the method of Gauss and Newton.
fn solve(
    map: &Map,
    mut place: Point,
    target: Point,
    window: &Window,
    ctx: &Context,
) -> Result<Option<Point>> {
    let miss = |place| map.at(place, ctx).map(|sample| window.drawn(sample.point - target));
    for _ in 0..12 {
        let residual = miss(place)?;
        let slope = |k: usize| {
            let step = if place[k] < 0.5 { STEP } else { -STEP };
            miss(place.with(k, place[k] + step)).map(|moved| (moved - residual) * step.recip())
        };
        let a = slope(0)?;
        let step = if map.ranges.len() == 1 {
            Point::planar(a.dot(residual) / a.dot(a), 0.0)
        } else {
            let b = slope(1)?;
            let normal = a.cross(b);
            Point::planar(residual.cross(b).dot(normal), a.cross(residual).dot(normal))
                * normal.dot(normal).recip()
        };
        if !step.is_finite() {
            break;
        }
        if step.length() < 1e-9 {
            return Ok((residual.length() < 1e-7).then_some(place));
        }
        place = Point((place - step).0.map(|share| share.clamp(0.0, 1.0)));
    }
    Ok(None)
}
