//! The values of a function on a grid over a box, which is finer where its zeros bend sharply.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::map::Part;
use crate::base::{Context, Result, parallel};
use crate::render::picture::Interval;
use crate::render::picture::point::Point;

/// A cube is refined if the gradient at a corner makes a lower cosine than this with their mean.
const SHARP: f64 = 0.8;
/// If more cubes would be refined, none is.
const MAX_REFINED: usize = 8000;

/// A node, by its numbers along each side of the fine grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node([usize; 3]);

impl Node {
    pub fn moved(mut self, axis: usize, steps: usize) -> Self {
        self.0[axis] += steps;
        self
    }

    fn back(mut self, axis: usize, steps: usize) -> Option<Self> {
        self.0[axis] = self.0[axis].checked_sub(steps)?;
        Some(self)
    }

    /// The nodes from this one on, with `count` along each of some axes, a step apart.
    pub fn block(
        self,
        axes: &[usize],
        count: usize,
        step: usize,
    ) -> impl Iterator<Item = Self> + Clone {
        (0..count.pow(axes.len() as u32)).map(move |number| {
            let digit = |k: usize| number / count.pow(k as u32) % count;
            (0..axes.len()).fold(self, |node, k| node.moved(axes[k], step * digit(k)))
        })
    }
}

/// A grid in the plane or in space. A cell is known by its least node.
pub struct Lattice<'a> {
    function: &'a Part,
    sides: &'a [Interval],
    cells: usize,
    /// The steps of the fine grid along the edge of a cell.
    pub parts: usize,
    /// A value is not a number where the function is not real.
    coarse: Vec<f64>,
    fine: FxHashMap<Node, f64>,
    /// The cells that have all their fine values.
    pub refined: BTreeSet<Node>,
}

impl<'a> Lattice<'a> {
    pub fn new(
        function: &'a Part,
        sides: &'a [Interval],
        cells: usize,
        parts: usize,
        ctx: &Context,
    ) -> Result<Self> {
        let (coarse, fine, refined) = Default::default();
        let mut lattice = Self { function, sides, cells, parts, coarse, fine, refined };
        lattice.coarse = lattice.values(
            &Node([0; 3]).block(lattice.axes(), cells + 1, parts).collect::<Vec<_>>(),
            ctx,
        )?;
        if parts > 1 {
            lattice.refine(ctx)?;
        }
        Ok(lattice)
    }

