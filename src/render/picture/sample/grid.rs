//! Triangles over the square of parameters, refined where the surface bends or breaks.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Map, Sample};
use crate::base::{Context, Result};
use crate::render::picture::point::Point;
use crate::render::picture::window::{Bounds, Window};

/// An edge that strays this far, and cannot be halved again, is taken to cross a pole.
const TEAR: f64 = 0.03;
const ROUNDS: usize = 7;
/// No round of refinement starts with more triangles than this.
const MAX_TRIANGLES: usize = 80_000;
/// An image this many times larger than its core is taken to have a pole.
const MAX_SPREAD: f64 = 12.0;

/// How closely a surface is followed.
#[derive(Clone, Copy)]
pub struct Fineness {
    /// The cells along each side, before any is refined.
    pub cells: usize,
    /// How far an edge may stray from the surface, as a share of the window.
    tolerance: f64,
    /// For an implicit surface: the cubes along each side, and the parts of an edge where they are refined.
    pub cubes: usize,
    pub parts: usize,
}

impl Fineness {
    pub const STILL: Self = Self { cells: 72, tolerance: 1e-3, cubes: 60, parts: 5 };
    /// A page holds every frame of an animation.
    pub const MOVING: Self = Self { cells: 24, tolerance: 4e-3, cubes: 24, parts: 3 };
}

/// The indices of two samples, the lower first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Edge(pub usize, pub usize);

pub type Triangle = [usize; 3];

impl Edge {
    pub fn new(a: usize, b: usize) -> Self {
        Self(a.min(b), a.max(b))
    }

    pub fn of([a, b, c]: Triangle) -> [Self; 3] {
        [Self::new(a, b), Self::new(b, c), Self::new(c, a)]
    }
}

pub struct SampleGrid {
    pub samples: Vec<Sample>,
    pub triangles: Vec<Triangle>,
}

impl SampleGrid {
    pub fn new(map: &Map, cells: usize, ctx: &Context) -> Result<Self> {
        let share = |i: usize| i as f64 / cells as f64;
        let row = |i| (0..=cells).map(move |j| Point::planar(share(i), share(j)));
        let cell = |n: usize| {
            let corner = n / cells * (cells + 1) + n % cells;
            let [a, b, c, d] = [0, cells + 1, cells + 2, 1].map(|offset| corner + offset);
            [[a, b, c], [a, c, d]]
        };
        Ok(Self {
            samples: map.at_each(&(0..=cells).flat_map(row).collect::<Vec<_>>(), ctx)?,
            triangles: (0..cells * cells).flat_map(cell).collect(),
        })
    }

    pub fn bounds(&self) -> Option<Bounds> {
        Bounds::around(self.samples.iter().map(|sample| sample.point))
    }

    /// If the surface has a pole, the box in which most of the samples lie.
    pub fn heart(&self, map: &Map) -> Option<Bounds> {
        let core = Bounds::core(self.samples.iter().map(|sample| (sample.point, 1.0)).collect())?;
        let whole = self.bounds()?;
        let finite = || self.samples.iter().filter(|sample| sample.point.is_finite());
        let signs = finite().next()?.signs;
        let spreads = (0..3).any(|axis| whole.widths()[axis] > MAX_SPREAD * core.widths()[axis]);
        let has_pole = finite().any(|sample| sample.signs != signs)
            || self.samples.iter().any(|sample| sample.point.0.iter().any(|x| x.is_infinite()))
            || (spreads && whole.longest() > 2.0 * core.longest());
        (map.escapes || (has_pole && !map.is_polynomial))
            .then(|| core.scaled(1.5).intersection(whole))
    }

    /// Halves the edges that stray, round after round, and then drops the triangles across poles.
    /// The two triangles on an edge are split together, so no cracks open.
    pub fn refine(
        &mut self,
        map: &Map,
        window: &Window,
        fineness: Fineness,
        ctx: &Context,
    ) -> Result<()> {
        let mut seen = FxHashSet::default();
        for round in 0..=ROUNDS {
            let edges = self.triangles.iter().flat_map(|&triangle| Edge::of(triangle));
            let edges: Vec<Edge> = edges.filter(|&edge| seen.insert(edge)).collect();
            let centre =
                |&Edge(a, b): &Edge| self.samples[a].place.towards(self.samples[b].place, 0.5);
            let middles = map.at_each(&edges.iter().map(centre).collect::<Vec<_>>(), ctx)?;
            let is_last = round == ROUNDS || self.triangles.len() > MAX_TRIANGLES;
            let mut marked = FxHashMap::default();
            for (edge, middle) in edges.into_iter().zip(middles) {
                let samples = [self.samples[edge.0], middle, self.samples[edge.1]];
                if is_last && is_torn(samples, window) {
                    marked.insert(edge, 0);
                } else if !is_last && is_coarse(samples, window, fineness.tolerance) {
                    marked.insert(edge, self.samples.len());
                    self.samples.push(middle);
                }
            }
            if is_last {
                self.triangles.retain(|&t| !Edge::of(t).iter().any(|e| marked.contains_key(e)));
                break;
            }
            for triangle in std::mem::take(&mut self.triangles) {
                ctx.check()?;
                self.split(triangle, &marked);
            }
        }
        Ok(())
    }

    /// Adds the parts of a triangle. Its longest edge is halved first, which avoids slivers.
    fn split(&mut self, mut triangle: Triangle, middles: &FxHashMap<Edge, usize>) {
        let length = |Edge(a, b)| (self.samples[a].place - self.samples[b].place).length();
        let halved =
            Edge::of(triangle).into_iter().enumerate().filter(|(_, e)| middles.contains_key(e));
        let Some((i, edge)) = halved.max_by(|a, b| length(a.1).total_cmp(&length(b.1))) else {
            return self.triangles.push(triangle);
        };
        triangle.rotate_left(i);
        let ([a, b, c], middle) = (triangle, middles[&edge]);
        self.split([a, middle, c], middles);
        self.split([middle, b, c], middles);
    }
}

/// Whether the edge with these ends and this middle is worth halving.
fn is_coarse(samples: [Sample; 3], window: &Window, tolerance: f64) -> bool {
    let points = samples.map(|sample| sample.point);
    let inside = points.map(|point| window.contains(point));
    if !points.iter().all(|point| point.is_finite()) {
        return points.iter().any(|point| point.is_finite() && window.clearance(&[*point]) < 1.0);
    }
    let chord = window.drawn(points[2] - points[0]).length();
    match inside {
        [true, true, true] => {
            window.sag(points) > tolerance || samples[0].signs != samples[2].signs
        }
        [false, false, false] => window.clearance(&points) < 0.0 && chord > TEAR,
        [true, false, true] => true,
        _ => window.sag(points) > tolerance || chord > TEAR,
    }
}

/// Whether the edge would join two points in the window across a pole.
fn is_torn(samples: [Sample; 3], window: &Window) -> bool {
    let points = samples.map(|sample| sample.point);
    let is_whole = samples[0].signs == samples[2].signs && window.sag(points) < TEAR;
    window.contains(points[0]) && window.contains(points[2]) && !is_whole
}
