//! The relations among the components, degree by degree.

use super::graph::ModularGraph;
use super::relation::{self, ExponentVector};
use crate::base::{Context, Rng};
use crate::modular::{Attempt, Sparse, generically};

/// The algorithm of Buchberger and Möller on random points of the image. It finds the reduced
/// Gröbner basis of the image's ideal, in the graded reverse lexicographic order, up to a degree.
///
/// A degree costs the cube of the number of monomials that are independent on the image.
pub struct Staircase {
    /// The monomials that no lead divides, in ascending order.
    standard: Vec<ExponentVector>,
    relations: Vec<Sparse>,
    degree: usize,
    /// Whether the image fills its space, so that there are no relations.
    is_dense: bool,
}

impl Staircase {
    /// For an image of this dimension.
    pub fn new(ambient: usize, dimension: usize) -> Self {
        let is_dense = ambient == dimension;
        Self { standard: vec![vec![0; ambient]], relations: Vec::new(), degree: 0, is_dense }
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// A basis of the polynomial functions on the image, up to the present degree.
    pub fn standard(&self) -> &[ExponentVector] {
        &self.standard
    }

    pub fn relations(&self) -> &[Sparse] {
        &self.relations
    }

    /// The standard monomials of the present degree.
    pub fn top(&self) -> &[ExponentVector] {
        &self.standard[self.standard.partition_point(|m| relation::degree(m) < self.degree)..]
    }

    /// Goes up one degree.
    pub fn climb(&mut self, at: &ModularGraph, rng: &mut Rng, ctx: &Context) -> Attempt<()> {
        let is_reduced = |m: &ExponentVector| !Sparse::any_lead_divides(&self.relations, m);
        let fresh: Vec<ExponentVector> =
            multiples(self.top()).into_iter().filter(is_reduced).collect();
        let mut columns = std::mem::take(&mut self.standard);
        columns.extend(fresh);
        if self.is_dense {
            (self.standard, self.degree) = (columns, self.degree + 1);
            return Ok(());
        }
        let kernel = relation::null_space(&columns, at, rng, ctx)?;
        let found: Vec<Sparse> =
            kernel.rows().map(|row| relation::on_columns(&columns, row)).collect();
        self.degree += 1;
        generically(found.iter().all(|r| r.degree() as usize == self.degree))?;
        columns.retain(|m| found.iter().all(|r| r.lead().exponents() != m));
        self.standard = columns;
        self.relations.extend(found);
        Ok(())
    }
}

/// The products of a coordinate and one of some monomials of equal degree, in ascending order.
pub fn multiples(monomials: &[ExponentVector]) -> Vec<ExponentVector> {
    let mut products = Vec::new();
    for monomial in monomials {
        for i in 0..monomial.len() {
            let mut product = monomial.clone();
            product[i] += 1;
            products.push(product);
        }
    }
    products.sort_unstable_by(|a, b| b.iter().rev().cmp(a.iter().rev()));
    products.dedup();
    products
}
