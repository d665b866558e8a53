//! A surface as triangles that end at the sides of the window.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::grid::{Edge, Fineness, SampleGrid, Triangle};
use super::{Map, Sample};
use crate::base::{Context, Result};
use crate::render::picture::point::Point;
use crate::render::picture::window::{Bounds, Window};

/// The wires cut each range of a parameter into so many parts.
const WIRE_PARTS: f64 = 24.0;

pub struct Mesh {
    /// The box that is worth seeing.
    pub bounds: Option<Bounds>,
    pub vertices: Vec<Sample>,
    pub triangles: Vec<Triangle>,
    pub wires: Vec<Wire>,
    /// The lines along which the mesh ends.
    pub rims: Vec<Vec<Point>>,
    /// Whether neighbouring triangles agree on which side is the front, across seams too.
    pub is_oriented: bool,
    /// Whether the surface goes on beyond the window.
    pub is_cut: bool,
}

/// A line on which one parameter or coordinate is constant.
pub struct Wire {
    /// Its place among the wires of that parameter.
    pub number: usize,
    pub points: Vec<Point>,
}

impl Mesh {
    /// Samples the surface, in the window `view` or in one that suits it.
    pub fn new(map: &Map, view: Option<Window>, fineness: Fineness, ctx: &Context) -> Result<Self> {
        let mut grid = SampleGrid::new(map, fineness.cells, ctx)?;
        let around = |bounds| Window::around(bounds, map.dimension());
        let fixed = view.map(|window| window.bounds).or_else(|| grid.heart(map));
        let generous = || around(fixed.or_else(|| grid.bounds().map(|own| own.scaled(1.1))));
        grid.refine(map, &view.map_or_else(generous, Ok)?, fineness, ctx)?;
        let bounds = fixed.or_else(|| grid.bounds());
        let window = view.map_or_else(|| around(bounds), Ok)?;
        let is_beyond =
            |sample: &Sample| sample.point.is_finite() && !window.contains(sample.point);
        let is_cut = grid.samples.iter().any(is_beyond);
        clip(&mut grid, map, &window, ctx)?;
        let wires = wires(&grid, &[WIRE_PARTS; 2]);
        ctx.check()?;
        // Samples on the border of the ranges may be one point, as on the seams of a torus.
        let is_on_border =
            |sample: &Sample| sample.place.0[..2].iter().any(|&own| own == 0.0 || own == 1.0);
        let grid =
            welded(&grid, |sample| is_on_border(sample).then(|| window.placed(sample.point) * 1e8));
        Ok(Self { bounds, is_cut, ..Self::of(grid, wires, ctx)? })
    }

    /// A mesh that is all there is to see.
    pub(super) fn of(grid: SampleGrid, wires: Vec<Wire>, ctx: &Context) -> Result<Self> {
        let (bounds, SampleGrid { samples: vertices, triangles }) = (grid.bounds(), grid);
        let arrows: FxHashSet<[usize; 2]> =
            triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        let is_oriented = arrows.len() == 3 * triangles.len();
        ctx.check()?;
        let mut uses = FxHashMap::<Edge, usize>::default();
        triangles.iter().flat_map(|&t| Edge::of(t)).for_each(|e| *uses.entry(e).or_default() += 1);
        let rim = uses.into_iter().filter(|&(_, count)| count == 1).map(|(edge, _)| edge);
        let rims = chains(rim, &vertices);
        Ok(Self { bounds, vertices, triangles, wires, rims, is_oriented, is_cut: false })
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.vertices.iter().map(|vertex| vertex.point)
    }
}

/// Keeps the part of each triangle that lies in the window. New corners are on the surface itself.
fn clip(grid: &mut SampleGrid, map: &Map, window: &Window, ctx: &Context) -> Result<()> {
    let inside: Vec<bool> = grid.samples.iter().map(|s| window.contains(s.point)).collect();
    let mut crossings = FxHashMap::default();
    for [a, b, c] in std::mem::take(&mut grid.triangles) {
        let mut corners = Vec::new();
        for [from, to] in [[a, b], [b, c], [c, a]] {
            corners.extend(inside[from].then_some(from));
            if inside[from] != inside[to] {
                let crossing = *crossings.entry(Edge::new(from, to)).or_insert(grid.samples.len());
                if crossing == grid.samples.len() {
                    let ends = if inside[from] { [from, to] } else { [to, from] };
                    let [within, beyond] = ends.map(|end| grid.samples[end]);
                    grid.samples.push(map.last_within(window, &within, &beyond, ctx)?);
                }
                corners.push(crossing);
            }
        }
        grid.triangles.extend((2..corners.len()).map(|i| [corners[0], corners[i - 1], corners[i]]));
    }
    Ok(())
}

/// The lines that cut each range into its number of `parts`.
pub fn wires(grid: &SampleGrid, parts: &[f64]) -> Vec<Wire> {
    let mut lines = BTreeMap::<[usize; 2], Vec<Edge>>::new();
    let edges = |&triangle: &Triangle| Edge::of(triangle).map(|edge| (edge, triangle));
    for (edge, triangle) in grid.triangles.iter().flat_map(edges) {
        let [a, b] = [edge.0, edge.1].map(|end| grid.samples[end].place);
        // In a plane at one level, every edge would be a wire.
        let is_level =
            |k: usize| triangle.iter().all(|&corner| grid.samples[corner].place[k] == a[k]);
        for k in (0..parts.len()).filter(|&k| a[k] == b[k] && !is_level(k)) {
            let number = a[k] * parts[k];
            if (number - number.round()).abs() < 1e-12 {
                lines.entry([k, number.round() as usize]).or_default().push(edge);
            }
        }
    }
    let pieces = |([_, number], edges): ([usize; 2], Vec<Edge>)| {
        chains(edges, &grid.samples).into_iter().map(move |points| Wire { number, points })
    };
    lines.into_iter().flat_map(pieces).collect()
}

/// Drops unused samples, and joins those whose keys round to the same integers.
pub fn welded(grid: &SampleGrid, key: impl Fn(&Sample) -> Option<Point>) -> SampleGrid {
    let (mut samples, mut seam) = (Vec::new(), FxHashMap::default());
    let mut renamed = vec![None; grid.samples.len()];
    let mut rename = |old: usize| {
        *renamed[old].get_or_insert_with(|| {
            let (sample, mut new) = (grid.samples[old], samples.len());
            if let Some(key) = key(&sample) {
                new = *seam.entry(key.0.map(|x| x.round() as i64)).or_insert(new);
            }
            samples.extend((new == samples.len()).then_some(sample));
            new
        })
    };
    let triangles = grid.triangles.iter().map(|triangle| triangle.map(&mut rename));
    let triangles = triangles.filter(|[a, b, c]| a != b && b != c && c != a).collect();
    SampleGrid { samples, triangles }
}

/// Joins edges end to end.
pub fn chains(edges: impl IntoIterator<Item = Edge>, samples: &[Sample]) -> Vec<Vec<Point>> {
    let mut links: BTreeSet<[usize; 2]> =
        edges.into_iter().flat_map(|Edge(a, b)| [[a, b], [b, a]]).collect();
    let mut chains = Vec::new();
    while let Some(&[start, _]) = links.first() {
        let mut chain = vec![start];
        for _ in 0..2 {
            let mut end = start;
            while let Some(&[_, next]) = links.range([end, 0]..[end + 1, 0]).next() {
                links.remove(&[end, next]);
                links.remove(&[next, end]);
                chain.push(next);
                end = next;
            }
            chain.reverse();
        }
        chains.push(chain.into_iter().map(|i| samples[i].point).collect());
    }
    chains
}
