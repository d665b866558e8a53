//! Polynomials modulo a prime that vanish on the graph of a parametrization.

use rustc_hash::FxHashMap;

use super::family::Member;
use super::graph::Points;
use crate::base::{Context, Error, Rng};
use crate::modular::{Field, Matrix, kernels};

/// Why a computation modulo one prime gave nothing.
#[derive(Debug)]
pub enum Failure {
    /// The prime or a random point was special. Another may work.
    Unlucky,
    /// What the first prime showed is not true of this one, so the first was the special one.
    Refuted,
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Failure {
    /// `None` where another try may work.
    pub fn settle<T>(attempt: Attempt<T>) -> Result<Option<T>, Error> {
        match attempt {
            Ok(value) => Ok(Some(value)),
            Err(Self::Unlucky | Self::Refuted) => Ok(None),
            Err(Self::Error(error)) => Err(error),
        }
    }
}

pub type Attempt<T> = Result<T, Failure>;

/// Exponents of the coordinates and then, where they occur, of the variables.
pub type Monomial = Vec<u32>;

/// A polynomial whose last term leads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Relation {
    pub monomials: Vec<Monomial>,
    pub coefficients: Vec<u64>,
}

impl Relation {
    /// Keeps the terms that are not zero.
    pub fn new(monomials: &[Monomial], coefficients: &[u64]) -> Self {
        let terms = monomials.iter().zip(coefficients).filter(|&(_, &c)| c != 0);
        let (monomials, coefficients) = terms.map(|(m, &c)| (m.clone(), c)).unzip();
        Self { monomials, coefficients }
    }

    pub fn len(&self) -> usize {
        self.monomials.len()
    }

    pub fn lead(&self) -> &Monomial {
        &self.monomials[self.len() - 1]
    }

    pub fn degree(&self) -> usize {
        self.monomials.iter().map(|m| degree(m)).max().unwrap_or(0)
    }

    pub fn vanishes_at(&self, point: &[u64], field: Field) -> bool {
        self.value_with(&self.coefficients, point, field) == 0
    }

    fn value_with(&self, coefficients: &[u64], point: &[u64], field: Field) -> u64 {
        let length = self.degree() + 1;
        let tables: Vec<Vec<u64>> = point.iter().map(|&x| field.powers(x, length)).collect();
        let mut terms = coefficients.to_vec();
        for (k, table) in tables.iter().enumerate().take(self.lead().len()) {
            let powers: Vec<u64> = self.monomials.iter().map(|m| table[m[k] as usize]).collect();
            kernels::multiply(field, &mut terms, &powers);
        }
        terms.into_iter().fold(0, |sum, term| field.add(sum, term))
    }

    /// Tests other coefficients for these terms at a point of `at`, and scales the last to 1.
    pub fn confirm(
        &self,
        others: Vec<u64>,
        at: &Member,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Vec<u64>> {
        if self.value_with(&others, &at.sample(rng, ctx)?, at.field) != 0 {
            return Err(Failure::Refuted);
        }
        monic(others, at.field)
    }
}

/// The multiple of some coefficients whose last is 1.
pub fn monic(mut coefficients: Vec<u64>, field: Field) -> Attempt<Vec<u64>> {
    let scale = coefficients.last().and_then(|&c| field.inv(c)).ok_or(Failure::Unlucky)?;
    kernels::scale(field, &mut coefficients, scale);
    Ok(coefficients)
}

pub fn degree(monomial: &[u32]) -> usize {
    monomial.iter().sum::<u32>() as usize
}

/// All monomials in two or three coordinates up to a degree, ascending in the graded reverse
/// lexicographic order.
pub fn monomials(ambient: usize, degree: usize) -> impl Iterator<Item = Monomial> {
    let layer = move |total: u32| {
        let heights = (0..=if ambient == 3 { total } else { 0 }).rev();
        heights.flat_map(move |k| (0..=total - k).map(move |i| [i, total - k - i, k]))
    };
    (0..=degree as u32).flat_map(layer).map(move |exponents| exponents[..ambient].to_vec())
}

/// The canonical basis of the combinations of `columns` that vanish at random points of the
/// graph, of which there is one more than columns.
///
/// Every true relation is in this space. Unlucky points can only add false ones.
pub fn null_space(
    columns: &[Monomial],
    at: &Member,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<Matrix> {
    let matrix = Points::random(at, columns.len() + 1, rng, ctx)?.matrix(columns, ctx)?;
    Ok(matrix.kernel(at.field, ctx)?)
}

/// The coefficients, for `at`, of relations with the same terms as `known`, one after another and
/// each with a leading 1. No lead may occur in another of them, and the other monomials must be
/// independent on the graph.
pub fn replay(known: &[Relation], at: &Member, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
    let tails = known.iter().flat_map(|r| &r.monomials[..r.len() - 1]);
    let (mut places, mut columns) = (FxHashMap::default(), Vec::new());
    for monomial in tails.chain(known.iter().map(Relation::lead)) {
        places.entry(monomial).or_insert_with(|| {
            columns.push(monomial.clone());
            columns.len() - 1
        });
    }
    let kernel = null_space(&columns, at, rng, ctx)?;
    if kernel.height() < known.len() {
        return Err(Failure::Refuted);
    }
    let mut coefficients = Vec::new();
    for (relation, row) in known.iter().zip(kernel.rows()) {
        if row[places[relation.lead()]] != 1 || kernel.height() > known.len() {
            return Err(Failure::Unlucky);
        }
        coefficients.extend(restrict(row, relation.monomials.iter().map(|m| places[m]))?);
    }
    Ok(coefficients)
}

/// The entries at the given places, outside which all should be zero.
pub fn restrict(entries: &[u64], places: impl Iterator<Item = usize>) -> Attempt<Vec<u64>> {
    let kept: Vec<u64> = places.map(|place| entries[place]).collect();
    let weight = |entries: &[u64]| entries.iter().filter(|&&c| c != 0).count();
    if weight(&kept) == weight(entries) { Ok(kept) } else { Err(Failure::Refuted) }
}
