//! Where a function changes its sign on a grid, by marching squares and cubes.

use rustc_hash::FxHashMap;

use super::Sample;
use super::grid::{Edge, SampleGrid};
use super::lattice::{Lattice, Node};
use super::mesh::chains;
use crate::base::{Context, Result, parallel};
use crate::render::picture::point::Point;

/// The most steps that bring a point of an edge onto the zero set.
const STEPS: usize = 6;
/// They stop when the value has fallen to this share of its change along the edge.
const CLOSE: f64 = 1e-3;

pub struct Contour<'a> {
    lattice: &'a Lattice<'a>,
    /// The ends of the edges on which the sign changes, and the place of each among them.
    edges: Vec<[Node; 2]>,
    numbers: FxHashMap<[Node; 2], usize>,
}

impl<'a> Contour<'a> {
    pub fn new(lattice: &'a Lattice<'a>) -> Self {
        Self { lattice, edges: Vec::new(), numbers: FxHashMap::default() }
    }

    /// The number of the crossing on an edge. Beside a refined cube, that is on one of its parts.
    fn crossing(&mut self, start: Node, axis: usize, length: usize) -> usize {
        let parts = (0..length).map(|k| [k, k + 1].map(|steps| start.moved(axis, steps)));
        let part = parts.into_iter().find(|ends| self.lattice.changes_sign(ends.iter().copied()));
        let edge = part.unwrap_or([start, start.moved(axis, length)]);
        *self.numbers.entry(edge).or_insert_with(|| {
            self.edges.push(edge);
            self.edges.len() - 1
        })
    }

    /// The lines across the square from a node along two axes, as pairs of crossings.
    ///
    /// Each starts where a walk round the corners turns negative. Where the signs alternate, the saddle
    /// of the bilinear interpolant decides, so the two cubes on a face agree (Nielson and Hamann, 1991).
    /// They also agree on a face of a refined cube, as both take its fine squares.
    fn chords(&mut self, node: Node, [i, j]: [usize; 2], length: usize) -> Vec<[usize; 2]> {
        if length > 1 && self.lattice.known(node.moved(i, 1).moved(j, 1)).is_some() {
            return node
                .block(&[i, j], length, 1)
                .flat_map(|own| self.chords(own, [i, j], 1))
                .collect();
        }
        let corners = [
            node,
            node.moved(i, length),
            node.moved(i, length).moved(j, length),
            node.moved(j, length),
        ];
        let values = corners.map(|corner| self.lattice.value(corner));
        let is_negative = |k: usize| values[k % 4] < 0.0;
        let first = usize::from(!is_negative(0));
        let are_negatives_joined =
            values[first] * values[first + 2] > values[1 - first] * values[3 - first];
        let mut chords = Vec::new();
        for start in (0..4).filter(|&k| !is_negative(k) && is_negative(k + 1)) {
            let mut ends =
                (start + 1..start + 4).filter(|&k| is_negative(k) && !is_negative(k + 1));
            let end = if are_negatives_joined { ends.next_back() } else { ends.next() };
            let mut crossing = |k: usize| {
                self.crossing(corners[k % 4].min(corners[(k + 1) % 4]), [i, j][k % 2], length)
            };
            chords.extend(end.map(|end| [crossing(start), crossing(end)]));
        }
        chords
    }

    /// The points of the crossings, by the Illinois method.
    fn samples(&self, ctx: &Context) -> Result<Vec<Sample>> {
        let lattice = self.lattice;
        let sample = |k: usize| {
            ctx.check()?;
            let mut places = self.edges[k].map(|node| lattice.place(node));
            let mut values = self.edges[k].map(|node| lattice.value(node));
            let small = CLOSE * (values[0] - values[1]).abs();
            let secant = |places: [Point; 2], values: [f64; 2]| {
                places[0].towards(places[1], (values[0] / (values[0] - values[1])).max(0.0))
            };
            for _ in 0..STEPS {
                if !values.iter().all(|value| value.abs() > small) {
                    break;
                }
                let place = secant(places, values);
                let value = lattice.evaluate(place, ctx)?;
                (places, values) = match (value < 0.0) == (values[1] < 0.0) {
                    true => ([places[0], place], [values[0] / 2.0, value]),
                    false => ([places[1], place], [values[1], value]),
                };
            }
            let place = secant(places, values);
            Ok(Sample { place, point: lattice.point(place), signs: 0 })
        };
        parallel::map(true, self.edges.len(), sample).into_iter().collect()
    }

    /// The curve in a plane lattice.
    pub fn lines(mut self, ctx: &Context) -> Result<Vec<Vec<Point>>> {
        let lattice = self.lattice;
        let chords: Vec<_> =
            lattice.cut_cells().flat_map(|cell| self.chords(cell, [0, 1], lattice.parts)).collect();
        Ok(chains(chords.into_iter().map(|[a, b]| Edge::new(a, b)), &self.samples(ctx)?))
    }

    /// The polygons in a cube. Each face is walked round as it is seen from outside. So one chord
    /// leaves each crossing and one arrives, and they close into polygons that all face the same sign.
    fn polygons(&mut self, cube: Node, length: usize) -> Vec<Vec<usize>> {
        let (mut chords, mut polygons) = (Vec::new(), Vec::new());
        for axis in 0..3 {
            let [i, j] = [1, 2].map(|k| (axis + k) % 3);
            chords.extend(self.chords(cube, [j, i], length));
            chords.extend(self.chords(cube.moved(axis, length), [i, j], length));
        }
        while let Some([start, mut end]) = chords.pop() {
            let mut polygon = vec![start];
            while let Some(next) = chords.iter().position(|chord| chord[0] == end) {
                polygon.push(end);
                end = chords.swap_remove(next)[1];
            }
            polygons.push(polygon);
        }
        polygons
    }

    /// The surface in a lattice in space. It has no cracks.
    pub fn triangles(mut self, ctx: &Context) -> Result<SampleGrid> {
        let (lattice, mut polygons) = (self.lattice, Vec::new());
        for cube in lattice.cut_cells().filter(|cube| !lattice.refined.contains(cube)) {
            ctx.check()?;
            polygons.extend(self.polygons(cube, lattice.parts));
        }
        for cube in lattice.refined.iter().flat_map(|cube| cube.block(&[0, 1, 2], lattice.parts, 1))
        {
            if lattice.changes_sign(cube.block(&[0, 1, 2], 2, 1)) {
                ctx.check()?;
                polygons.extend(self.polygons(cube, 1));
            }
        }
        let (mut samples, mut triangles) = (self.samples(ctx)?, Vec::new());
        for polygon in polygons {
            let count = polygon.len();
            if count <= 4 {
                triangles.extend((2..count).map(|i| [polygon[0], polygon[i - 1], polygon[i]]));
                continue;
            }
            // A diagonal of a longer one may lie in a face, where the next cube has it too.
            let sum = polygon.iter().fold(Point::default(), |sum, &k| sum + samples[k].place);
            let place = sum * (count as f64).recip();
            triangles
                .extend((0..count).map(|i| [samples.len(), polygon[i], polygon[(i + 1) % count]]));
            samples.push(Sample { place, point: lattice.point(place), signs: 0 });
        }
        Ok(SampleGrid { samples, triangles })
    }
}
