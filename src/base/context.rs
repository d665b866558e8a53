//! The one object that goes down through every long computation.

use std::any::Any;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use super::{Digest, Error, Fingerprint, Progress, Result, Rng, Task, Unit};

/// The seed when the user gives none.
pub const DEFAULT_SEED: u64 = 1;
/// The digits of a float, unless the user asks for others.
pub const DEFAULT_DIGITS: i64 = 10;

/// Primes have this many bits, which is what the vector kernels can multiply.
const PRIME_BITS: u32 = 50;

/// So many results that fail their proof, each from other random choices, point to a bug.
const MAX_RESEEDINGS: u64 = 12;

/// A flag that another thread or a signal handler raises to stop a computation.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How sure an answer must be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Certainty {
    /// It may rest on random choices.
    #[default]
    Probabilistic,
    /// Proved. Random choices may change the time, never the answer.
    Deterministic,
}

/// The steps are typed by the layer that takes them, which lies above this one.
type Record = Arc<Mutex<Vec<Box<dyn Any + Send>>>>;

/// Cancellation, deadline, seed, certainty, progress and the record of steps. Clones share them.
#[derive(Clone)]
pub struct Context {
    interrupt: Interrupt,
    deadline: Option<Instant>,
    seed: u64,
    certainty: Certainty,
    prime_bits: u32,
    digits: Option<i64>,
    progress: Option<Arc<dyn Progress>>,
    steps: Option<Record>,
    doubt: Arc<AtomicBool>,
}

impl Default for Context {
    fn default() -> Self {
        Self {
            interrupt: Interrupt::default(),
            deadline: None,
            seed: DEFAULT_SEED,
            certainty: Certainty::default(),
            prime_bits: PRIME_BITS,
            digits: Some(DEFAULT_DIGITS),
            progress: None,
            steps: None,
            doubt: Arc::default(),
        }
    }
}

impl Context {
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    pub fn with_interrupt(self, interrupt: Interrupt) -> Self {
        Self { interrupt, ..self }
    }

    pub fn with_deadline(self, deadline: Option<Instant>) -> Self {
        Self { deadline, ..self }
    }

    pub fn with_progress(self, progress: Arc<dyn Progress>) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// Draws tiny primes, so that tests meet unlucky primes and points.
    pub fn with_prime_bits(self, prime_bits: u32) -> Self {
        Self { prime_bits, ..self }
    }

    /// The number of bits in the primes to compute with.
    pub fn prime_bits(&self) -> u32 {
        self.prime_bits
    }

    /// The digits to which floats are rounded; `None` if what was asked for is no integer.
    pub fn digits(&self) -> Option<i64> {
        self.digits
    }

    pub fn set_digits(&mut self, digits: Option<i64>) {
        self.digits = digits;
    }

    /// Fails if the computation must stop. Call it at least every few milliseconds of work.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.interrupt.is_raised() {
            return Err(Error::Interrupted);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Error::TimedOut),
            _ => Ok(()),
        }
    }

    /// Random numbers that depend on the seed and on `input`. An input therefore cannot be built
    /// to suit the primes and points that will be drawn for it, and a replay draws the same ones.
    pub fn rng(&self, input: &(impl Fingerprint + ?Sized)) -> Rng {
        Rng::from_seed(Digest::of(input, self.seed))
    }

    /// Begins a task, whose progress is shown until the result is dropped.
    pub fn task(&self, name: &str, unit: Unit) -> Task {
        Task::begin(name, unit, self.progress.as_deref())
    }

    /// A context that records steps, starting with none.
    pub fn recording(&self) -> Self {
        Self { steps: Some(Record::default()), ..self.clone() }
    }

    /// A context that records nothing, for inner work that would only distract a reader.
    pub fn silent(&self) -> Self {
        Self { steps: None, ..self.clone() }
    }

    /// Whether someone is reading the steps.
    pub fn is_recording(&self) -> bool {
        self.steps.is_some()
    }

    /// Records a step. It is only built if someone is reading.
    pub fn record<S: Any + Send>(&self, step: impl FnOnce() -> S) {
        if let Some(steps) = &self.steps {
            let step = Box::new(step());
            steps.lock().unwrap_or_else(PoisonError::into_inner).push(step);
        }
    }

    /// Runs an attempt, and keeps its steps only if it has a result.
    pub fn tentatively<T>(
        &self,
        attempt: impl FnOnce(&Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        self.keeping_if(attempt, Option::is_some)
    }

    /// Runs an attempt, and drops its steps unless its outcome `is_kept`. Those of an error stay.
    pub fn keeping_if<T>(
        &self,
        attempt: impl FnOnce(&Self) -> Result<T>,
        is_kept: impl FnOnce(&T) -> bool,
    ) -> Result<T> {
        let Some(steps) = &self.steps else { return attempt(self) };
        let recorded = || steps.lock().unwrap_or_else(PoisonError::into_inner);
        let before = recorded().len();
        let outcome = attempt(self)?;
        if !is_kept(&outcome) {
            recorded().truncate(before);
        }
        Ok(outcome)
    }

    /// Reads or changes the steps of type `S` so far; `None` if no one is reading.
    pub fn with_steps<S: Any, T>(&self, work: impl FnOnce(&mut [&mut S]) -> T) -> Option<T> {
        let mut steps = self.steps.as_ref()?.lock().unwrap_or_else(PoisonError::into_inner);
        Some(work(&mut Vec::from_iter(steps.iter_mut().filter_map(|step| step.downcast_mut()))))
    }

    /// Repeats an attempt with other random choices, until its result passes its own proof.
    pub fn until_proved<T>(
        &self,
        claim: &str,
        mut attempt: impl FnMut(&Self) -> Result<Option<T>>,
    ) -> Result<T> {
        let mut ctx = self.clone();
        for round in 0..MAX_RESEEDINGS {
            if let Some(found) = ctx.tentatively(&mut attempt)? {
                return Ok(found);
            }
            ctx.seed = self.rng(&(claim, round)).word();
        }
        Err(Error::internal(format!("{claim} failed its proof")))
    }

    /// A context that asks this certainty of all that is computed in it.
    pub fn with_certainty(&self, certainty: Certainty) -> Self {
        Self { certainty, ..self.clone() }
    }

    pub fn proving(&self) -> Self {
        self.with_certainty(Certainty::Deterministic)
    }

    pub fn wants_proof(&self) -> bool {
        self.certainty == Certainty::Deterministic
    }

    /// A context in which no doubt has been raised yet.
    pub fn without_doubt(&self) -> Self {
        Self { doubt: Arc::default(), ..self.clone() }
    }

    /// Notes that the input is too large for the usual bound on the chance of an unlucky draw.
    pub fn raise_doubt(&self) {
        self.doubt.store(true, Ordering::Relaxed);
    }

    pub fn is_in_doubt(&self) -> bool {
        self.doubt.load(Ordering::Relaxed)
    }

    /// Removes the steps recorded so far and returns those of type `S`.
    pub fn take_steps<S: Any>(&self) -> Vec<S> {
        let Some(steps) = &self.steps else { return Vec::new() };
        let mut steps = steps.lock().unwrap_or_else(PoisonError::into_inner);
        steps.drain(..).filter_map(|step| step.downcast().ok().map(|step| *step)).collect()
    }
}
