//! Polynomials in some parameters, from their values up to common factors.

use std::ops::Range;
use std::time::{Duration, Instant};

use super::{
    Attempt, Evaluation, Failure, Field, Matrix, Nodes, Sparse, UniPoly, generically, kernels,
};
use crate::base::{Context, Rng, Unit, limits, parallel};

/// Values that each take so long are found on several threads. It is an estimate of the time to
/// wake them: for a cubic surface with a parameter, always and never both took 30 ms on two cores.
const WORTH_THREADS: Duration = Duration::from_micros(200);

/// A vector of polynomials that is known by its values, each group of entries up to a factor.
pub struct BlackBox<'a> {
    /// The values at a point, with the first of each group scaled to 1.
    pub ratios: &'a Evaluation<'a, [u64], Vec<u64>>,
    /// Consecutive places, whose entries have no common factor.
    pub groups: &'a [Range<usize>],
    pub field: Field,
    pub ctx: &'a Context,
}

/// How the values on a line are asked for. Neither changes a result.
struct Sampling {
    /// As many as were enough for the last line.
    count: usize,
    is_parallel: bool,
}

impl BlackBox<'_> {
    /// The polynomials in `count` parameters, with their terms in descending lexicographic order.
    /// The first of each group is monic. They are checked at one more point.
    ///
    /// This is Zippel's interpolation, one parameter at a time with the later ones held at a base
    /// point. Along a line on which only the new parameter moves, rational reconstruction clears a
    /// group's common denominator. The factor that is still open is fixed by the value at the base
    /// point, which the previous stage knows. A stage takes as many lines as the longest entry has
    /// terms, and a line about twice the degree in values.
    pub fn interpolate(&self, count: usize, rng: &mut Rng) -> Attempt<Vec<Sparse>> {
        let (field, base, started) = (self.field, self.random_point(count, rng), Instant::now());
        let constant = |c| Sparse::new(0, [([0; 0], c)]);
        let mut entries: Vec<Sparse> =
            (self.ratios)(&base, rng)?.into_iter().map(constant).collect();
        let is_parallel = started.elapsed() > WORTH_THREADS;
        for stage in 0..count {
            entries =
                self.extend(&entries, &base, stage, Sampling { count: 3, is_parallel }, rng)?;
        }

        let point = self.random_point(count, rng);
        let values: Vec<u64> = entries.iter().map(|entry| entry.value(&point, field)).collect();
        let mut wanted = (self.ratios)(&point, rng)?;
        for group in self.groups {
            kernels::scale(field, &mut wanted[group.clone()], values[group.start]);
            let lead = entries[group.start].coefficients().first();
            let scale = lead.and_then(|&c| field.inv(c)).ok_or(Failure::Unlucky)?;
            for entry in &mut entries[group.clone()] {
                kernels::scale(field, entry.coefficients_mut(), scale);
            }
        }
        generically(values == wanted).map(|()| entries)
    }

    fn random_point(&self, count: usize, rng: &mut Rng) -> Vec<u64> {
        (0..count).map(|_| self.field.random_nonzero(rng)).collect()
    }

    /// Frees the parameter number `stage`.
    fn extend(
        &self,
        entries: &[Sparse],
        base: &[u64],
        stage: usize,
        mut sampling: Sampling,
        rng: &mut Rng,
    ) -> Attempt<Vec<Sparse>> {
        let (field, ratio) = (self.field, self.random_point(stage, rng));
        let mut point = [&ratio, &base[stage..]].concat();
        let (mut lines, mut bytes) = (Vec::new(), 0.0);
        let count = entries.iter().map(Sparse::term_count).max().unwrap_or(0) as u64;
        let progress = self.ctx.task("interpolating in a parameter", Unit::Point);
        for done in 0..count {
            progress.report(done, Some(count));
            let mut line = self.along(&point, stage, &mut sampling, rng)?;
            bytes += 8.0 * (sampling.count * entries.len()) as f64;
            limits::check_bytes("the result", bytes)?;
            for group in self.groups {
                let at_base = line[group.start].evaluate(base[stage], field);
                let scale = field.div(entries[group.start].value(&point, field), at_base);
                let scale = scale.ok_or(Failure::Unlucky)?;
                line[group.clone()]
                    .iter_mut()
                    .for_each(|f| *f = std::mem::take(f).scaled(scale, field));
            }
            lines.push(line);
            kernels::multiply(field, &mut point, &ratio);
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
        let (field, ctx) = (self.field, self.ctx);
        let nodes = Nodes::new(&known.monomial_values(ratio, field), field, ctx)?;
        let inverses = field.inv_all(nodes.points()).ok_or(Failure::Unlucky)?;
        let values = &values[..known.term_count()];
        let length = values.iter().map(|f| f.coefficients().len()).max().unwrap_or(0);
        let values = Matrix::from_rows(length, values.iter().map(|f| f.coefficients()));
        let mut terms = Vec::new();
        for ((monomial, row), inverse) in
            known.monomials().zip(nodes.matrix(ctx)?.transposed().rows()).zip(inverses)
        {
            ctx.check()?;
            terms.extend(values.combine(row, field).into_iter().enumerate().rev().map(|(e, c)| {
                (monomial.exponents().iter().copied().chain([e as u32]), field.mul(c, inverse))
            }));
        }
        Ok(Sparse::new(known.width() + 1, terms))
    }

    /// The entries on the line through `point` on which parameter `stage` moves, each group up to
    /// a constant. A random combination of a group's ratios has their common denominator.
    fn along(
        &self,
        point: &[u64],
        stage: usize,
        sampling: &mut Sampling,
        rng: &mut Rng,
    ) -> Attempt<Vec<UniPoly>> {
        let (field, ctx) = (self.field, self.ctx);
        let (mut points, mut rows) = (Vec::new(), Vec::new());
        loop {
            let fresh = (points.len()..sampling.count).map(|_| (field.random(rng), rng.fork()));
            let jobs: Vec<(u64, Rng)> = fresh.collect();
            points.extend(jobs.iter().map(|job| job.0));
            let answers = parallel::map(sampling.is_parallel, jobs.len(), |k| {
                let (x, mut rng) = jobs[k].clone();
                (self.ratios)(&[&point[..stage], &[x], &point[stage + 1..]].concat(), &mut rng)
            });
            rows.extend(answers.into_iter().collect::<Attempt<Vec<_>>>()?);
            let nodes = Nodes::new(&points, field, ctx)?;
            let weights = self.random_point(rows[0].len(), rng);
            let denominator = |group: &Range<usize>| {
                let probe = |row: &Vec<u64>| kernels::dot(field, &row[group.clone()], &weights);
                let probe = nodes.interpolate(&rows.iter().map(probe).collect::<Vec<_>>(), ctx)?;
                self.denominator(probe, nodes.product().clone())
            };
            let Some(denominators) =
                self.groups.iter().map(denominator).collect::<Attempt<Option<Vec<_>>>>()?
            else {
                sampling.count += 1 + sampling.count / 4;
                continue;
            };
            for (group, denominator) in self.groups.iter().zip(denominators) {
                for (row, value) in rows.iter_mut().zip(nodes.evaluate(&denominator, ctx)?) {
                    kernels::scale(field, &mut row[group.clone()], value);
                }
            }
            let basis = nodes.matrix(ctx)?.transposed();
            let entry = |values| ctx.check().map(|()| UniPoly::new(basis.combine(values, field)));
            let columns = Matrix::from_rows(weights.len(), rows).transposed();
            return columns.rows().map(|values| Ok(entry(values)?)).collect();
        }
    }

    /// The denominator of a fraction congruent to `residue` whose degrees leave a value to spare.
    /// It shows in Euclid's algorithm as a quotient of degree two or more.
    fn denominator(&self, residue: UniPoly, modulus: UniPoly) -> Attempt<Option<UniPoly>> {
        generically(!residue.is_zero())?;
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
