//! Projective changes of parameters, as integer matrices of size 2 or 3.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::base::{Context, Result};
use crate::poly::lattice::{self, CoefficientMatrix};
use crate::poly::{Poly, without_common_content};

/// New homogeneous parameters as integer combinations of the old ones, one in each row.
#[derive(Clone)]
pub struct Change(pub Vec<Vec<BigInt>>);

impl Change {
    pub fn identity(size: usize) -> Self {
        Self((0..size).map(|i| (0..size).map(|j| u8::from(i == j).into()).collect()).collect())
    }

    pub fn swap(size: usize, i: usize, j: usize) -> Self {
        let mut change = Self::identity(size);
        change.0.swap(i, j);
        change
    }

    /// The identity, but for one entry.
    pub fn with_entry(size: usize, [i, j]: [usize; 2], entry: i64) -> Self {
        let mut change = Self::identity(size);
        change.0[i][j] = entry.into();
        change
    }

    /// The changes to each lattice that has the prime index `p` in the present one, or the reverse.
    pub fn neighbours(size: usize, p: i64) -> Vec<Self> {
        let mut changes = Vec::new();
        for i in 0..size {
            for code in 0..p.pow(i as u32) {
                let mut by_row = Self::with_entry(size, [i, i], p);
                let mut by_column = by_row.clone();
                for j in 0..i {
                    let digit = code / p.pow(j as u32) % p - (p - 1) / 2;
                    by_row.0[i][j] = digit.into();
                    by_column.0[j][i] = digit.into();
                }
                changes.extend([by_row.adjugate(), by_column]);
            }
        }
        changes
    }

    /// The change after which the unit points are the given ones.
    pub fn to_frame(points: &[Vec<BigInt>]) -> Self {
        let size = points.len();
        Self((0..size).map(|i| points.iter().map(|point| point[i].clone()).collect()).collect())
            .adjugate()
    }

    /// The change of the parameters that acts as this one on their partial derivatives.
    pub fn dual(&self) -> Self {
        Self::to_frame(&self.0)
    }

    /// The change that makes independent integer polynomials a basis of all those in their span.
    ///
    /// The columns of their coefficients generate a lattice with a basis `T`, and this is `T^-1`.
    pub fn saturating(polys: &[Poly], ctx: &Context) -> Result<Self> {
        Ok(Self::to_frame(&lattice::hermite_form(&coefficients(polys).columns(), ctx)?))
    }

    /// The change that makes independent integer polynomials LLL-reduced, the shortest last. Unit
    /// vectors ride along through the reduction.
    pub fn reducing(polys: &[Poly], ctx: &Context) -> Result<Self> {
        let (size, matrix) = (polys.len(), coefficients(polys));
        let columns = matrix.columns();
        let weight = 8 + columns.iter().copied().flatten().map(BigInt::bits).max().unwrap_or(0) * 2;
        let row = |(i, unit): (usize, Vec<BigInt>)| {
            unit.into_iter().chain(columns.iter().map(|column| &column[i] << weight)).collect()
        };
        let mut rows: Vec<Vec<BigInt>> =
            Self::identity(size).0.into_iter().enumerate().map(row).collect();
        lattice::reduce(&mut rows, ctx)?;
        Ok(Self(rows.iter().rev().map(|row| row[..size].to_vec()).collect()))
    }

    /// The inverse up to a factor.
    pub fn adjugate(&self) -> Self {
        let m = &self.0;
        if let [[a, b], [c, d]] = &m.iter().map(Vec::as_slice).collect::<Vec<_>>()[..] {
            return Self(vec![vec![d.clone(), -b], vec![-c, a.clone()]]);
        }
        let at = |i: usize, j: usize| &m[i % 3][j % 3];
        let cofactor = |i: usize, j: usize| {
            at(j + 1, i + 1) * at(j + 2, i + 2) - at(j + 1, i + 2) * at(j + 2, i + 1)
        };
        Self((0..3).map(|i| (0..3).map(|j| cofactor(i, j)).collect()).collect())
    }

    /// Whether it is invertible.
    pub fn is_regular(&self) -> bool {
        let terms = self.0[0].iter().zip(self.adjugate().0).map(|(c, row)| c * &row[0]);
        !terms.sum::<BigInt>().is_zero()
    }

    pub fn apply(&self, polys: &[Poly]) -> Vec<Poly> {
        let rows = self.0.iter().map(|row| Poly::combination(polys, row.iter().cloned()));
        without_common_content(&rows.collect::<Vec<_>>())
    }
}

fn coefficients(polys: &[Poly]) -> CoefficientMatrix {
    CoefficientMatrix::of(&polys.chunks(1).collect::<Vec<_>>(), &[])
}
