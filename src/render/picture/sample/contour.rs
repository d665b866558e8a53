//! Where a function changes its sign on a grid, by marching squares and cubes.

use rustc_hash::FxHashMap;

use super::Sample;
use super::grid::{Edge, SampleGrid};
use super::map::Part;
use crate::base::{Context, Result, parallel};
use crate::render::picture::Interval;
use crate::render::picture::point::Point;

/// The steps that bring a point of an edge onto the zero set.
const STEPS: usize = 6;

/// A grid over a box in the plane or in space, with the function's value at each node.
pub struct Lattice<'a> {
    function: &'a Part,
    sides: &'a [Interval],
    cells: usize,
    /// The value at a node is not a number where the function is not real.
    values: Vec<f64>,
    /// The edges on which the sign changes, each with its number.
    crossings: FxHashMap<Edge, usize>,
}

impl<'a> Lattice<'a> {
    pub fn new(function: &'a Part, sides: &'a [Interval], cells: usize, ctx: &Context) -> Result<Self> {
        let empty = Self { function, sides, cells, values: Vec::new(), crossings: FxHashMap::default() };
        let row = |row: usize| -> Result<Vec<f64>> {
            ctx.check()?;
            (0..=cells).map(|k| empty.value(empty.place(row * (cells + 1) + k), ctx)).collect()
        };
        let rows = parallel::map(true, empty.stride(sides.len() - 1), row);
        Ok(Self { values: rows.into_iter().collect::<Result<Vec<_>>>()?.concat(), ..empty })
    }

    fn stride(&self, axis: usize) -> usize {
        (self.cells + 1).pow(axis as u32)
    }

    /// How far along each side a node lies, from 0 to 1.
    fn place(&self, node: usize) -> Point {
        Point::from_fn(|axis| (node / self.stride(axis) % (self.cells + 1)) as f64 / self.cells as f64)
    }

    fn point(&self, place: Point) -> Point {
        Point::from_fn(|axis| self.sides.get(axis).map_or(0.0, |side| side.at(place[axis])))
    }

    fn value(&self, place: Point, ctx: &Context) -> Result<f64> {
        Ok(self.function.at(self.point(place).0, ctx)?.clamped())
    }

    /// The least node of each cell in which the function is real and has both signs.
    fn cut_cells(&self) -> Vec<usize> {
        let offset = |bits: usize| (0..self.sides.len()).map(|k| (bits >> k & 1) * self.stride(k)).sum();
        let offsets: Vec<usize> = (0..1 << self.sides.len()).map(offset).collect();
        let is_cut = |&node: &usize| {
            let mut values = offsets.iter().filter_map(|offset| self.values.get(node + offset));
            values.clone().any(|&value| (value < 0.0) != (self.values[node] < 0.0))
                && self.place(node).0.iter().all(|&share| share < 1.0)
                && values.all(|value| !value.is_nan())
        };
        (0..self.values.len()).filter(is_cut).collect()
    }

    /// The lines across a square, as pairs of crossings. Each starts where a walk round the corners
    /// turns negative. Where the signs alternate, the saddle of the bilinear interpolant decides,
    /// so the two cubes on a face agree (Nielson and Hamann, 1991).
    fn chords(&mut self, corners: [usize; 4]) -> Vec<[usize; 2]> {
        let values = corners.map(|node| self.values[node]);
        let is_negative = |k: usize| values[k % 4] < 0.0;
        let first = usize::from(!is_negative(0));
        let are_negatives_joined = values[first] * values[first + 2] > values[1 - first] * values[3 - first];
        let mut chords = Vec::new();
        for start in (0..4).filter(|&k| !is_negative(k) && is_negative(k + 1)) {
            let mut ends = (start + 1..start + 4).filter(|&k| is_negative(k) && !is_negative(k + 1));
            let end = if are_negatives_joined { ends.next_back() } else { ends.next() };
            chords.extend(end.map(|end| {
                [start, end].map(|k| {
                    let next = self.crossings.len();
                    *self.crossings.entry(Edge::new(corners[k % 4], corners[(k + 1) % 4])).or_insert(next)
                })
            }));
        }
        chords
    }

