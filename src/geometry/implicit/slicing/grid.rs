//! From a form's restrictions to a grid of lines to its coefficients.

use super::{Slicer, Slopes};
use crate::base::{Context, Result, Rng, limits};
use crate::geometry::implicit::relation::{Attempt, Failure, Monomial, Relation};
use crate::geometry::implicit::staircase::multiples;
use crate::modular::lanes::{Lanes, Pack, Scalar, WIDTH};
use crate::modular::{Field, kernels};

/// A dense polynomial in two or three coordinates.
pub struct Dense {
    ambient: usize,
    degree: usize,
    pub entries: Vec<u64>,
}

impl Dense {
    /// The distance between entries whose exponents of one coordinate differ by one. The
    /// homogenizing coordinate, which comes after the others, has none.
    fn stride(&self, axis: usize) -> usize {
        (self.ambient - axis).checked_sub(1).map_or(0, |k| (self.degree + 1).pow(k as u32))
    }

    /// Where a monomial's coefficient is. Exponents past the coordinates are ignored.
    pub fn place(&self, monomial: &[u32]) -> usize {
        monomial[..self.ambient].iter().fold(0, |place, &e| place * (self.degree + 1) + e as usize)
    }

    /// All monomials up to a degree, in ascending order.
    fn monomials(&self, degree: usize) -> impl Iterator<Item = Monomial> + use<> {
        let first = vec![vec![0; self.ambient]];
        std::iter::successors(Some(first), |layer| Some(multiples(layer)))
            .take(degree + 1)
            .flatten()
    }

    /// The terms that are not zero, in ascending order.
    pub fn relation(&self) -> Relation {
        let terms = self.monomials(self.degree).map(|m| (self.entries[self.place(&m)], m));
        let (coefficients, monomials) = terms.filter(|&(c, _)| c != 0).unzip();
        Relation { monomials, coefficients }
    }

    /// Takes the remainder modulo a polynomial whose degree is not higher.
    pub fn reduce(&mut self, divisor: &Relation, field: Field, ctx: &Context) -> Attempt<()> {
        let lead =
            divisor.coefficients.last().and_then(|&c| field.inv(c)).ok_or(Failure::Unlucky)?;
        let places: Vec<usize> = divisor.monomials.iter().map(|m| self.place(m)).collect();
        let factors: Vec<Monomial> = self.monomials(self.degree - divisor.degree()).collect();
        for factor in factors.iter().rev() {
            ctx.check()?;
            let start = self.place(factor);
            let entries = &mut self.entries[start..];
            let quotient = field.neg(field.mul(entries[places[places.len() - 1]], lead));
            for (&place, &c) in places.iter().zip(&divisor.coefficients) {
                entries[place] = field.mul_add(quotient, c, entries[place]);
            }
        }
        Ok(())
    }

    /// The rows of entries along which the exponent of `axis` rises from zero while that of
    /// `slack` falls to zero, as their first places and lengths, the longest first.
    fn rows(&self, axis: usize, slack: usize) -> Vec<(usize, usize)> {
        let others = (0..=self.ambient).filter(|&k| k != axis && k != slack);
        let strides: Vec<usize> = others.map(|k| self.stride(k)).collect();
        let mut rows = Vec::new();
        for used in 0..=self.degree {
            let start = (self.degree - used) * self.stride(slack) + used * strides[0];
            let shifts = 0..=if strides.len() > 1 { used } else { 0 };
            let moved = |k: usize| start + k * strides[strides.len() - 1] - k * strides[0];
            rows.extend(shifts.map(|k| (moved(k), self.degree - used + 1)));
        }
        rows
    }

    /// Applies the top left corner of a triangular matrix to each of [`Self::rows`].
    fn transform(&mut self, axis: usize, slack: usize, matrix: &Triangle, lanes: &Lanes) {
        let (up, down) = (self.stride(axis), self.stride(slack));
        for rows in self.rows(axis, slack).chunks(WIDTH) {
            let places =
                |lane: usize| (0..rows[lane].1).map(move |k| rows[lane].0 + k * up - k * down);
            let mut column = vec![Pack::ZERO; rows[0].1];
            for lane in 0..rows.len() {
                let slots = column.iter_mut().zip(places(lane));
                slots.for_each(|(pack, place)| pack.0[lane] = self.entries[place]);
            }
            let column = matrix.apply(&column, lanes);
            for lane in 0..rows.len() {
                let slots = column.iter().zip(places(lane));
                slots.for_each(|(pack, place)| self.entries[place] = pack.0[lane]);
            }
        }
    }
}

/// A triangular matrix, by the parts of its rows that start or end on the diagonal.
enum Triangle {
    Lower(Vec<Vec<Scalar>>),
    Upper(Vec<Vec<Scalar>>),
}

impl Triangle {
    /// From values at consecutive nodes to coefficients in Newton's basis.
    fn differences(size: usize, lanes: &Lanes) -> Option<Self> {
        let field = lanes.field();
        let next = |product: &mut u64, k: usize| {
            *product = field.mul(*product, field.reduce_word(k.max(1) as u64));
            Some(*product)
        };
        let inverses = field.inv_all(&(0..size).scan(1, next).collect::<Vec<_>>())?;
        let entry = |i: usize, j: usize| {
            let weight = field.mul(inverses[j], inverses[i - j]);
            lanes.scalar(if (i - j) % 2 == 1 { field.neg(weight) } else { weight })
        };
        Some(Self::Lower((0..size).map(|i| (0..=i).map(|j| entry(i, j)).collect()).collect()))
    }

