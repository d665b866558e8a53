//! Generators of the ideal of a curve, modulo primes.

use rustc_hash::FxHashMap;

use super::graph::ModularGraph;
use super::lifting::Plan;
use super::relation::ExponentVector;
use super::staircase::{Staircase, multiples};
use crate::base::{Context, Rng, Unit};
use crate::geometry::Step;
use crate::modular::{Attempt, Failure, Sparse};
use crate::modular::{Field, Matrix};

/// Redundant generators are not looked for in a matrix with more entries.
const LARGEST_MATRIX: usize = 1 << 23;

/// A minimal set of generators for the ideal of the projective closure, on a first prime.
pub struct Generators {
    relations: Vec<Sparse>,
    /// The degree up to which all relations were found.
    bound: usize,
}

impl Generators {
    /// For a curve of the given degree `D`, which spans `r` dimensions.
    ///
    /// By Castelnuovo's lemma, the ideal of the `D` points on a generic hyperplane is generated in
    /// degrees up to `m = ceil((D - 1) / (r - 1)) + 1`. If exactly `D` monomials of a degree
    /// `k >= m` are standard, the curve's ideal restricts onto that of the points in degree `k`,
    /// hence in all higher ones, and so it needs no generator above `k`. This happens by
    /// `k = D - r + 2` (Gruson, Lazarsfeld and Peskine).
    pub fn survey(at: &ModularGraph, degree: usize, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let mut staircase = Staircase::new(at.ambient(), 1);
        staircase.climb(at, rng, ctx)?;
        let span = staircase.top().len();
        let least = if span > 1 { (degree - 1).div_ceil(span - 1) + 1 } else { 1 };
        let progress = ctx.task("relations on the curve", Unit::Degree);
        while staircase.degree() < least || staircase.top().len() != degree {
            if staircase.degree() + span > degree + 2 {
                return Err(Failure::Unlucky);
            }
            progress.report(staircase.degree() as u64, None);
            staircase.climb(at, rng, ctx)?;
        }
        let mut relations = Vec::new();
        for layer in staircase.relations().chunk_by(|a, b| a.degree() == b.degree()) {
            relations.extend(needed(layer, &relations, at.field, ctx)?);
        }
        Ok(Self { relations, bound: staircase.degree() })
    }

    /// What was done, for a reader.
    pub fn step(&self, degree: usize) -> Step {
        let (bound, count) = (self.bound, self.relations.len());
        Step::new(format!(
            "The polynomials up to a given degree that vanish on P are the solutions of a linear system. The curve has degree {degree}, and by the number of solutions its ideal needs no generator of degree above {bound}. Without the combinations of multiples of lower ones, {count} are left."
        ))
    }
}

/// The shortest among relations of one degree that, with multiples of `lower` up to that degree,
/// span them all.
fn needed(layer: &[Sparse], lower: &[Sparse], field: Field, ctx: &Context) -> Attempt<Vec<Sparse>> {
    // The lead of a linear relation occurs in no other, so it is of no help.
    let (linear, lower): (Vec<&Sparse>, Vec<&Sparse>) = lower.iter().partition(|r| r.degree() == 1);
    let is_free =
        |m: &ExponentVector| linear.iter().all(|r| r.lead().iter().zip(m).all(|(a, b)| a * b == 0));
    let one = vec![0; layer[0].lead().len()];
    let mut columns: Vec<(ExponentVector, &Sparse)> = Vec::new();
    for relation in lower {
        let next = |factors: &Vec<ExponentVector>| {
            Some(multiples(factors).into_iter().filter(is_free).collect())
        };
        let factors = std::iter::successors(Some(vec![one.clone()]), next);
        let factors = factors.take((layer[0].degree() - relation.degree()) as usize + 1).flatten();
        columns.extend(factors.map(|factor| (factor, relation)));
        if columns.len().pow(2) > LARGEST_MATRIX {
            return Ok(layer.to_vec());
        }
    }
    let first = columns.len();
    columns.extend(layer.iter().map(|relation| (one.clone(), relation)));
    columns[first..].sort_by_key(|(_, relation)| relation.term_count());

    let (mut rows, mut matrix) =
        (FxHashMap::<ExponentVector, usize>::default(), Matrix::new(columns.len()));
    for (column, (factor, relation)) in columns.iter().enumerate() {
        ctx.check()?;
        for (monomial, &c) in relation.terms() {
            let product = monomial.iter().zip(factor).map(|(a, b)| a + b).collect();
            let row = *rows.entry(product).or_insert_with(|| {
                matrix.push_row(&[]);
                matrix.height() - 1
            });
            matrix.row_mut(row)[column] = c;
        }
        if matrix.height() * matrix.width() > LARGEST_MATRIX {
            return Ok(layer.to_vec());
        }
    }
    let pivots = matrix.echelonize(field, ctx)?.into_iter().filter(|&column| column >= first);
    Ok(pivots.map(|column| columns[column].1.clone()).collect())
}

impl Plan for Generators {
    fn relations(&self) -> &[Sparse] {
        &self.relations
    }
}
