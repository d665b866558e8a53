//! Polynomials modulo a prime that vanish on the graph of a parametrization.

use rustc_hash::FxHashMap;

use super::family::Member;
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
        kernels::dot(field, &values_at(&self.monomials, self.degree(), point, field), coefficients)
    }

    /// Tests other coefficients for these terms at a point of `at`, and scales the last to 1.
    pub fn confirm(&self, mut others: Vec<u64>, at: &Member, rng: &mut Rng) -> Attempt<Vec<u64>> {
        if self.value_with(&others, &at.sample(rng)?, at.field) != 0 {
            return Err(Failure::Refuted);
        }
        let scale = at.field.inv(others[self.len() - 1]).ok_or(Failure::Unlucky)?;
        kernels::scale(at.field, &mut others, scale);
        Ok(others)
    }
}

pub fn degree(monomial: &[u32]) -> usize {
    monomial.iter().sum::<u32>() as usize
}

/// The values of monomials whose exponents are at most `highest`.
fn values_at(monomials: &[Monomial], highest: usize, point: &[u64], field: Field) -> Vec<u64> {
    let tables: Vec<Vec<u64>> = point.iter().map(|&x| field.powers(x, highest + 1)).collect();
    let value = |monomial: &Monomial| {
        let powers = monomial.iter().zip(&tables).map(|(&e, table)| table[e as usize]);
        powers.reduce(|a, b| field.mul(a, b)).unwrap_or(1)
    };
    monomials.iter().map(value).collect()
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
    let highest = columns.iter().flatten().max().map_or(0, |&e| e as usize);
    let mut matrix = Matrix::zero(columns.len() + 1, columns.len())?;
    for i in 0..matrix.height() {
        ctx.check()?;
        let values = values_at(columns, highest, &at.sample(rng)?, at.field);
        matrix.row_mut(i).copy_from_slice(&values);
    }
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
