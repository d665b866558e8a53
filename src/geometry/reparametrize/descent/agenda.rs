//! What the search has yet to do, the cheapest and likeliest first.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::divisor::{Divisor, PrimeDivisor};
use crate::geometry::reparametrize::flag::Flag;

/// The ordered basis of the system with a given number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FlaggedSystem {
    pub system: usize,
    pub flag: Flag,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Task {
    /// Complete a divisor, which may be what is left of a member after removing a curve.
    Complete { divisor: Divisor, removed: Option<PrimeDivisor> },
    /// Look for an answer among the most special members.
    Try(FlaggedSystem),
    /// Lift the most special member and factor it.
    Split(FlaggedSystem),
    /// Pass to the adjoint system.
    Adjoin { system: usize },
    /// Find the curves and points at which a system is not an immersion.
    Ramify { system: usize },
}

/// A queue in which no task comes twice. Tasks of one rank keep their order of arrival.
#[derive(Default)]
pub struct Agenda {
    waiting: BTreeMap<[usize; 2], Task>,
    seen: FxHashSet<Task>,
}

impl Agenda {
    pub fn push(&mut self, rank: usize, task: Task) {
        if self.seen.insert(task.clone()) {
            self.waiting.insert([rank, self.seen.len()], task);
        }
    }

    pub fn complete(&mut self, divisor: Divisor, removed: Option<PrimeDivisor>) {
        if let Ok(degree @ 1..) = usize::try_from(divisor.degree()) {
            self.push(2 * degree, Task::Complete { divisor, removed });
        }
    }

    pub fn pop(&mut self) -> Option<Task> {
        self.waiting.pop_first().map(|(_, task)| task)
    }
}
