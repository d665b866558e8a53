//! Polynomials in the generic parameters, from their values up to a common factor.

use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::lagrange;
use super::relation::{Attempt, Failure, Monomial};
use crate::base::{Context, Rng, limits};
use crate::modular::{Field, Matrix, UniPoly, kernels};

/// Values that each take so long are found on several threads.
const WORTH_THREADS: Duration = Duration::from_micros(200);

/// A polynomial in the parameters, with its monomials in ascending lexicographic order.
#[derive(Clone, Debug, Default)]
pub struct Sparse {
    pub monomials: Vec<Monomial>,
    pub coefficients: Vec<u64>,
}

impl Sparse {
    fn monomial_values(&self, point: &[u64], field: Field) -> Vec<u64> {
        let value = |monomial: &Monomial| {
            let powers = monomial.iter().zip(point).map(|(&e, &x)| field.pow(x, e.into()));
            powers.fold(1, |product, power| field.mul(product, power))
        };
        self.monomials.iter().map(value).collect()
    }

    fn value(&self, point: &[u64], field: Field) -> u64 {
        kernels::dot(field, &self.monomial_values(point, field), &self.coefficients)
    }
}

/// Recovers polynomials with no common factor from a function that gives their values divided by
/// that of the last one. The last one's leading coefficient is made 1.
///
/// This is Zippel's interpolation, one parameter at a time with the later ones held at a base
/// point. Along a line on which only the new parameter moves, rational reconstruction clears the
/// common denominator. The factor that is still open is fixed by the value at the base point,
/// which the previous stage knows. A stage takes as many lines as the longest entry has terms.
pub fn interpolate(
    count: usize,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
    ratios: impl Fn(&[u64], &mut Rng) -> Attempt<Vec<u64>> + Sync,
) -> Attempt<Vec<Sparse>> {
    let mut oracle = Oracle { ratios, field, is_slow: false, ctx };
    let base = oracle.random_point(count, rng);
    let constant = |c| Sparse { monomials: vec![Vec::new()], coefficients: vec![c] };
    let started = Instant::now();
    let mut entries: Vec<Sparse> = (oracle.ratios)(&base, rng)?.into_iter().map(constant).collect();
    oracle.is_slow = started.elapsed() > WORTH_THREADS;
    for stage in 0..count {
        entries = oracle.extend(&entries, &base, stage, rng)?;
    }

    let point = oracle.random_point(count, rng);
    let values: Vec<u64> = entries.iter().map(|entry| entry.value(&point, field)).collect();
    let mut wanted = (oracle.ratios)(&point, rng)?;
    kernels::scale(field, &mut wanted, values[values.len() - 1]);
    let lead = entries.last().and_then(|last| last.coefficients.last());
    let scale = lead.and_then(|&c| field.inv(c)).filter(|_| values == wanted);
    let scale = scale.ok_or(Failure::Unlucky)?;
    entries.iter_mut().for_each(|entry| kernels::scale(field, &mut entry.coefficients, scale));
    Ok(entries)
}

struct Oracle<'a, F> {
    ratios: F,
    field: Field,
    /// Whether to ask on several threads, which changes no result.
    is_slow: bool,
    ctx: &'a Context,
}