    /// From coefficients in Newton's basis for the nodes to those of the powers.
    fn expansion(nodes: impl Iterator<Item = u64>, lanes: &Lanes) -> Self {
        let (field, mut rows, mut product) = (lanes.field(), Vec::new(), vec![1]);
        for node in nodes {
            rows.push(Vec::new());
            rows.iter_mut().zip(&product).for_each(|(row, &c)| row.push(lanes.scalar(c)));
            let mut next = [&[0], &product[..]].concat();
            kernels::add_multiple(field, &mut next, field.neg(node), &product);
            product = next;
        }
        Self::Upper(rows)
    }

    fn apply(&self, column: &[Pack], lanes: &Lanes) -> Vec<Pack> {
        let entry = |i: usize| match self {
            Self::Lower(rows) => lanes.dot(&rows[i], column),
            Self::Upper(rows) => lanes.dot(&rows[i], &column[i..]),
        };
        (0..column.len()).map(entry).collect()
    }
}

/// The lines with slopes `corner + (i, j)` for `i + j <= degree`, where `j = 0` for a curve.
///
/// In `G(a, b, 1, w)`, for a form `G` of this degree, the coefficient of `w^(degree - k)` has
/// degree `k` in the slopes, so the lines with `i + j <= k` determine it.
pub struct Grid<'a> {
    slicer: &'a Slicer,
    degree: usize,
    corner: [u64; 2],
}

/// As many lines of a grid as there are lanes.
pub struct Block {
    pub slopes: Slopes,
    nodes: Vec<[usize; 2]>,
}

impl Block {
    /// Enters the coefficients, from the top, of a form's restriction to each line.
    pub fn store(&self, coefficients: &[Pack], values: &mut Dense) {
        let strides = [values.stride(0), values.stride(1)];
        for (lane, &[i, j]) in self.nodes.iter().enumerate() {
            let row = &mut values.entries[i * strides[0] + j * strides[1]..];
            row.iter_mut().zip(&coefficients[i + j..]).for_each(|(slot, c)| *slot = c.0[lane]);
        }
    }
}

impl<'a> Grid<'a> {
    pub fn new(slicer: &'a Slicer, degree: usize, rng: &mut Rng) -> Self {
        Self { slicer, degree, corner: [(); 2].map(|()| slicer.lanes.field().random(rng)) }
    }

    fn field(&self) -> Field {
        self.slicer.lanes.field()
    }

    fn slope(&self, axis: usize, node: usize) -> u64 {
        self.field().add(self.corner[axis], self.field().reduce_word(node as u64))
    }

    /// A table for [`Block::store`] to fill.
    pub fn blank(&self) -> Result<Dense> {
        let (ambient, size) = (self.slicer.centre.len(), self.degree + 1);
        limits::check_bytes("the implicit equation", 32.0 * (size as f64).powi(ambient as i32))?;
        Ok(Dense { ambient, degree: self.degree, entries: vec![0; size.pow(ambient as u32)] })
    }

    pub fn blocks(&self) -> Vec<Block> {
        let height = |i| if self.slicer.dimension() == 1 { 0 } else { self.degree - i };
        let nodes: Vec<[usize; 2]> =
            (0..=self.degree).flat_map(|i| (0..=height(i)).map(move |j| [i, j])).collect();
        let block = |nodes: &[[usize; 2]]| {
            let slope =
                |axis: usize, lane: usize| self.slope(axis, nodes[lane % nodes.len()][axis]);
            let pack = |axis| self.slicer.lanes.pack(std::array::from_fn(|lane| slope(axis, lane)));
            Block { slopes: [pack(0), pack(1)], nodes: nodes.to_vec() }
        };
        nodes.chunks(WIDTH).map(block).collect()
    }

    /// Turns filled tables into polynomials in the original coordinates, up to a common factor.
    pub fn interpolate(&self, tables: &mut [Dense], ctx: &Context) -> Attempt<()> {
        let (lanes, size) = (&self.slicer.lanes, self.degree + 1);
        let (last, centre) = (self.slicer.dimension(), &self.slicer.centre);
        let mut transform = |axis, slack, matrix: &Triangle| {
            tables.iter_mut().for_each(|table| table.transform(axis, slack, matrix, lanes));
            ctx.check()
        };
        let differences = Triangle::differences(size, lanes).ok_or(Failure::Unlucky)?;
        for axis in 0..last {
            transform(axis, last, &differences)?;
        }
        for axis in 0..last {
            let nodes = (0..size).map(|node| self.slope(axis, node));
            transform(axis, last, &Triangle::expansion(nodes, lanes))?;
        }
        for (axis, &coordinate) in centre.iter().enumerate() {
            let nodes = std::iter::repeat_n(coordinate, size);
            transform(axis, last + 1, &Triangle::expansion(nodes, lanes))?;
        }
        Ok(())
    }
}
