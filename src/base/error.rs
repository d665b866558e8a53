//! Why a computation has no result.

/// The result of a computation in the engine.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation has no result. The text completes "Error, (in Command) ...".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("Interrupted")]
    Interrupted,
    #[error("the time limit has passed")]
    TimedOut,
    #[error("division by zero")]
    DivisionByZero,
    /// The result would pass one of the [limits](super::limits), which the text names.
    #[error("{0}")]
    Limit(String),
    /// The input is outside what the operation is defined for. The text says what would work.
    #[error("{0}")]
    Input(String),
    /// A bounded search ended with no answer, though one may exist.
    #[error("{0}")]
    NotFound(String),
    /// A result failed its own check: a bug.
    #[error("internal error: {0}")]
    Internal(String),
}

impl Error {
    /// An error in the input.
    pub fn input(message: impl Into<String>) -> Self {
        Self::Input(message.into())
    }

    /// A broken invariant.
    pub fn internal(message: impl Into<String>) -> Self {
        Self::Internal(message.into())
    }
}
