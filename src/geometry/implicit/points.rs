//! Many points of the graph at once, modulo a prime.

use super::graph::ModularGraph;
use super::relation::ExponentVector;
use crate::base::{Context, Result, Rng, limits};
use crate::modular::{Attempt, Failure};
use crate::modular::{Field, Matrix, kernels};

/// Points of the graph, as a vector of values for each component and then for each variable.
pub struct GraphPoints {
    field: Field,
    axes: Vec<Vec<u64>>,
}

/// Some powers of all the values in a vector.
struct PowerTable {
    /// Ascending.
    exponents: Vec<u32>,
    rows: Matrix,
}

impl PowerTable {
    fn new(values: &[u64], exponents: impl Iterator<Item = u32>, field: Field) -> Result<Self> {
        let mut exponents: Vec<u32> = exponents.collect();
        exponents.sort_unstable();
        exponents.dedup();
        let mut rows = Matrix::zero(exponents.len(), values.len())?;
        let (mut power, mut reached) = (vec![1; values.len()], 0);
        for (i, &exponent) in exponents.iter().enumerate() {
            match exponent - reached {
                gap @ ..8 => (0..gap).for_each(|_| kernels::multiply(field, &mut power, values)),
                _ => power = values.iter().map(|&x| field.pow(x, exponent.into())).collect(),
            }
            rows.row_mut(i).copy_from_slice(&power);
            reached = exponent;
        }
        Ok(Self { exponents, rows })
    }

    fn place(&self, exponent: u32) -> usize {
        self.exponents.partition_point(|&e| e < exponent)
    }

    fn row(&self, exponent: u32) -> &[u64] {
        self.rows.row(self.place(exponent))
    }
}

/// Multiplies each value by a monomial at its point.
fn multiply(values: &mut [u64], tables: &[PowerTable], exponents: &[u32], field: Field) {
    for (table, &e) in tables.iter().zip(exponents).filter(|&(_, &e)| e > 0) {
        kernels::multiply(field, values, table.row(e));
    }
}

impl GraphPoints {
    /// The points over random values of the variables.
    pub fn random(at: &ModularGraph, count: usize, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let values = |_| at.field.random_vector(count, rng);
        Self::over(at, (0..at.dimension).map(values).collect(), ctx)
    }

    /// The points over the given values of each variable. It is unlucky if one is a pole.
    pub fn over(at: &ModularGraph, vars: Vec<Vec<u64>>, ctx: &Context) -> Attempt<Self> {
        let (field, count) = (at.field, vars[0].len());
        let table = |k: usize| PowerTable::new(&vars[k], at.monomials().map(|m| m[k]), field);
        let tables = (0..vars.len()).map(table).collect::<Result<Vec<_>>>()?;
        let (mut axes, mut powers) = (vec![vec![0; count]; at.form.len()], vec![0; count]);
        for (values, f) in axes.iter_mut().zip(&at.form) {
            ctx.check()?;
            for (monomial, &c) in f.terms() {
                powers.copy_from_slice(tables[0].row(monomial[0]));
                multiply(&mut powers, &tables[1..], &monomial[1..], field);
                kernels::add_multiple(field, values, c, &powers);
            }
        }
        let inverses = axes.pop().and_then(|w| field.inv_all(&w)).ok_or(Failure::Unlucky)?;
        axes.iter_mut().for_each(|values| kernels::multiply(field, values, &inverses));
        axes.extend(vars);
        Ok(Self { field, axes })
    }

    /// The points with these coordinates.
    pub fn of(points: &[Vec<u64>], field: Field) -> Self {
        let axis = |k: usize| points.iter().map(|point| point[k]).collect();
        Self { field, axes: (0..points[0].len()).map(axis).collect() }
    }

    /// The coordinates of the first point.
    pub fn first(&self) -> Vec<u64> {
        self.axes.iter().map(|values| values[0]).collect()
    }

    fn tables(&self, monomials: &[ExponentVector]) -> Result<Vec<PowerTable>> {
        let width = monomials.first().map_or(0, Vec::len);
        let exponents = |k: usize| monomials.iter().map(move |m| m[k]);
        (0..width).map(|k| PowerTable::new(&self.axes[k], exponents(k), self.field)).collect()
    }

    /// The values of some monomials: a row for each point, and a column for each monomial.
    pub fn matrix(&self, monomials: &[ExponentVector], ctx: &Context) -> Result<Matrix> {
        /// So many columns fill a cache line of each row.
        const STRIP: usize = 8;
        let count = self.axes[0].len();
        limits::check_bytes("a linear system", 16.0 * count as f64 * monomials.len() as f64)?;
        let (tables, mut matrix) = (self.tables(monomials)?, Matrix::zero(count, monomials.len())?);
        let mut columns = vec![0; STRIP * count];
        for (strip, first) in monomials.chunks(STRIP).zip((0..).step_by(STRIP)) {
            ctx.check()?;
            columns.fill(1);
            for (column, monomial) in columns.chunks_exact_mut(count).zip(strip) {
                multiply(column, &tables, monomial, self.field);
            }
            for i in 0..count {
                let entries = matrix.row_mut(i)[first..][..strip.len()].iter_mut();
                entries.enumerate().for_each(|(j, entry)| *entry = columns[j * count + i]);
            }
        }
        Ok(matrix)
    }

    /// Whether a polynomial is zero at all the points.
    pub fn are_roots(&self, poly: &Grouped, residues: &[u64]) -> Result<bool> {
        let (field, count) = (self.field, self.axes[0].len());
        let table =
            |(values, &degree): (&Vec<u64>, &u32)| PowerTable::new(values, 0..=degree, field);
        let tables = self.axes.iter().zip(&poly.degrees).map(table).collect::<Result<Vec<_>>>()?;
        let (mut sum, mut weights) = (vec![0; count], Vec::new());
        for TermGroup { others, terms } in &poly.groups {
            weights.clear();
            for &(exponent, term) in terms {
                weights.resize(exponent as usize, 0);
                weights.push(residues[term]);
            }
            let mut values = tables[0].rows.combine(&weights, field);
            multiply(&mut values, &tables[1..], others, field);
            kernels::add_multiple(field, &mut sum, 1, &values);
        }
        Ok(sum.iter().all(|&value| value == 0))
    }
}

/// The terms of a polynomial on the graph, as polynomials in the first coordinate. Each of these
/// is evaluated with one reduction.
pub struct Grouped {
    degrees: Vec<u32>,
    groups: Vec<TermGroup>,
}

struct TermGroup {
    /// The exponents of the other coordinates.
    others: ExponentVector,
    /// Ascending exponents of the first coordinate, each with the number of its term.
    terms: Vec<(u32, usize)>,
}

impl Grouped {
    pub fn new(rows: &[&[u32]]) -> Self {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_unstable_by_key(|&term| (&rows[term][1..], rows[term][0]));
        let group = |terms: &[usize]| TermGroup {
            others: rows[terms[0]][1..].to_vec(),
            terms: terms.iter().map(|&term| (rows[term][0], term)).collect(),
        };
        let degree = |k: usize| rows.iter().map(|row| row[k]).max().unwrap_or(0);
        Self {
            degrees: (0..rows.first().map_or(0, |row| row.len())).map(degree).collect(),
            groups: order.chunk_by(|&a, &b| rows[a][1..] == rows[b][1..]).map(group).collect(),
        }
    }
}
