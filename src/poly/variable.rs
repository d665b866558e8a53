//! The variables of polynomials.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::slice;
use std::sync::Arc;

use super::generator::{Definition, Generator, Relation};
use crate::base::{Digest, Fingerprint};

/// A variable, known by its text as it is typed. It is a name, such as `x`, `t1` or `t[1]`, or it
/// stands for a [generator](super::generator), such as `sqrt(2)` or `cos(t)`.
///
/// Names come first, and algebraic numbers last. Names are ordered with runs of digits read as
/// numbers: `t2` comes before `t10`.
#[derive(Clone)]
pub struct Var {
    name: Arc<str>,
    generator: Option<Arc<Generator>>,
}

impl Var {
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), generator: None }
    }

    /// The variable for a generator. It is an algebraic number if it has a relation.
    pub fn defined(definition: Definition, relation: Option<Relation>) -> Self {
        let name: Arc<str> = definition.to_string().into();
        Self { generator: Some(Arc::new(Generator::new(&name, definition, relation))), name }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn is_name(&self) -> bool {
        self.generator.is_none()
    }

    pub fn definition(&self) -> Option<&Definition> {
        self.generator.as_ref().map(|generator| &generator.definition)
    }

    pub fn relation(&self) -> Option<&Relation> {
        self.generator.as_ref()?.relation.as_ref()
    }

    pub fn is_algebraic(&self) -> bool {
        self.relation().is_some()
    }

    /// The names on which it depends: itself, or those within its definition.
    pub fn names(&self) -> &[Self] {
        self.generator.as_ref().map_or(slice::from_ref(self), |generator| &generator.names)
    }

    /// Whether one of its [names](Self::names) is among `vars`.
    pub fn depends_on(&self, vars: &[Self]) -> bool {
        self.names().iter().any(|name| vars.contains(name))
    }

    /// Whether it is a number, such as `sqrt(2)` or `cos(1)`.
    pub fn is_constant(&self) -> bool {
        self.names().is_empty()
    }

    /// A variable called `name`, with underscores appended until it is none of `taken`.
    pub fn fresh(name: &str, taken: &[Self]) -> Self {
        let mut name = name.to_owned();
        while taken.iter().flat_map(Self::names).any(|var| var.name() == name) {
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

    /// One more than the greatest depth of the generators that it is built on; 0 for a name.
    pub fn depth(&self) -> usize {
        self.generator.as_ref().map_or(0, |generator| generator.depth())
    }

    fn key(&self) -> Option<u64> {
        self.generator.as_ref().map(|generator| generator.key)
    }
}

impl Fingerprint for Var {
    fn feed(&self, digest: &mut Digest) {
        match self.key() {
            Some(key) => key.feed(digest),
            None => self.name().feed(digest),
        }
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key() && self.name == other.name
    }
}

impl Eq for Var {}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl Ord for Var {
    fn cmp(&self, other: &Self) -> Ordering {
        fn runs(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
            let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
            runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run))
        }
        if Arc::ptr_eq(&self.name, &other.name) {
            return Ordering::Equal;
        }
        let rank = |var: &Self| var.generator.as_ref().map(|generator| generator.rank);
        (rank(self).cmp(&rank(other)))
            .then_with(|| runs(&self.name).cmp(runs(&other.name)))
            .then_with(|| self.key().cmp(&other.key()))
    }
}

impl PartialOrd for Var {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

impl fmt::Debug for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}