    pub fn axes(&self) -> &'static [usize] {
        &[0, 1, 2][..self.sides.len()]
    }

    /// How far along each side a node lies, from 0 to 1.
    pub fn place(&self, node: Node) -> Point {
        Point(node.0.map(|number| number as f64 / (self.cells * self.parts) as f64))
    }

    pub fn point(&self, place: Point) -> Point {
        Point::from_fn(|axis| self.sides.get(axis).map_or(0.0, |side| side.at(place[axis])))
    }

    pub fn evaluate(&self, place: Point, ctx: &Context) -> Result<f64> {
        Ok(self.function.at(self.point(place).0, ctx)?.clamped())
    }

    fn values(&self, nodes: &[Node], ctx: &Context) -> Result<Vec<f64>> {
        let batches: Vec<&[Node]> = nodes.chunks(256).collect();
        let batch = |k: usize| -> Result<Vec<f64>> {
            ctx.check()?;
            batches[k].iter().map(|&node| self.evaluate(self.place(node), ctx)).collect()
        };
        Ok(parallel::map(true, batches.len(), batch)
            .into_iter()
            .collect::<Result<Vec<_>>>()?
            .concat())
    }

    /// The value at a node, if it has been computed.
    pub fn known(&self, node: Node) -> Option<f64> {
        if node.0.iter().any(|number| number % self.parts != 0 || *number > self.cells * self.parts)
        {
            return self.fine.get(&node).copied();
        }
        let index = node
            .0
            .iter()
            .rev()
            .fold(0, |index, number| index * (self.cells + 1) + number / self.parts);
        self.coarse.get(index).copied()
    }

    pub fn value(&self, node: Node) -> f64 {
        self.known(node).unwrap_or(f64::NAN)
    }

    /// Whether the function is real at some nodes, and has both signs.
    pub fn changes_sign(&self, nodes: impl Iterator<Item = Node>) -> bool {
        let mut counts = [0; 3];
        nodes
            .map(|node| self.value(node))
            .for_each(|x| counts[if x.is_nan() { 2 } else { usize::from(x < 0.0) }] += 1);
        counts[0] > 0 && counts[1] > 0 && counts[2] == 0
    }

    /// The cells whose corners have both signs.
    pub fn cut_cells(&self) -> impl Iterator<Item = Node> {
        let cells = Node([0; 3]).block(self.axes(), self.cells, self.parts);
        cells.filter(|cell| self.changes_sign(cell.block(self.axes(), 2, self.parts)))
    }

    fn is_sharp(&self, cell: Node) -> bool {
        let gradient = |node: Node| {
            let side = |other: Option<Node>| {
                other.and_then(|own| self.known(own)).unwrap_or(self.value(node))
            };
            let difference =
                |axis| side(Some(node.moved(axis, self.parts))) - side(node.back(axis, self.parts));
            Point::from_fn(difference).direction()
        };
        let gradients: Vec<Point> = cell.block(self.axes(), 2, self.parts).map(gradient).collect();
        let mean = gradients.iter().fold(Point::default(), |sum, &own| sum + own).direction();
        gradients.iter().any(|own| own.dot(mean) < SHARP)
    }

    /// Refines the cubes in which the surface is sharp, and then each neighbour into which it goes on
    /// unseen by the coarse grid: through an edge more than once, or through a face that shows no change.
    fn refine(&mut self, ctx: &Context) -> Result<()> {
        let (parts, last) = (self.parts, self.cells * self.parts);
        let mut next: BTreeSet<Node> =
            self.cut_cells().filter(|&cell| self.is_sharp(cell)).collect();
        while !next.is_empty() {
            self.refined.extend(&next);
            if self.refined.len() > MAX_REFINED {
                (self.refined, self.fine) = Default::default();
                break;
            }
            let nodes = next.iter().flat_map(|cell| cell.block(&[0, 1, 2], parts + 1, 1));
            let mut nodes: Vec<Node> = nodes.filter(|&node| self.known(node).is_none()).collect();
            nodes.sort_unstable();
            nodes.dedup();
            let values = self.values(&nodes, ctx)?;
            self.fine.extend(nodes.into_iter().zip(values));
            let mut reached = Vec::new();
            for (cell, axis) in next.iter().flat_map(|&cell| (0..3).map(move |axis| (cell, axis))) {
                let across = [1, 2].map(|k| (axis + k) % 3);
                for start in cell.block(&across, 2, parts) {
                    let steps = start.block(&[axis], parts, 1).collect::<Vec<_>>();
                    if steps
                        .iter()
                        .filter(|step| self.changes_sign(step.block(&[axis], 2, 1)))
                        .count()
                        > 1
                    {
                        let beside =
                            [Some(start), start.back(across[0], parts)].into_iter().flatten();
                        reached
                            .extend(beside.flat_map(|own| [Some(own), own.back(across[1], parts)]));
                    }
                }
                for face in [cell, cell.moved(axis, parts)] {
                    if self.changes_sign(face.block(&across, parts + 1, 1))
                        && !self.changes_sign(face.block(&across, 2, parts))
                    {
                        reached.extend([Some(face), face.back(axis, parts)]);
                    }
                }
            }
            let is_new = |cell: &Node| {
                cell.0.iter().all(|&number| number < last) && !self.refined.contains(cell)
            };
            next = reached.into_iter().flatten().filter(is_new).collect();
        }
        Ok(())
    }
}
