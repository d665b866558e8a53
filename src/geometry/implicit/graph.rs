//! Many points of the graph at once, modulo a prime.

use super::family::Member;
use super::relation::{Attempt, Failure, Monomial};
use crate::base::{Context, Result, Rng, limits};
use crate::modular::{Field, Matrix, kernels};

/// Points of the graph, as a vector of values for each component and then for each variable.
pub struct Points {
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

impl Points {
    /// The points over random values of the variables.
    pub fn random(at: &Member, count: usize, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let values = |_| (0..count).map(|_| at.field.random(rng)).collect();
        Self::over(at, (0..at.dimension).map(values).collect(), ctx)
    }

    /// The points over the given values of each variable. It is unlucky if one is a pole.
    pub fn over(at: &Member, vars: Vec<Vec<u64>>, ctx: &Context) -> Attempt<Self> {
        let (field, count) = (at.field, vars[0].len());
        let table = |k: usize| {
            let exponents = at.form.iter().flatten().map(|term| term.exponent[k]);
            PowerTable::new(&vars[k % vars.len()], exponents, field)
        };
        let (tables, mut monomial) = ([table(0)?, table(1)?], vec![0; count]);
        let mut axes = vec![vec![0; count]; at.form.len()];
        for (values, terms) in axes.iter_mut().zip(&at.form) {
            ctx.check()?;
            for term in terms {
                monomial.copy_from_slice(tables[0].row(term.exponent[0]));
                if term.exponent[1] > 0 {
                    kernels::multiply(field, &mut monomial, tables[1].row(term.exponent[1]));
                }
                kernels::add_multiple(field, values, term.coefficient, &monomial);
            }
        }
        let inverses = axes.pop().and_then(|w| field.inv_all(&w)).ok_or(Failure::Unlucky)?;
        axes.iter_mut().for_each(|values| kernels::multiply(field, values, &inverses));
        axes.extend(vars);
        Ok(Self { field, axes })
    }

    /// The coordinates of the first point.
    pub fn first(&self) -> Vec<u64> {
        self.axes.iter().map(|values| values[0]).collect()
    }

    fn tables(&self, monomials: &[Monomial]) -> Result<Vec<PowerTable>> {
        let width = monomials.first().map_or(0, Vec::len);
        let exponents = |k: usize| monomials.iter().map(move |m| m[k]);
        (0..width).map(|k| PowerTable::new(&self.axes[k], exponents(k), self.field)).collect()
    }

    fn multiply(&self, values: &mut [u64], tables: &[PowerTable], exponents: &[u32]) {
        for (table, &e) in tables.iter().zip(exponents).filter(|&(_, &e)| e > 0) {
            kernels::multiply(self.field, values, table.row(e));
        }
    }

    /// The values of some monomials: a row for each point, and a column for each monomial.
    pub fn matrix(&self, monomials: &[Monomial], ctx: &Context) -> Result<Matrix> {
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
                self.multiply(column, &tables, monomial);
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
        for Group { others, terms } in &poly.groups {
            weights.clear();
            for &(exponent, term) in terms {
                weights.resize(exponent as usize, 0);
                weights.push(residues[term]);
            }
            let mut values = tables[0].rows.combine(&weights, field);
            self.multiply(&mut values, &tables[1..], others);
            kernels::add_multiple(field, &mut sum, 1, &values);
        }
        Ok(sum.iter().all(|&value| value == 0))
    }
}

/// The terms of a polynomial on the graph, as polynomials in the first coordinate. Each of these
/// is evaluated with one reduction.
pub struct Grouped {
    degrees: Vec<u32>,
    groups: Vec<Group>,
}

struct Group {
    /// The exponents of the other coordinates.
    others: Monomial,
    /// Ascending exponents of the first coordinate, each with the number of its term.
    terms: Vec<(u32, usize)>,
}

impl Grouped {
    pub fn new(rows: &[&[u32]]) -> Self {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_unstable_by_key(|&term| (&rows[term][1..], rows[term][0]));
        let group = |terms: &[usize]| Group {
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
