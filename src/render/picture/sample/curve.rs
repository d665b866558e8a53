//! A curve as polygonal lines that stop at its poles.

use super::{Map, Sample};
use crate::base::{Context, Result};
use crate::render::picture::point::Point;
use crate::render::picture::window::{Bounds, Window};

/// The equal steps that sampling starts with.
const STEPS: usize = 1024;
/// How far a chord may stray from the curve, and how long it may be, as shares of the window.
const TOLERANCE: f64 = 2e-4;
const MAX_CHORD: f64 = 0.05;
/// No step is halved below this share of the range.
const LEAST_STEP: f64 = 1e-15;
const MAX_SAMPLES: usize = 500_000;
/// The most that one corner counts for, in radians, so that a cusp does not outweigh all else.
const MAX_TURN: f64 = 0.1;

pub struct Curve {
    /// The box that is worth seeing.
    pub bounds: Option<Bounds>,
    /// The stretches within the window.
    pub arcs: Vec<Vec<Sample>>,
    /// The points that stand alone.
    pub dots: Vec<Point>,
    /// Whether the curve goes on beyond the window.
    pub is_cut: bool,
}

impl Curve {
    /// What a window shows of some polygonal lines and points.
    pub fn through(lines: &[Vec<Point>], dots: &[Point], window: &Window) -> Self {
        let all = || lines.iter().flatten().chain(dots).copied();
        let stretches = lines.iter().flat_map(|line| window.clipped(line));
        Self {
            bounds: Bounds::around(all()),
            arcs: stretches.map(|own| own.into_iter().map(Sample::from).collect()).collect(),
            dots: dots.iter().copied().filter(|&dot| window.contains(dot)).collect(),
            is_cut: all().any(|point| !window.contains(point)),
        }
    }

    pub fn lines(&self) -> impl Iterator<Item = Vec<Point>> {
        self.arcs.iter().map(|arc| arc.iter().map(|sample| sample.point).collect())
    }

    /// Samples the curve, in the window `view` or in one that suits it.
    ///
    /// A curve with no pole in its range is shown whole. Otherwise the window is put where the
    /// curve turns, which does not depend on how fast it is traced. Steps are halved until each
    /// chord is close to its arc; one that stays long however small its step spans a pole.
    pub fn new(map: &Map, view: Option<Window>, ctx: &Context) -> Result<Self> {
        let places: Vec<Point> =
            (0..=STEPS).map(|i| Point::planar(i as f64 / STEPS as f64, 0.0)).collect();
        let even = map.at_each(&places, ctx)?;
        let mut samples = [&even[..], &peaks(map, &places, ctx)?].concat();
        samples.sort_by(|a, b| a.place[0].total_cmp(&b.place[0]));
        let is_real = |sample: &&Sample| !sample.point.0.iter().any(|x| x.is_nan());
        if !samples.iter().any(|sample| is_real(&sample)) {
            return Ok(Self { bounds: None, arcs: Vec::new(), dots: Vec::new(), is_cut: false });
        }
        let is_unbounded = map.escapes
            || samples.iter().filter(is_real).any(|sample| !sample.point.is_finite())
            || map.is_rational && samples.iter().any(|sample| sample.signs != samples[0].signs);
        let suited = |samples: &[Sample]| {
            let whole = Bounds::around(samples.iter().map(|sample| sample.point));
            match is_unbounded {
                true => heart(map, &even, samples).zip(whole).map(|(a, b)| a.intersection(b)),
                false => whole,
            }
        };
        let around = |bounds| Window::around(bounds, map.dimension());
        let (window, bounds) = match view {
            Some(window) => (window, Some(window.bounds)),
            None => {
                samples = refined(map, &samples, &around(suited(&samples))?, ctx)?;
                let bounds = suited(&samples);
                (around(bounds)?, bounds)
            }
        };
        let samples = refined(map, &samples, &window, ctx)?;
        let is_cut = samples.iter().filter(is_real).any(|sample| !window.contains(sample.point));
        Ok(Self { arcs: arcs(map, &samples, &window, ctx)?, dots: Vec::new(), bounds, is_cut })
    }
}

