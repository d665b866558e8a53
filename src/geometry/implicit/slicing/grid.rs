//! From a form's restrictions to a grid of lines to its coefficients.

use super::dense::{Dense, Triangular};
use super::{Slicer, Slopes};
use crate::base::{Context, Rng, parallel};
use crate::modular::Field;
use crate::modular::lanes::{Pack, WIDTH};
use crate::modular::{Attempt, Failure};

/// The blocks are spread over threads if their number times the square of the number of a line's
/// preimages is so large. Dense surfaces of degree 3 and 4 took 8.7 and
/// 20 ms with threads, and 8.1 and 22 ms without.
const WORK_FOR_THREADS: usize = 3000;
/// So many results wait to be stored.
const BLOCKS_PER_THREAD: usize = 16;

/// The lines with slopes `corner + (i, j)` for `i + j <= degree`, where `j = 0` for a curve.
///
/// In `G(a, b, 1, w)`, for a form `G` of this degree, the coefficient of `w^(degree - k)` has
/// degree `k` in the slopes, so the lines with `i + j <= k` determine it.
pub struct LineGrid<'a> {
    slicer: &'a Slicer,
    degree: usize,
    corner: [u64; 2],
}

/// As many lines of a grid as there are lanes.
struct LineBlock {
    slopes: Slopes,
    nodes: Vec<[usize; 2]>,
}

impl LineBlock {
    /// Enters the coefficients, from the top, of a form's restriction to each line.
    fn store(&self, coefficients: &[Pack], values: &mut Dense) {
        let strides = [values.stride(0), values.stride(1)];
        for (lane, &[i, j]) in self.nodes.iter().enumerate() {
            let row = &mut values.entries[i * strides[0] + j * strides[1]..];
            row.iter_mut().zip(&coefficients[i + j..]).for_each(|(slot, c)| *slot = c.0[lane]);
        }
    }
}

impl<'a> LineGrid<'a> {
    pub fn new(slicer: &'a Slicer, degree: usize, rng: &mut Rng) -> Self {
        Self { slicer, degree, corner: [(); 2].map(|()| slicer.lanes.field().random(rng)) }
    }

    fn field(&self) -> Field {
        self.slicer.lanes.field()
    }

    fn slope(&self, axis: usize, node: usize) -> u64 {
        self.field().add(self.corner[axis], self.field().reduce_word(node as u64))
    }

    fn blocks(&self) -> Vec<LineBlock> {
        let height = |i| if self.slicer.dimension() == 1 { 0 } else { self.degree - i };
        let nodes: Vec<[usize; 2]> =
            (0..=self.degree).flat_map(|i| (0..=height(i)).map(move |j| [i, j])).collect();
        let block = |nodes: &[[usize; 2]]| {
            let slope =
                |axis: usize, lane: usize| self.slope(axis, nodes[lane % nodes.len()][axis]);
            let pack = |axis| self.slicer.lanes.pack(std::array::from_fn(|lane| slope(axis, lane)));
            LineBlock { slopes: [pack(0), pack(1)], nodes: nodes.to_vec() }
        };
        nodes.chunks(WIDTH).map(block).collect()
    }

    /// Some forms, from `restrict`, which gives the coefficients, from the top, of their
    /// restrictions to some lines. `report` hears how many of all the lines are done.
    pub fn forms<const N: usize>(
        &self,
        restrict: impl Fn(&Slopes) -> Attempt<[Vec<Pack>; N]> + Sync,
        report: impl Fn(u64, u64),
        ctx: &Context,
    ) -> Attempt<[Dense; N]> {
        let blank = Dense::zero(self.slicer.centre.len(), self.degree)?;
        let blocks = self.blocks();
        let mut tables = std::array::from_fn(|_| blank.clone());
        let is_long = blocks.len() * self.slicer.preimages().pow(2) >= WORK_FOR_THREADS;
        let round = BLOCKS_PER_THREAD * if is_long { rayon::current_num_threads() } else { 1 };
        for (done, some) in (0..).step_by(round * WIDTH).zip(blocks.chunks(round)) {
            report(done, (blocks.len() * WIDTH) as u64);
            let results = parallel::map(is_long, some.len(), |k| restrict(&some[k].slopes));
            for (block, forms) in some.iter().zip(results) {
                forms?.iter().zip(&mut tables).for_each(|(form, table)| block.store(form, table));
            }
        }
        self.interpolate(&mut tables, ctx)?;
        Ok(tables)
    }

    /// Turns filled tables into polynomials in the original coordinates, up to a common factor.
    fn interpolate(&self, tables: &mut [Dense], ctx: &Context) -> Attempt<()> {
        let (lanes, size) = (&self.slicer.lanes, self.degree + 1);
        let (last, centre) = (self.slicer.dimension(), &self.slicer.centre);
        let mut transform = |axis, slack, matrix: &Triangular| {
            tables.iter_mut().for_each(|table| table.transform(axis, slack, matrix, lanes));
            ctx.check()
        };
        let differences = Triangular::differences(size, lanes).ok_or(Failure::Unlucky)?;
        for axis in 0..last {
            transform(axis, last, &differences)?;
        }
        for axis in 0..last {
            let nodes = (0..size).map(|node| self.slope(axis, node));
            transform(axis, last, &Triangular::expansion(nodes, lanes))?;
        }
        for (axis, &coordinate) in centre.iter().enumerate() {
            let nodes = std::iter::repeat_n(coordinate, size);
            transform(axis, last + 1, &Triangular::expansion(nodes, lanes))?;
        }
        Ok(())
    }
}
