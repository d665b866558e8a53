//! Faugère's algorithm F4 (1999), modulo a prime.
//!
//! It is Buchberger's algorithm with all the pairs of the lowest degree at once. Their halves, and a
//! multiple of a member for each monomial that can be rewritten, are the rows of one sparse matrix.

mod builder;
mod matrix;
mod trace;

pub use trace::Trace;

use rustc_hash::FxHashSet;

use self::builder::Rule;
use self::trace::Recorder;
use super::division::PolyRing;
use super::pairs::Pairs;
use crate::base::{Result, Unit};
use crate::modular::{Field, Monomial, Sparse};

impl PolyRing<'_, Field> {
    /// The reduced Gröbner basis of non-zero generators, by ascending leading monomials. The order
    /// should be by degree, or else the generators should be forms.
    ///
    /// A matrix costs its number of entries times its rank over the number of lanes.
    pub fn f4(self, generators: &[Sparse], trace: &Trace) -> Result<Vec<Sparse>> {
        trace.run(generators, self.order, self.ring, self.ctx, &|recorder, generators| {
            let basis = minimal_basis(recorder, generators)?;
            reduced_basis(recorder, &basis)
        })
    }

    /// The reduced basis from any Gröbner basis.
    pub fn reduced_basis(self, basis: &[Sparse], trace: &Trace) -> Result<Vec<Sparse>> {
        trace.run(basis, self.order, self.ring, self.ctx, &reduced_basis)
    }

    /// Each monomial less its normal form. Some leading monomial of the basis must divide it.
    pub fn rewritings(
        self,
        monomials: &[Monomial],
        basis: &[Sparse],
        trace: &Trace,
    ) -> Result<Vec<Sparse>> {
        trace.run(basis, self.order, self.ring, self.ctx, &|recorder, basis| {
            recorder.remainders(monomials, &shortest_first(basis))
        })
    }
}

fn shortest_first<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> Vec<&'a Rule> {
    let mut rules = Vec::from_iter(rules);
    rules.sort_by_key(|rule| rule.support.term_count());
    rules
}

fn minimal_basis(recorder: &mut Recorder, generators: &[Rule]) -> Result<Vec<Rule>> {
    let degree_of = |rule: &Rule| u64::from(rule.support.lead().degree());
    let (mut waiting, mut members, mut pairs) =
        (Vec::from_iter(generators), Vec::<Rule>::new(), Pairs::default());
    let progress = recorder.ctx.task("computing a Gröbner basis", Unit::Polynomial);
    while let Some(degree) = waiting
        .iter()
        .map(|f| degree_of(f))
        .chain(pairs.pending.iter().map(|pair| pair.sugar))
        .min()
    {
        progress.report(members.len() as u64, None);
        let due: Vec<_> = pairs.pending.extract_if(.., |pair| pair.sugar == degree).collect();
        let mut halves: Vec<(&[u32], usize)> =
            due.iter().flat_map(|pair| pair.members.map(|i| (&pair.lcm[..], i))).collect();
        halves.sort_unstable_by_key(|&(lcm, i)| (lcm, members[i].support.term_count(), i));
        halves.dedup();
        let mut builder = recorder.builder();
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            builder.add_pivot(&members[group[0].1], Monomial(group[0].0))?;
            for &(lcm, i) in &group[1..] {
                builder.add_source(&members[i], Monomial(lcm))?;
            }
        }
        for f in waiting.extract_if(.., |f| degree_of(f) == degree) {
            builder.add_source(f, f.support.lead())?;
        }
        let rules = shortest_first(pairs.minimal().iter().map(|&i| &members[i]));
        // The leads descend, so one that divides another comes after it and displaces it.
        for rule in recorder.echelon(builder, &rules)? {
            if degree_of(&rule) == 0 {
                return Ok(vec![rule]);
            }
            recorder.ctx.check()?;
            pairs.insert(rule.support.lead(), degree_of(&rule));
            members.push(rule);
        }
    }
    Ok(pairs.minimal().iter().map(|&i| members[i].clone()).collect())
}

/// Only the members with a term that can be rewritten go through a matrix.
fn reduced_basis<'a>(recorder: &mut Recorder, basis: &'a [Rule]) -> Result<Vec<Rule>> {
    let (mut sorted, mut minimal) = (Vec::from_iter(basis), Vec::<&Rule>::new());
    sorted.sort_by(|f, g| recorder.order.compare(f.support.lead(), g.support.lead()));
    // No later lead divides a term so far, as those are all lower.
    let (mut stale, mut standard) = (Vec::new(), FxHashSet::<&[u32]>::default());
    for f in sorted {
        recorder.ctx.check()?;
        if Rule::divisor(&minimal, f.support.lead()).is_none() {
            let is_standard = |m: Monomial<'a>| {
                standard.contains(m.0)
                    || Rule::divisor(&minimal, m).is_none() && standard.insert(m.0)
            };
            if !f.support.monomials().skip(1).all(is_standard) {
                stale.push(minimal.len());
            }
            minimal.push(f);
        }
    }
    let leads: Vec<Monomial> = stale.iter().map(|&k| minimal[k].support.lead()).collect();
    let fresh = recorder.remainders(&leads, &shortest_first(minimal.iter().copied()))?;
    let mut reduced: Vec<Rule> = minimal.into_iter().cloned().collect();
    stale.into_iter().zip(fresh).for_each(|(k, rule)| reduced[k] = rule);
    Ok(reduced)
}
