//! Dense polynomials in two variables.

use super::{Field, UniPoly, kernels};
use crate::base::{Context, Result, Rng, limits};

/// A polynomial in `t1` and `t2`, as its coefficients of the powers of `t2`, with no zero on top.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BiPoly(Vec<UniPoly>);

impl BiPoly {
    /// The sum of some terms, each with its one or two exponents.
    pub fn sum(
        terms: impl Iterator<Item = (impl AsRef<[u32]>, u64)>,
        degrees: [u32; 2],
        field: Field,
    ) -> Result<Self> {
        let [width, height] = degrees.map(|degree| degree as usize + 1);
        limits::check_bytes("the dense form of a polynomial", 64.0 * width as f64 * height as f64)?;
        let mut rows = vec![vec![0; width]; height];
        for (exponents, c) in terms {
            let exponents = exponents.as_ref();
            let sum = &mut rows[exponents.get(1).map_or(0, |&j| j as usize)][exponents[0] as usize];
            *sum = field.add(*sum, c);
        }
        Ok(Self::new(rows.into_iter().map(UniPoly::new).collect()))
    }

    pub fn new(mut rows: Vec<UniPoly>) -> Self {
        while rows.last().is_some_and(UniPoly::is_zero) {
            rows.pop();
        }
        Self(rows)
    }

    /// The coefficients of `1, t2, t2^2, ...`.
    pub fn rows(&self) -> &[UniPoly] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn first_degree(&self) -> usize {
        self.0.iter().map(UniPoly::degree).max().unwrap_or(0)
    }

    pub fn second_degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn total_degree(&self) -> usize {
        let rows = self.0.iter().enumerate().filter(|(_, row)| !row.is_zero());
        rows.map(|(j, row)| j + row.degree()).max().unwrap_or(0)
    }

    /// The polynomial in `t2` that is left at a value of `t1`.
    pub fn at_first(&self, t1: u64, field: Field) -> UniPoly {
        let powers = field.powers(t1, self.first_degree() + 1);
        UniPoly::new(
            self.0.iter().map(|row| kernels::dot(field, row.coefficients(), &powers)).collect(),
        )
    }

    pub fn evaluate(&self, [t1, t2]: [u64; 2], field: Field) -> u64 {
        self.at_first(t1, field).evaluate(t2, field)
    }

    /// Adds `factor t2^shift other`.
    pub fn add_multiple(&mut self, factor: u64, shift: usize, other: &Self, field: Field) {
        let mut rows = std::mem::take(&mut self.0);
        rows.resize(rows.len().max(other.0.len() + shift), UniPoly::zero());
        for (row, term) in rows[shift..].iter_mut().zip(&other.0) {
            *row = row.add_multiple(factor, term, field);
        }
        *self = Self::new(rows);
    }

    pub fn mul(&self, other: &Self, field: Field) -> Self {
        let mut rows = vec![UniPoly::zero(); self.0.len() + other.0.len()];
        for (j, a) in self.0.iter().enumerate() {
            for (row, b) in rows[j..].iter_mut().zip(&other.0) {
                *row = row.add(&a.mul(b, field), field);
            }
        }
        Self::new(rows)
    }

    /// A random linear combination.
    pub fn random_member<'a>(
        polys: impl IntoIterator<Item = &'a Self>,
        field: Field,
        rng: &mut Rng,
    ) -> Self {
        let mut sum = Self::default();
        for poly in polys {
            sum.add_multiple(field.random_nonzero(rng), 0, poly, field);
        }
        sum
    }

    /// The polynomial with its variables exchanged.
    pub fn transposed(&self) -> Self {
        let column = |i| UniPoly::new(self.0.iter().map(|row| row.coefficient(i)).collect());
        Self::new((0..=self.first_degree()).map(column).collect())
    }

    /// The polynomial at `(t1 + c t2, t2)`, by Horner's rule on each homogeneous part.
    pub fn sheared(&self, c: u64, field: Field, ctx: &Context) -> Result<Self> {
        let degree = self.total_degree();
        limits::check_bytes("the dense form of a polynomial", 32.0 * (degree as f64).powi(2))?;
        let mut rows: Vec<Vec<u64>> = (0..=degree).map(|j| vec![0; degree + 1 - j]).collect();
        for k in 0..=degree {
            ctx.check()?;
            let mut part: Vec<u64> =
                (0..=k).map(|i| self.0.get(k - i).map_or(0, |row| row.coefficient(i))).collect();
            for start in 0..k {
                for i in (start..k).rev() {
                    part[i] = field.mul_add(part[i + 1], c, part[i]);
                }
            }
            for (i, coefficient) in part.into_iter().enumerate() {
                rows[k - i][i] = coefficient;
            }
        }
        Ok(Self::new(rows.into_iter().map(UniPoly::new).collect()))
    }

    /// The derivative in `t1` for 0, and in `t2` for 1.
    pub fn partial_derivative(&self, var: usize, field: Field) -> Self {
        if var == 0 {
            return Self::new(self.0.iter().map(|row| row.derivative(field)).collect());
        }
        let lowered = |(row, j): (&UniPoly, u64)| row.clone().scaled(field.reduce_word(j), field);
        Self::new(self.0.iter().zip(0..).skip(1).map(lowered).collect())
    }

    /// The polynomial in `t1` that is left on a line `t2 = line(t1)`.
    pub fn on_line(&self, line: &UniPoly, field: Field) -> UniPoly {
        self.0.iter().rfold(UniPoly::zero(), |sum, row| sum.mul(line, field).add(row, field))
    }
}
