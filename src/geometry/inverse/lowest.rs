//! An inverse of the lowest degree, as a null space.

use crate::base::{Context, Rng, Unit};
use crate::geometry::implicit::graph::ModularGraph;
use crate::geometry::implicit::lifting::Plan;
use crate::geometry::implicit::relation::{self, ExponentVector};
use crate::geometry::implicit::staircase::Staircase;
use crate::modular::{Attempt, Failure, Sparse};

/// A relation `B(x) v - A(x)` for one variable `v`, with `A` and `B` of the lowest degree.
pub struct Lowest([Sparse; 1]);

/// The monomial in the coordinates and the variables that is `monomial`, times a variable if one
/// is given.
pub fn on_graph(monomial: &[u32], at: &ModularGraph, var: Option<usize>) -> ExponentVector {
    let powers = (0..at.dimension).map(|k| u32::from(var == Some(k)));
    monomial.iter().copied().chain(powers).collect()
}

impl Lowest {
    /// `A` and `B` are made of standard monomials, so that `B` does not vanish on the image. The
    /// unknowns ascend by degree, so one null space shows the lowest degree up to its own, and each
    /// try has about half as many again. `None` once there would be more than `budget` unknowns.
    pub fn survey(
        at: &ModularGraph,
        var: usize,
        budget: usize,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Option<Self>> {
        let (mut staircase, mut tried) = (Staircase::new(at.ambient(), at.dimension), 0);
        let progress = ctx.task("inverse of lowest degree", Unit::Degree);
        loop {
            progress.report(staircase.degree() as u64, None);
            staircase.climb(at, rng, ctx)?;
            let (size, growth) = (staircase.standard().len(), staircase.top().len());
            let is_last = 2 * (size + growth) >= budget;
            if is_last || 2 * size >= 3 * tried {
                let found = Self::among(staircase.standard(), at, var, rng, ctx)?;
                if is_last || found.is_some() {
                    return Ok(found);
                }
                tried = size;
            }
        }
    }

    /// The simplest of the basic solutions.
    fn among(
        standard: &[ExponentVector],
        at: &ModularGraph,
        var: usize,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Option<Self>> {
        let mut columns = Vec::with_capacity(2 * standard.len());
        for layer in standard.chunk_by(|a, b| relation::degree(a) == relation::degree(b)) {
            for factor in [None, Some(var)] {
                columns.extend(layer.iter().map(|m| on_graph(m, at, factor)));
            }
        }
        let kernel = relation::null_space(&columns, at, rng, ctx)?;
        let solutions = kernel.rows().map(|row| relation::on_columns(&columns, row));
        match solutions.map(|r| (Simplicity::of(&r, at, var), r)).min_by_key(|(size, _)| *size) {
            Some((Simplicity { denominator_degree: None, .. }, _)) => Err(Failure::Unlucky),
            found => Ok(found.map(|(_, relation)| Self([relation]))),
        }
    }
}

/// What makes an inverse simple, the weightiest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Simplicity {
    degree: Option<usize>,
    terms: usize,
    /// `None` for a false relation, in which the variable does not occur.
    denominator_degree: Option<usize>,
    numerator_terms: usize,
    sum_of_degrees: usize,
}

impl Simplicity {
    fn of(relation: &Sparse, at: &ModularGraph, var: usize) -> Self {
        let degrees = |power: u32| {
            let terms = relation.monomials().filter(move |m| m[at.ambient() + var] == power);
            terms.map(|m| relation::degree(&m[..at.ambient()]))
        };
        Self {
            degree: degrees(0).chain(degrees(1)).max(),
            terms: relation.term_count(),
            denominator_degree: degrees(1).max(),
            numerator_terms: degrees(0).count(),
            sum_of_degrees: degrees(0).chain(degrees(1)).sum(),
        }
    }
}

impl Plan for Lowest {
    fn relations(&self) -> &[Sparse] {
        &self.0
    }
}