    /// The square from a node along two axes, in the order of a walk round it.
    fn square(&self, node: usize, [i, j]: [usize; 2]) -> [usize; 4] {
        [0, self.stride(i), self.stride(i) + self.stride(j), self.stride(j)].map(|offset| node + offset)
    }

    /// The points of the crossings, in the order of their numbers, by the Illinois method.
    fn samples(&self, ctx: &Context) -> Result<Vec<Sample>> {
        let mut edges: Vec<Edge> = self.crossings.keys().copied().collect();
        edges.sort_by_key(|edge| self.crossings[edge]);
        let sample = |k: usize| {
            ctx.check()?;
            let Edge(a, b) = edges[k];
            let (mut places, mut values) = ([a, b].map(|n| self.place(n)), [a, b].map(|n| self.values[n]));
            let secant = |places: [Point; 2], values: [f64; 2]| {
                places[0].towards(places[1], values[0] / (values[0] - values[1]))
            };
            for _ in 0..STEPS {
                let place = secant(places, values);
                let value = self.value(place, ctx)?;
                if value == 0.0 || value.is_nan() {
                    break;
                }
                (places, values) = match (value < 0.0) == (values[1] < 0.0) {
                    true => ([places[0], place], [values[0] / 2.0, value]),
                    false => ([places[1], place], [values[1], value]),
                };
            }
            let place = secant(places, values);
            Ok(Sample { place, point: self.point(place), signs: 0 })
        };
        parallel::map(true, edges.len(), sample).into_iter().collect()
    }

    /// The curve in a plane lattice.
    pub fn lines(mut self, ctx: &Context) -> Result<Vec<Vec<Point>>> {
        let squares: Vec<_> = self.cut_cells().into_iter().map(|node| self.square(node, [0, 1])).collect();
        let chords: Vec<_> = squares.into_iter().flat_map(|square| self.chords(square)).collect();
        Ok(super::mesh::chains(chords.into_iter().map(|[a, b]| Edge::new(a, b)), &self.samples(ctx)?))
    }

    /// The surface in a lattice in space.
    ///
    /// Each face of a cube is walked round as it is seen from outside. So one chord leaves each
    /// crossing and one arrives, and they close into polygons that all face the same sign.
    pub fn triangles(mut self, ctx: &Context) -> Result<SampleGrid> {
        let mut polygons = Vec::new();
        for node in self.cut_cells() {
            ctx.check()?;
            let mut chords = Vec::new();
            for axis in 0..3 {
                let [i, j] = [1, 2].map(|k| (axis + k) % 3);
                chords.extend(self.chords(self.square(node, [j, i])));
                chords.extend(self.chords(self.square(node + self.stride(axis), [i, j])));
            }
            while let Some([start, mut end]) = chords.pop() {
                let mut polygon = vec![start];
                while let Some(next) = chords.iter().position(|chord| chord[0] == end) {
                    polygon.push(end);
                    end = chords.swap_remove(next)[1];
                }
                polygons.push(polygon);
            }
        }
        let (mut samples, mut triangles) = (self.samples(ctx)?, Vec::new());
        for polygon in polygons {
            let count = polygon.len();
            if count <= 5 {
                triangles.extend((2..count).map(|i| [polygon[0], polygon[i - 1], polygon[i]]));
                continue;
            }
            // A diagonal of a longer one may lie in a face, where the next cube has it too.
            let sum = polygon.iter().fold(Point::default(), |sum, &k| sum + samples[k].place);
            let place = sum * (count as f64).recip();
            triangles.extend((0..count).map(|i| [samples.len(), polygon[i], polygon[(i + 1) % count]]));
            samples.push(Sample { place, point: self.point(place), signs: 0 });
        }
        Ok(SampleGrid { samples, triangles })
    }
}
