//! The linear algebra of a run of F4, which is recorded once and replayed for other primes.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::builder::{Builder, Hasher, Rule};
use super::matrix::{LANES, Macaulay};
use crate::base::{Context, Result, Rng, limits};
use crate::modular::{Field, Matrix, Monomial, Order, Sparse, kernels};

/// A rank is believed when random combinations would have raised it with all but `2^-CONFIDENCE`.
const CONFIDENCE: u32 = 48;
/// A longer record is dropped, and each prime then builds its own matrices.
const MAX_RECORD_BYTES: usize = limits::MAX_BYTES as usize;

/// A record is pruned once primes with so many bits in all have agreed with it, which are four. That
/// costs about two replays. With the 22 primes of cyclic-7, a basis took 0.55 s with it and
/// 0.66 s without.
const BITS_TO_PRUNE: u32 = 190;

/// What is asked of a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// The reduced echelon form of the remainders.
    Echelon,
    /// Each remainder, as the tail of a rule.
    Remainders,
}

/// A matrix, with the columns that were not zero in each row of its result.
#[derive(Clone)]
struct Step {
    matrix: Macaulay,
    goal: Goal,
    supports: Vec<Vec<u32>>,
}

/// The coefficients of all rules, modulo one prime.
struct Pool<'a> {
    residues: Vec<u64>,
    field: Field,
    rng: Rng,
    ctx: &'a Context,
}

impl<'a> Pool<'a> {
    /// The first residue is 1, for rows that are a bare monomial.
    fn new(inputs: &[Sparse], field: Field, ctx: &'a Context) -> Self {
        let mut residues = vec![1];
        for f in inputs {
            let (start, lead) = (residues.len(), f.coefficients()[0]);
            residues.extend(f.coefficients());
            kernels::scale(field, &mut residues[start..], field.inv(field.neg(lead)).unwrap_or(0));
        }
        Self { residues, field, rng: Rng::from_seed(field.prime()), ctx }
    }

    /// The rows that a goal asks for. Their number is likely to be `expected`.
    ///
    /// Most sources reduce to zero, so random combinations of them are reduced in their place, until
    /// some add nothing to the rank (Steel; Monagan and Pearce, 2015). While the rank is not reached,
    /// a combination adds nothing with a chance of `1/p` at most.
    fn rows(&mut self, matrix: &Macaulay, goal: Goal, expected: usize) -> Result<Matrix> {
        let Self { ref residues, field, ref mut rng, ctx } = *self;
        if goal == Goal::Remainders {
            return matrix.remainders_of(&Vec::from_iter(0..matrix.sources), residues, field, ctx);
        }
        let mut rows = Matrix::new(matrix.free);
        let (spare, mut tried) = (CONFIDENCE.div_ceil(field.prime().ilog2()) as usize, 0);
        rows.echelonize_batches(field, ctx, &mut |_, rank| {
            if rank == matrix.sources || tried >= rank + spare {
                return Ok(None);
            }
            let wanted = matrix.sources.min(expected.max(rank) + spare);
            let count = wanted.saturating_sub(tried).clamp(1, LANES);
            tried += count;
            matrix.remainders(count, |_, _| field.random(rng), residues, field, ctx).map(Some)
        })?;
        Ok(rows)
    }

    /// Appends the rule that a row gives. Returns whether the row is zero outside `support`.
    fn push(&mut self, row: &[u64], support: &[u32], goal: Goal) -> Result<bool> {
        let (field, entries) = (self.field, support.iter().map(|&column| row[column as usize]));
        let nonzero = entries.clone().filter(|&c| c != 0).count();
        let fits = nonzero == row.iter().filter(|&&c| c != 0).count();
        limits::check_bytes("the Gröbner basis", 8.0 * self.residues.len() as f64)?;
        match goal {
            Goal::Echelon => self.residues.extend(entries.map(|c| field.neg(c))),
            Goal::Remainders => self.residues.extend([field.neg(1)].into_iter().chain(entries)),
        }
        Ok(fits && (goal == Goal::Remainders || row[support[0] as usize] == 1))
    }