impl<F: Fn(&[u64], &mut Rng) -> Attempt<Vec<u64>> + Sync> Oracle<'_, F> {
    fn random_point(&self, count: usize, rng: &mut Rng) -> Vec<u64> {
        (0..count).map(|_| self.field.random_nonzero(rng)).collect()
    }

    /// Frees the parameter number `stage`.
    fn extend(
        &self,
        entries: &[Sparse],
        base: &[u64],
        stage: usize,
        rng: &mut Rng,
    ) -> Attempt<Vec<Sparse>> {
        let (field, last) = (self.field, entries.len() - 1);
        let ratio = self.random_point(stage, rng);
        let mut point = [&ratio, &base[stage..]].concat();
        let (mut lines, mut samples, mut bytes) = (Vec::new(), 3, 0.0);
        let count = entries.iter().map(|entry| entry.monomials.len()).max().unwrap_or(0) as u64;
        for done in 0..count {
            self.ctx.progress("interpolating in a parameter", done, Some(count));
            let line = self.along(&point, stage, &mut samples, rng)?;
            bytes += 8.0 * (samples * entries.len()) as f64;
            limits::check_bytes("the result", bytes)?;
            let at_base = line[last].evaluate(base[stage], field);
            let scale = field.div(entries[last].value(&point, field), at_base);
            let scale = scale.ok_or(Failure::Unlucky)?;
            lines.push(line.into_iter().map(|f| f.scaled(scale, field)).collect::<Vec<_>>());
            point.iter_mut().zip(&ratio).for_each(|(x, &r)| *x = field.mul(*x, r));
        }
        let solve = |(j, entry): (usize, &Sparse)| {
            let values: Vec<&UniPoly> = lines.iter().map(|line| &line[j]).collect();
            self.solve_vandermonde(entry, &ratio, &values)
        };
        entries.iter().enumerate().map(solve).collect()
    }

    /// The polynomial with the monomials of `known` times powers of one more parameter, from its
    /// values at the powers `ratio, ratio^2, ...`.
    fn solve_vandermonde(
        &self,
        known: &Sparse,
        ratio: &[u64],
        values: &[&UniPoly],
    ) -> Attempt<Sparse> {
        let field = self.field;
        let nodes = known.monomial_values(ratio, field);
        let basis = lagrange::basis(&nodes, field, self.ctx)?;
        let inverses = field.inv_all(&nodes).ok_or(Failure::Unlucky)?;
        let length = values.iter().map(|f| f.coefficients().len()).max().unwrap_or(0);
        let values = Matrix::from_rows(length, values.iter().map(|f| f.coefficients()));
        let mut result = Sparse::default();
        for ((monomial, row), inverse) in known.monomials.iter().zip(basis.rows()).zip(inverses) {
            self.ctx.check()?;
            for (c, e) in values.combine(row, field).into_iter().zip(0..).filter(|&(c, _)| c != 0) {
                result.monomials.push([&monomial[..], &[e]].concat());
                result.coefficients.push(field.mul(c, inverse));
            }
        }
        Ok(result)
    }

    /// The entries on the line through `point` on which parameter `stage` moves, up to a constant.
    /// `samples` is raised until it is enough.
    fn along(
        &self,
        point: &[u64],
        stage: usize,
        samples: &mut usize,
        rng: &mut Rng,
    ) -> Attempt<Vec<UniPoly>> {
        let field = self.field;
        let (mut nodes, mut rows) = (Vec::new(), Vec::new());
        loop {
            let fresh = (nodes.len()..*samples).map(|_| (field.random(rng), rng.fork()));
            let jobs: Vec<(u64, Rng)> = fresh.collect();
            nodes.extend(jobs.iter().map(|job| job.0));
            let ask = |(node, mut rng): (u64, Rng)| {
                (self.ratios)(&[&point[..stage], &[node], &point[stage + 1..]].concat(), &mut rng)
            };
            let answers: Vec<_> = if self.is_slow {
                jobs.into_par_iter().map(ask).collect()
            } else {
                jobs.into_iter().map(ask).collect()
            };
            rows.extend(answers.into_iter().collect::<Attempt<Vec<_>>>()?);
            let basis = lagrange::basis(&nodes, field, self.ctx)?;
            let weights = self.random_point(rows[0].len(), rng);
            let probe: Vec<u64> = rows.iter().map(|r| kernels::dot(field, r, &weights)).collect();
            let probe = UniPoly::new(basis.combine(&probe, field));
            let modulus = lagrange::vanishing(&nodes, field, self.ctx)?;
            let Some(denominator) = self.denominator(probe, modulus)? else {
                *samples += 1 + *samples / 4;
                continue;
            };
            for (row, &node) in rows.iter_mut().zip(&nodes) {
                kernels::scale(field, row, denominator.evaluate(node, field));
            }
            let columns = Matrix::from_rows(weights.len(), rows).transposed();
            let entry = |values| {
                self.ctx.check()?;
                Ok(UniPoly::new(basis.combine(values, field)))
            };
            return columns.rows().map(entry).collect();
        }
    }

    /// The denominator of a fraction congruent to `residue` whose degrees leave a value to spare.
    /// It shows in Euclid's algorithm as a quotient of degree two or more.
    fn denominator(&self, residue: UniPoly, modulus: UniPoly) -> Attempt<Option<UniPoly>> {
        let (mut a, mut b) = (modulus, residue);
        let (mut s, mut t) = (UniPoly::zero(), UniPoly::constant(1));
        let (mut best, mut gap) = (None, 1);
        while !b.is_zero() {
            self.ctx.check()?;
            let (q, r) = a.div_rem(&b, self.field);
            if q.degree() > gap {
                (best, gap) = (Some(t.clone()), q.degree());
            }
            let next = s.sub(&q.mul(&t, self.field), self.field);
            (a, b, s, t) = (b, r, t, next);
        }
        Ok(best)
    }
}
