//! Polynomials modulo a prime.

use super::{Poly, Var};
use crate::modular::Field;

impl Poly {
    /// The coefficients modulo a prime, in the order of the terms; `None` if the prime divides
    /// the denominator of the content.
    pub fn residues(&self, field: Field) -> Option<Vec<u64>> {
        let content = field.reduce_fraction(&self.content)?;
        Some(
            self.integer_coefficients()
                .iter()
                .map(|c| field.mul(field.reduce(c), content))
                .collect(),
        )
    }

    /// The same, with each coefficient multiplied by its term's powers of `vars` at `values`.
    pub fn residues_at(&self, vars: &[Var], values: &[u64], field: Field) -> Option<Vec<u64>> {
        let mut residues = self.residues(field)?;
        if !vars.is_empty() {
            let tables: Vec<Vec<u64>> = values
                .iter()
                .map(|&x| field.powers(x, self.term_count().min(self.total_degree() as usize + 1)))
                .collect();
            for (residue, row) in residues.iter_mut().zip(self.exponents(vars).rows()) {
                for ((&e, table), &x) in row.iter().zip(&tables).zip(values) {
                    let power =
                        table.get(e as usize).copied().unwrap_or_else(|| field.pow(x, e.into()));
                    *residue = field.mul(*residue, power);
                }
            }
        }
        Some(residues)
    }

    /// The value modulo a prime. `vars` must include all the variables.
    pub fn value_mod(&self, vars: &[Var], values: &[u64], field: Field) -> Option<u64> {
        Some(
            self.residues_at(vars, values, field)?
                .into_iter()
                .fold(0, |sum, term| field.add(sum, term)),
        )
    }
}
