//! Polynomials modulo a prime that vanish on the graph of a parametrization.

use rustc_hash::FxHashMap;

use super::graph::ModularGraph;
use super::points::GraphPoints;
use crate::base::{Context, Rng};
use crate::modular::{Attempt, Failure, Matrix, Sparse, generically, kernels};

/// Exponents of the coordinates and then, where they occur, of the variables.
pub type ExponentVector = Vec<u32>;

/// The relation with these coefficients on ascending monomials.
pub fn on_columns(columns: &[ExponentVector], coefficients: &[u64]) -> Sparse {
    let terms = columns.iter().zip(coefficients.iter().copied());
    Sparse::new(columns[0].len(), terms.rev())
}

/// Whether the monomials of `known`, with these coefficients, sum to zero at a random point.
pub fn holds(
    known: &Sparse,
    coefficients: &[u64],
    at: &ModularGraph,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<bool> {
    let values = known.monomial_values(&at.random_point(rng, ctx)?, at.field);
    Ok(kernels::dot(at.field, &values, coefficients) == 0)
}

/// Other coefficients for the monomials of `known`, once they pass that test.
pub fn confirmed(
    known: &Sparse,
    others: Vec<u64>,
    at: &ModularGraph,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<Vec<u64>> {
    if holds(known, &others, at, rng, ctx)? { Ok(others) } else { Err(Failure::Refuted) }
}

pub fn degree(monomial: &[u32]) -> usize {
    monomial.iter().sum::<u32>() as usize
}

/// The number of monomials in so many variables, up to a degree.
pub fn monomial_count(variables: usize, degree: usize) -> usize {
    (1..=variables).fold(1, |count, k| count * (degree + k) / k)
}

/// All monomials in one or more coordinates up to a degree, ascending in the graded reverse
/// lexicographic order.
pub fn monomials(ambient: usize, degree: usize) -> impl DoubleEndedIterator<Item = ExponentVector> {
    (0..=degree as u32).flat_map(move |total| of_degree(ambient, total))
}

fn of_degree(ambient: usize, total: u32) -> Vec<ExponentVector> {
    if ambient == 1 {
        return vec![vec![total]];
    }
    let ending_in = |last: u32| {
        of_degree(ambient - 1, total - last)
            .into_iter()
            .map(move |row| [&row[..], &[last]].concat())
    };
    (0..=total).rev().flat_map(ending_in).collect()
}

/// The canonical basis of the combinations of `columns` that vanish at random points of the
/// graph, of which there is one more than columns.
///
/// Every true relation is in this space. Unlucky points can only add false ones.
pub fn null_space(
    columns: &[ExponentVector],
    at: &ModularGraph,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<Matrix> {
    let matrix = GraphPoints::random(at, columns.len() + 1, rng, ctx)?.matrix(columns, ctx)?;
    Ok(matrix.kernel(at.field, ctx)?)
}

/// The coefficients, for `at`, of relations with the same terms as `known`, one after another and
/// each with a leading 1. No lead may occur in another of them, and the other monomials must be
/// independent on the graph.
pub fn replay(
    known: &[Sparse],
    at: &ModularGraph,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<Vec<u64>> {
    let tails = known.iter().flat_map(|r| r.monomials().skip(1));
    let (mut places, mut columns) = (FxHashMap::default(), Vec::new());
    for monomial in tails.chain(known.iter().map(Sparse::lead)).map(|m| m.exponents()) {
        places.entry(monomial).or_insert_with(|| {
            columns.push(monomial.to_vec());
            columns.len() - 1
        });
    }
    let kernel = null_space(&columns, at, rng, ctx)?;
    if kernel.height() < known.len() {
        return Err(Failure::Refuted);
    }
    let mut coefficients = Vec::new();
    for (relation, row) in known.iter().zip(kernel.rows()) {
        let lead = row[places[relation.lead().exponents()]];
        generically(lead == 1 && kernel.height() == known.len())?;
        coefficients.extend(restrict(row, relation.monomials().map(|m| places[m.exponents()]))?);
    }
    Ok(coefficients)
}

/// The entries at the given places, outside which all should be zero.
pub fn restrict(entries: &[u64], places: impl Iterator<Item = usize>) -> Attempt<Vec<u64>> {
    let kept: Vec<u64> = places.map(|place| entries[place]).collect();
    let weight = |entries: &[u64]| entries.iter().filter(|&&c| c != 0).count();
    if weight(&kept) == weight(entries) { Ok(kept) } else { Err(Failure::Refuted) }
}
