//! The relations among the components, degree by degree.

use super::family::Member;
use super::relation::{self, Attempt, Monomial, Relation};
use crate::base::{Context, Rng};

/// The algorithm of Buchberger and Möller on random points of the image. It finds the reduced
/// Gröbner basis of the image's ideal, in the graded reverse lexicographic order, up to a degree.
///
/// A degree costs the cube of the number of monomials that are independent on the image.
pub struct Staircase {
    /// The monomials that no lead divides, in ascending order.
    standard: Vec<Monomial>,
    relations: Vec<Relation>,
    degree: usize,
}

impl Staircase {
    pub fn new(ambient: usize) -> Self {
        Self { standard: vec![vec![0; ambient]], relations: Vec::new(), degree: 0 }
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// A basis of the polynomial functions on the image, up to the present degree.
    pub fn standard(&self) -> &[Monomial] {
        &self.standard
    }

    pub fn relations(&self) -> &[Relation] {
        &self.relations
    }

    /// The standard monomials of the present degree.
    pub fn top(&self) -> &[Monomial] {
        &self.standard[self.standard.partition_point(|m| relation::degree(m) < self.degree)..]
    }

    /// Goes up one degree.
    pub fn climb(&mut self, at: &Member, rng: &mut Rng, ctx: &Context) -> Attempt<()> {
        let is_reduced = |m: &Monomial| !self.relations.iter().any(|r| divides(r.lead(), m));
        let fresh: Vec<Monomial> = multiples(self.top()).into_iter().filter(is_reduced).collect();
        let mut columns = std::mem::take(&mut self.standard);
        columns.extend(fresh);
        if at.ambient() == at.dimension {
            // A map of the plane has no relations.
            (self.standard, self.degree) = (columns, self.degree + 1);
            return Ok(());
        }
        let kernel = relation::null_space(&columns, at, rng, ctx)?;
        let found: Vec<Relation> = kernel.rows().map(|row| Relation::new(&columns, row)).collect();
        self.degree += 1;
        if found.iter().any(|r| relation::degree(r.lead()) < self.degree) {
            return Err(relation::Failure::Unlucky);
        }
        columns.retain(|m| found.iter().all(|r| r.lead() != m));
        self.standard = columns;
        self.relations.extend(found);
        Ok(())
    }
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// The products of a coordinate and one of some monomials of equal degree, in ascending order.
pub fn multiples(monomials: &[Monomial]) -> Vec<Monomial> {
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
