//! Dense matrices over a prime field.

use super::{Field, kernels};
use crate::base::{Context, Result, limits};

/// A matrix of residues, stored row by row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix {
    height: usize,
    width: usize,
    entries: Vec<u64>,
}

impl Matrix {
    /// A matrix with no rows yet.
    pub fn new(width: usize) -> Self {
        Self { height: 0, width, entries: Vec::new() }
    }

    /// The zero matrix, unless it would pass the size limit.
    pub fn zero(height: usize, width: usize) -> Result<Self> {
        limits::check_bytes("a matrix", 8.0 * height as f64 * width as f64)?;
        Ok(Self { height, width, entries: vec![0; height * width] })
    }

    pub fn from_rows<R: AsRef<[u64]>>(width: usize, rows: impl IntoIterator<Item = R>) -> Self {
        let mut matrix = Self::new(width);
        rows.into_iter().for_each(|row| matrix.push_row(row.as_ref()));
        matrix
    }

    /// Appends a row, padded with zeros.
    pub fn push_row(&mut self, row: &[u64]) {
        debug_assert!(row.len() <= self.width);
        self.height += 1;
        self.entries.extend_from_slice(row);
        self.entries.resize(self.height * self.width, 0);
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn row(&self, i: usize) -> &[u64] {
        &self.entries[i * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [u64] {
        &mut self.entries[i * self.width..][..self.width]
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[u64]> + ExactSizeIterator {
        (0..self.height).map(|i| self.row(i))
    }

    pub fn transposed(&self) -> Self {
        let entries = (0..self.width).flat_map(|j| self.rows().map(move |row| row[j])).collect();
        Self { height: self.width, width: self.height, entries }
    }

    /// The combination of the rows with the given weights.
    pub fn combine(&self, weights: &[u64], field: Field) -> Vec<u64> {
        let mut sum = vec![0; self.width];
        for (row, &weight) in self.rows().zip(weights).filter(|&(_, &weight)| weight != 0) {
            kernels::add_multiple(field, &mut sum, weight, row);
        }
        sum
    }

    /// Brings the matrix to reduced row echelon form, drops its zero rows, and returns the pivot
    /// columns. Gauss-Jordan elimination: rank times height times width operations.
    pub fn echelonize(&mut self, field: Field, ctx: &Context) -> Result<Vec<usize>> {
        let mut pivots = Vec::new();
        for column in 0..self.width {
            let rank = pivots.len();
            let found =
                (rank..self.height).find_map(|i| Some((i, field.inv(self.row(i)[column])?)));
            let Some((i, inverse)) = found else { continue };
            ctx.check()?;
            let mut pivot = self.row(i)[column..].to_vec();
            kernels::scale(field, &mut pivot, inverse);
            self.entries.copy_within(rank * self.width..(rank + 1) * self.width, i * self.width);
            for row in self.entries.chunks_exact_mut(self.width).filter(|row| row[column] != 0) {
                let factor = field.neg(row[column]);
                kernels::add_multiple(field, &mut row[column..], factor, &pivot);
            }
            self.row_mut(rank)[column..].copy_from_slice(&pivot);
            pivots.push(column);
        }
        self.height = pivots.len();
        self.entries.truncate(self.height * self.width);
        Ok(pivots)
    }

    /// A basis, as rows, of the vectors `v` with `self v = 0`. It is canonical: each row ends in
    /// a 1, where the other rows have 0, and the rows are ordered by that position.
    pub fn kernel(mut self, field: Field, ctx: &Context) -> Result<Self> {
        let pivots = self.echelonize(field, ctx)?;
        let mut kernel = Self::zero(self.width - pivots.len(), self.width)?;
        let free = (0..self.width).filter(|column| pivots.binary_search(column).is_err());
        for (i, column) in free.enumerate() {
            let vector = kernel.row_mut(i);
            vector[column] = 1;
            for (row, &pivot) in self.rows().zip(&pivots) {
                vector[pivot] = field.neg(row[column]);
            }
        }
        Ok(kernel)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    #[test]
    fn the_kernel_of_a_planted_rank() {
        let (field, mut rng) = (Field::new((1 << 50) - 27), Rng::from_seed(1));
        let mut random = |n: usize| (0..n).map(|_| field.random(&mut rng)).collect::<Vec<_>>();
        let basis = Matrix::from_rows(20, (0..13).map(|_| random(20)));
        let matrix = Matrix::from_rows(20, (0..30).map(|_| basis.combine(&random(13), field)));
        let kernel = matrix.clone().kernel(field, &Context::default()).unwrap();
        assert_eq!(kernel.height(), 7);
        assert!(kernel.rows().all(|v| matrix.rows().all(|row| kernels::dot(field, row, v) == 0)));
    }
}