/// The samples at which the denominators are least, however narrow the peaks that they cause.
/// One on a pole is infinite.
fn peaks(map: &Map, places: &[Point], ctx: &Context) -> Result<Vec<Sample>> {
    let size = |share: f64| map.denominator_size(Point::planar(share.clamp(0.0, 1.0), 0.0), ctx);
    let sizes = places.iter().map(|place| size(place[0])).collect::<Result<Vec<_>>>()?;
    let mut peaks = Vec::new();
    for i in 0..=STEPS {
        let [before, after] = [i.saturating_sub(1), STEPS.min(i + 1)];
        if sizes[i] > sizes[before].min(sizes[after]) || sizes[before].max(sizes[after]) <= sizes[i]
        {
            continue;
        }
        let (mut low, mut high) = (places[before][0], places[after][0]);
        while high - low > LEAST_STEP {
            let [a, b] = [0.4, 0.6].map(|share| low + share * (high - low));
            if size(a)? < size(b)? { high = b } else { low = a }
        }
        let mut peak = map.at(Point::planar(low, 0.0), ctx)?;
        // At a root the denominators keep falling, right down to the last digits of the parameter.
        if size(low)? + 10.0 < size(low - 1e-9)?.max(size(low + 1e-9)?) {
            // A numerator with angles may vanish there too, as in sin(t)/t.
            let reach = |step: f64| -> Result<f64> {
                let sides =
                    map.at_each(&[-step, step].map(|own| Point::planar(low + own, 0.0)), ctx)?;
                Ok(sides.iter().map(|side| side.point.length()).fold(0.0, f64::max))
            };
            let is_pole = map.is_rational || reach(1e-10)? > 2.0 * reach(1e-5)?;
            peak.point = Point([if is_pole { f64::INFINITY } else { f64::NAN }; 3]);
        }
        peaks.push(peak);
    }
    Ok(peaks)
}

/// The part of an unbounded curve that is worth seeing: where it turns, and where it spends most
/// of a finite range.
fn heart(map: &Map, even: &[Sample], samples: &[Sample]) -> Option<Bounds> {
    let turn = |three: &[Sample]| {
        let [a, b] = [0, 1].map(|i| (three[i + 1].point - three[i].point).direction());
        let is_joined = three[0].signs == three[2].signs && a.length() * b.length() > 0.5;
        is_joined.then(|| (three[1].point, (a - b).length().min(MAX_TURN)))
    };
    let turns: Vec<(Point, f64)> = samples.windows(3).filter_map(turn).collect();
    let is_straight = turns.iter().map(|(_, turn)| turn).sum::<f64>() < 5.0 * MAX_TURN;
    let bends = Bounds::core(turns).filter(|_| !is_straight);
    let usual = Bounds::core(even.iter().map(|sample| (sample.point, 1.0)).collect());
    let usual = usual.filter(|_| bends.is_none() || map.ranges[0].is_finite());
    bends.into_iter().chain(usual).reduce(Bounds::union).map(|core| core.scaled(1.7))
}

fn chord(a: &Sample, b: &Sample, window: &Window) -> f64 {
    window.drawn(b.point - a.point).length()
}

/// Adds samples until the chords follow the curve wherever it may be in the window.
fn refined(map: &Map, samples: &[Sample], window: &Window, ctx: &Context) -> Result<Vec<Sample>> {
    let mut ahead: Vec<Sample> = samples.iter().rev().copied().collect();
    let mut done = Vec::from_iter(ahead.pop());
    while let (Some(a), Some(b)) = (done.last(), ahead.last()) {
        if b.place[0] - a.place[0] > LEAST_STEP && done.len() < MAX_SAMPLES {
            let middle = map.between(a, b, ctx)?;
            let points = [a.point, middle.point, b.point];
            let is_coarse = match points.map(Point::is_finite) {
                [true, true, true] => {
                    let sag = window.sag(points);
                    (sag > TOLERANCE || chord(a, b, window) > MAX_CHORD || a.signs != b.signs)
                        && window.clearance(&points) < sag
                }
                finite => finite.contains(&true),
            };
            if is_coarse {
                ahead.push(middle);
                continue;
            }
        }
        done.extend(ahead.pop());
    }
    Ok(done)
}

/// Joins the samples within the window, and continues each stretch to the window's side.
fn arcs(map: &Map, samples: &[Sample], window: &Window, ctx: &Context) -> Result<Vec<Vec<Sample>>> {
    let mut arcs: Vec<Vec<Sample>> = Vec::new();
    for pair in samples.windows(2) {
        let (a, b) = (&pair[0], &pair[1]);
        let [start, end] = match [a, b].map(|sample| window.contains(sample.point)) {
            [true, true] if a.signs == b.signs && chord(a, b, window) <= MAX_CHORD => [*a, *b],
            [true, false] => [*a, map.last_within(window, a, b, ctx)?],
            [false, true] => [map.last_within(window, b, a, ctx)?, *b],
            _ => continue,
        };
        match arcs.last_mut().filter(|arc| arc[arc.len() - 1].place == start.place) {
            Some(arc) => arc.push(end),
            None => arcs.push(vec![start, end]),
        }
    }
    Ok(arcs)
}
