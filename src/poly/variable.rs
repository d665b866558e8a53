//! The variables of polynomials.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use crate::base::{Digest, Fingerprint};

/// A variable, known by its name as it is typed: `x`, `t1` or `t[1]`.
///
/// Variables are ordered by name, with runs of digits read as numbers: `t2` comes before `t10`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Var(Arc<str>);

impl Var {
    pub fn new(name: &str) -> Self {
        Self(name.into())
    }

    pub fn name(&self) -> &str {
        &self.0
    }

    /// A variable called `name`, with underscores appended until it is none of `taken`.
    pub fn fresh(name: &str, taken: &[Self]) -> Self {
        let mut name = name.to_owned();
        while taken.iter().any(|var| var.name() == name) {
            name.push('_');
        }
        Self::new(&name)
    }

    /// The sorted union of some variables.
    pub fn union<'a>(vars: impl IntoIterator<Item = &'a Self>) -> Vec<Self> {
        let distinct: rustc_hash::FxHashSet<&Self> = vars.into_iter().collect();
        let mut union: Vec<Self> = distinct.into_iter().cloned().collect();
        union.sort_unstable();
        union
    }
}

impl Fingerprint for Var {
    fn feed(&self, digest: &mut Digest) {
        self.name().feed(digest);
    }
}

impl Ord for Var {
    fn cmp(&self, other: &Self) -> Ordering {
        fn runs(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
            let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
            runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run))
        }
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        runs(&self.0).cmp(runs(&other.0))
    }
}

impl PartialOrd for Var {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
