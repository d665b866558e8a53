//! Lists of monomials, stored so that all are evaluated at once.

use crate::modular::{Attempt, Failure, Field, kernels};
use crate::poly::{Poly, Var};

/// The exponents of some monomials, with a column for each variable.
pub(in crate::poly) struct Monomials {
    columns: Vec<Vec<u32>>,
    /// The greatest entry of each column.
    pub highs: Vec<u32>,
}

impl Monomials {
    /// The monomials of a polynomial, in one or more variables that include its own.
    pub fn of(poly: &Poly, vars: &[Var]) -> Self {
        let mut monomials = Self::with_capacity(vars.len(), poly.term_count());
        poly.terms.for_each_row(vars, |row| monomials.push(row));
        monomials
    }

    pub(super) fn with_capacity(vars: usize, count: usize) -> Self {
        let columns = (0..vars).map(|_| Vec::with_capacity(count)).collect();
        Self { columns, highs: vec![0; vars] }
    }

    pub(super) fn push(&mut self, row: &[u32]) {
        for ((column, high), &exponent) in self.columns.iter_mut().zip(&mut self.highs).zip(row) {
            column.push(exponent);
            *high = exponent.max(*high);
        }
    }

    pub(super) fn len(&self) -> usize {
        self.columns[0].len()
    }

    pub(super) fn column(&self, place: usize) -> &[u32] {
        &self.columns[place]
    }

    pub fn row(&self, term: usize) -> Vec<u32> {
        self.columns.iter().map(|column| column[term]).collect()
    }

    pub(super) fn reordered(&self, order: &[u32]) -> Self {
        let reorder = |column: &Vec<u32>| order.iter().map(|&term| column[term as usize]).collect();
        Self { columns: self.columns.iter().map(reorder).collect(), highs: self.highs.clone() }
    }

    /// The weighted degree of each.
    pub(super) fn grades(&self, weights: &[i32]) -> Vec<i64> {
        let mut grades = vec![0; self.len()];
        for (column, &weight) in self.columns.iter().zip(weights).filter(|&(_, &w)| w != 0) {
            for (grade, &exponent) in grades.iter_mut().zip(column) {
                *grade += i64::from(weight) * i64::from(exponent);
            }
        }
        grades
    }

    /// The weighted degree of each, less that of the last, with weights in a field.
    pub fn relative_grades(&self, weights: &[u64], field: Field) -> Vec<u64> {
        let term = |(column, &weight): (&Vec<u32>, &u64)| {
            (field.reduce_word(column[self.len() - 1].into()), weight)
        };
        let last = field.sum_of_products(self.columns.iter().zip(weights).map(term));
        let (mut grades, mut wide) = (vec![field.neg(last); self.len()], Vec::new());
        for (column, &weight) in self.columns.iter().zip(weights).filter(|&(_, &w)| w != 0) {
            wide.clear();
            wide.extend(column.iter().map(|&exponent| u64::from(exponent)));
            kernels::add_multiple(field, &mut grades, weight, &wide);
        }
        grades
    }

    /// The value of each at a point, over that of the last. It is unlucky if that is zero.
    pub fn relative_values(&self, point: &[u64], field: Field) -> Attempt<Vec<u64>> {
        let mut values = vec![1; self.len()];
        for (column, &x) in self.columns.iter().zip(point).filter(|&(_, &x)| x != 1) {
            field.multiply_by_powers(&mut values, x, column.iter().copied());
        }
        let inverse = field.inv(values[self.len() - 1]).ok_or(Failure::Unlucky)?;
        kernels::scale(field, &mut values, inverse);
        Ok(values)
    }
}
