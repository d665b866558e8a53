//! How long computations are getting on.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Weak};

/// Hears of each task as it begins, from any thread. The task has ended when its tally is gone.
pub trait Progress: Send + Sync {
    fn watch(&self, tally: Weak<Tally>);
}

/// What a task counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Bit,
    /// Not things, but the degree that a search has reached.
    Degree,
    Line,
    Object,
    Pair,
    Point,
    Polynomial,
    Prime,
    Root,
    Step,
    Unknown,
}

/// The state of a task that is under way.
pub struct Tally {
    pub task: String,
    pub unit: Unit,
    done: AtomicU64,
    /// Zero if it is not known.
    total: AtomicU64,
}

/// A task, which ends when this is dropped. It costs nothing if nobody listens.
#[must_use]
pub struct Task(Option<Arc<Tally>>);

impl Tally {
    pub fn done(&self) -> u64 {
        self.done.load(Ordering::Relaxed)
    }

    pub fn total(&self) -> Option<u64> {
        Some(self.total.load(Ordering::Relaxed)).filter(|&total| total > 0)
    }
}

impl Task {
    pub(super) fn begin(task: &str, unit: Unit, listener: Option<&dyn Progress>) -> Self {
        Self(listener.map(|listener| {
            let tally =
                Arc::new(Tally { task: task.into(), unit, done: 0.into(), total: 0.into() });
            listener.watch(Arc::downgrade(&tally));
            tally
        }))
    }

    pub fn report(&self, done: u64, total: Option<u64>) {
        if let Some(tally) = &self.0 {
            tally.done.store(done, Ordering::Relaxed);
            tally.total.store(total.unwrap_or(0), Ordering::Relaxed);
        }
    }
}