    /// The monic polynomial of a rule.
    fn polynomial(&self, rule: &Rule) -> Sparse {
        let mut f = Sparse::with_capacity(rule.support.width(), rule.support.term_count());
        for (monomial, &c) in rule.support.monomials().zip(&self.residues[rule.offset as usize..]) {
            if c != 0 {
                f.push(monomial, self.field.neg(c));
            }
        }
        f
    }
}

/// A run on a first prime, whose matrices are kept.
pub struct Recorder<'a> {
    pool: Pool<'a>,
    hasher: &'a Hasher,
    pub order: Order,
    pub ctx: &'a Context,
    /// `None` once they are too large.
    steps: Option<Vec<Step>>,
    step_bytes: usize,
    rule_bytes: usize,
}

impl<'a> Recorder<'a> {
    pub fn builder(&self) -> Builder<'a> {
        Builder::new(self.hasher, self.ctx)
    }

    /// Rules that span the remainders of a matrix's sources by `rules`, the greatest lead first.
    pub fn echelon(&mut self, builder: Builder, rules: &[&Rule]) -> Result<Vec<Rule>> {
        self.step(builder, rules, None)
    }

    /// For each monomial, the rule that rewrites it to its remainder by `rules`.
    pub fn remainders(&mut self, monomials: &[Monomial], rules: &[&Rule]) -> Result<Vec<Rule>> {
        let mut builder = self.builder();
        for &monomial in monomials {
            let bare = Sparse::of_terms(monomial.len(), [(monomial.exponents(), ())]);
            builder.add_source(&self.hasher.rule(bare, 0), monomial)?;
        }
        self.step(builder, rules, Some(monomials))
    }

    fn step(
        &mut self,
        builder: Builder,
        rules: &[&Rule],
        leads: Option<&[Monomial]>,
    ) -> Result<Vec<Rule>> {
        let (matrix, standard) = builder.finish(rules, self.order)?;
        let goal = if leads.is_some() { Goal::Remainders } else { Goal::Echelon };
        let (mut found, mut supports) = (Vec::new(), Vec::new());
        for (k, row) in self.pool.rows(&matrix, goal, matrix.sources)?.rows().enumerate() {
            let columns: Vec<u32> =
                (0..).zip(row).filter(|(_, c)| **c != 0).map(|(j, _)| j).collect();
            self.rule_bytes += (4 * standard.width() + 16) * columns.len();
            limits::check_bytes("the Gröbner basis", self.rule_bytes as f64)?;
            let mut support = Sparse::with_capacity(standard.width(), columns.len() + 1);
            leads.iter().for_each(|leads| support.push(leads[k], ()));
            columns.iter().for_each(|&j| support.push(standard.monomial(j as usize), ()));
            found.push(self.hasher.rule(support, self.pool.residues.len()));
            self.pool.push(row, &columns, goal)?;
            supports.push(columns);
        }
        self.step_bytes += matrix.bytes();
        self.steps.take_if(|_| self.step_bytes > MAX_RECORD_BYTES);
        if let Some(steps) = &mut self.steps {
            steps.push(Step { matrix, goal, supports });
        }
        Ok(found)
    }
}

/// A computation from some rules to others.
type Work<'a> = dyn Fn(&mut Recorder, &[Rule]) -> Result<Vec<Rule>> + 'a;

struct Record {
    inputs: Vec<Rule>,
    steps: Vec<Step>,
    outputs: Vec<Rule>,
}

impl Record {
    /// The outputs for other coefficients; `None` if a matrix has another rank or other terms. What
    /// is needed of each step goes to `pruned`, if that is given.
    fn replay(
        &self,
        inputs: &[Sparse],
        mut pool: Pool,
        mut pruned: Option<&mut Vec<Step>>,
    ) -> Result<Option<Vec<Sparse>>> {
        let known = self.inputs.iter().map(|rule| rule.support.monomials());
        if inputs.len() != self.inputs.len()
            || inputs.iter().zip(known).any(|(f, known)| !f.monomials().eq(known))
        {
            return Ok(None);
        }
        for step @ Step { matrix, goal, supports } in &self.steps {
            let rows = pool.rows(matrix, *goal, supports.len())?;
            if rows.height() != supports.len() {
                return Ok(None);
            }
            for (row, support) in rows.rows().zip(supports) {
                if !pool.push(row, support, *goal)? {
                    return Ok(None);
                }
            }
            match pruned.as_mut().filter(|_| !supports.is_empty()) {
                Some(pruned) if supports.len() == matrix.sources => pruned.push(step.clone()),
                Some(pruned) => {
                    let leads: Vec<usize> =
                        supports.iter().map(|support| support[0] as usize).collect();
                    let matrix = matrix.pruned(&leads, &pool.residues, pool.field, pool.ctx)?;
                    pruned.push(Step { matrix, goal: *goal, supports: supports.clone() });
                }
                None => {}
            }
        }
        Ok(Some(self.outputs.iter().map(|rule| pool.polynomial(rule)).collect()))
    }
}

