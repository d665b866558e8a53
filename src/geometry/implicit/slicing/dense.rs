//! Dense polynomials in the coordinates, and triangular changes of their basis.

use crate::base::{Context, Result, limits};
use crate::geometry::implicit::relation::{ExponentVector, monomials};
use crate::modular::lanes::{Lanes, Pack, Scalar, WIDTH};
use crate::modular::{Attempt, Failure, Sparse};
use crate::modular::{Field, kernels};

/// A dense polynomial in two or three coordinates.
#[derive(Clone)]
pub struct Dense {
    ambient: usize,
    degree: usize,
    pub entries: Vec<u64>,
}

impl Dense {
    pub(super) fn zero(ambient: usize, degree: usize) -> Result<Self> {
        let size = degree + 1;
        limits::check_bytes("the implicit equation", 32.0 * (size as f64).powi(ambient as i32))?;
        Ok(Self { ambient, degree, entries: vec![0; size.pow(ambient as u32)] })
    }

    /// The distance between entries whose exponents of one coordinate differ by one. The
    /// homogenizing coordinate, which comes after the others, has none.
    pub(super) fn stride(&self, axis: usize) -> usize {
        (self.ambient - axis).checked_sub(1).map_or(0, |k| (self.degree + 1).pow(k as u32))
    }

    /// Where a monomial's coefficient is. Exponents past the coordinates are ignored.
    pub fn place(&self, monomial: &[u32]) -> usize {
        monomial[..self.ambient].iter().fold(0, |place, &e| place * (self.degree + 1) + e as usize)
    }

    /// The terms that are not zero, in descending order.
    pub fn relation(&self) -> Sparse {
        let terms =
            monomials(self.ambient, self.degree).rev().map(|m| (self.entries[self.place(&m)], m));
        Sparse::new(self.ambient, terms.map(|(c, m)| (m, c)))
    }

    /// Takes the remainder modulo a polynomial whose degree is not higher.
    pub fn reduce(&mut self, divisor: &Sparse, field: Field, ctx: &Context) -> Attempt<()> {
        let lead =
            divisor.coefficients().first().and_then(|&c| field.inv(c)).ok_or(Failure::Unlucky)?;
        let places: Vec<usize> = divisor.monomials().map(|m| self.place(&m)).collect();
        let factors: Vec<ExponentVector> =
            monomials(self.ambient, self.degree - divisor.degree() as usize).collect();
        for factor in factors.iter().rev() {
            ctx.check()?;
            let start = self.place(factor);
            let entries = &mut self.entries[start..];
            let quotient = field.neg(field.mul(entries[places[0]], lead));
            for (&place, &c) in places.iter().zip(divisor.coefficients()) {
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
    pub(super) fn transform(
        &mut self,
        axis: usize,
        slack: usize,
        matrix: &Triangular,
        lanes: &Lanes,
    ) {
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
pub(super) enum Triangular {
    Lower(Vec<Vec<Scalar>>),
    Upper(Vec<Vec<Scalar>>),
}

impl Triangular {
    /// From values at consecutive nodes to coefficients in Newton's basis.
    pub(super) fn differences(size: usize, lanes: &Lanes) -> Option<Self> {
        let field = lanes.field();
        let inverses = field.inverse_factorials(size)?;
        let entry = |i: usize, j: usize| {
            let weight = field.mul(inverses[j], inverses[i - j]);
            lanes.scalar(if (i - j) % 2 == 1 { field.neg(weight) } else { weight })
        };
        Some(Self::Lower((0..size).map(|i| (0..=i).map(|j| entry(i, j)).collect()).collect()))
    }

    /// From coefficients in Newton's basis for the nodes to those of the powers.
    pub(super) fn expansion(nodes: impl Iterator<Item = u64>, lanes: &Lanes) -> Self {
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
        lanes.sums(column.len(), |i| match self {
            Self::Lower(rows) => rows[i].iter().zip(column),
            Self::Upper(rows) => rows[i].iter().zip(&column[i..]),
        })
    }
}
