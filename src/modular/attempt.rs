//! The outcome of a computation modulo a prime.

use crate::base::{Error, Result, Rng};

/// So many unlucky draws in a row point to a bug: even with the tiny primes of the tests, a draw
/// is lucky more often than once in ten.
pub const MAX_UNLUCKY: u32 = 200;

/// Why a computation modulo one prime gave nothing.
#[derive(Debug, PartialEq, Eq)]
pub enum Failure {
    /// The prime or a random point was special. Another may work.
    Unlucky,
    /// What an earlier prime showed is not true of this one, so the earlier was the special one.
    Refuted,
    Error(Error),
}

pub type Attempt<T> = std::result::Result<T, Failure>;

/// One computation, which is repeated at many primes or points `P`, on any thread. It is not a type
/// parameter, so that the loops around it are compiled once.
pub type Evaluation<'a, P, T> = dyn Fn(&P, &mut Rng) -> Attempt<T> + Sync + 'a;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// Goes on after bad luck.
pub trait Luck<T> {
    /// `None` where another try may work.
    fn if_lucky(self) -> Result<Option<T>>;

    /// The result of a task that has gone through many primes already.
    fn or_bug(self, task: &str) -> Result<T>
    where
        Self: Sized,
    {
        self.if_lucky()?.ok_or_else(|| {
            Error::internal(format!("{task}: no prime gave a result that passed its check"))
        })
    }
}

impl<T> Luck<T> for Attempt<T> {
    fn if_lucky(self) -> Result<Option<T>> {
        match self {
            Ok(value) => Ok(Some(value)),
            Err(Failure::Unlucky | Failure::Refuted) => Ok(None),
            Err(Failure::Error(error)) => Err(error),
        }
    }
}

/// Unlucky unless something holds that does for almost all primes and points.
pub fn generically(holds: bool) -> Attempt<()> {
    if holds { Ok(()) } else { Err(Failure::Unlucky) }
}