#[derive(Default)]
struct Memory {
    record: Option<Arc<Record>>,
    /// The primes that have agreed with it, while it is whole.
    primes: Vec<Field>,
}

/// The record of one computation, which any thread may replay (Traverso, 1988).
///
/// F4 chooses its rows by leading monomials alone, and the matrices that gave nothing are replayed
/// too. So a replay that goes through is a whole run for its prime, and any other starts afresh.
#[derive(Default)]
pub struct Trace {
    memory: Mutex<Memory>,
    may_prune: bool,
}

impl Trace {
    /// One for the images of a single computation over Q. Once some primes agree on which rows reduce
    /// to zero, it drops those.
    pub fn for_lifting() -> Self {
        Self { may_prune: true, ..Self::default() }
    }

    fn memory(&self) -> MutexGuard<'_, Memory> {
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn replay(
        &self,
        inputs: &[Sparse],
        field: Field,
        ctx: &Context,
    ) -> Result<Option<Vec<Sparse>>> {
        let mut memory = self.memory();
        let Some(record) = memory.record.clone() else { return Ok(None) };
        let bits: u32 = memory.primes.iter().map(|field| field.prime().ilog2()).sum();
        let is_due = self.may_prune && bits >= BITS_TO_PRUNE;
        if is_due {
            memory.primes.clear();
        }
        drop(memory);
        let mut steps = Vec::new();
        let pool = Pool::new(inputs, field, ctx);
        let found = record.replay(inputs, pool, Some(&mut steps).filter(|_| is_due))?;
        let mut memory = self.memory();
        if found.is_some() && memory.record.as_ref().is_some_and(|own| Arc::ptr_eq(own, &record)) {
            if is_due {
                let (inputs, outputs) = (record.inputs.clone(), record.outputs.clone());
                memory.record = Some(Arc::new(Record { inputs, steps, outputs }));
            } else if !memory.primes.is_empty() && !memory.primes.contains(&field) {
                memory.primes.push(field);
            }
        }
        Ok(found)
    }

    /// The monic results of `work` on some polynomials, which are not zero and are sorted by `order`.
    /// `work` must be the same in each call, and may depend only on their leading monomials.
    pub(super) fn run(
        &self,
        inputs: &[Sparse],
        order: Order,
        field: Field,
        ctx: &Context,
        work: &Work,
    ) -> Result<Vec<Sparse>> {
        let Some(width) = inputs.first().map(Sparse::width) else { return Ok(Vec::new()) };
        if let Some(found) = self.replay(inputs, field, ctx)? {
            return Ok(found);
        }
        let (hasher, pool, mut offset) = (&Hasher::new(width), Pool::new(inputs, field, ctx), 1);
        let rule = |f: &Sparse| {
            offset += f.term_count();
            hasher.rule(f.clone().into_parts().0, offset - f.term_count())
        };
        let inputs: Vec<Rule> = inputs.iter().map(rule).collect();
        let steps = Some(Vec::new());
        let mut recorder =
            Recorder { pool, hasher, order, ctx, steps, step_bytes: 0, rule_bytes: 0 };
        let outputs = work(&mut recorder, &inputs)?;
        let found = outputs.iter().map(|rule| recorder.pool.polynomial(rule)).collect();
        let record = recorder.steps.map(|steps| Arc::new(Record { inputs, steps, outputs }));
        *self.memory() = Memory { record, primes: vec![field] };
        Ok(found)
    }
}
