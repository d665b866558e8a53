//! Why a statement failed.

use std::fmt;
use std::ops::Deref;
use std::panic::{self, AssertUnwindSafe};

use crate::base;
use crate::syntax::{Location, SyntaxError};

pub type Result<T> = std::result::Result<T, Error>;

/// Why a statement failed. It prints as `Error, (in Command) message`.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

/// The parts of an [`Error`].
#[derive(Clone, Debug)]
pub struct Details {
    pub kind: ErrorKind,
    pub message: String,
    /// The command or procedure that failed.
    pub command: Option<String>,
    /// What would work.
    pub help: Option<String>,
    pub location: Option<Location>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax,
    Evaluation,
    Limit,
    Interrupted,
    TimedOut,
    /// A bug.
    Internal,
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Evaluation, message)
    }

    /// One of the [limits](crate::base::limits) is passed, which the message names.
    pub fn limit(message: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Limit, message)
    }

    pub fn of_kind(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details { kind, message, command: None, help: None, location: None }))
    }

    /// Says what would work.
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Gives the error a place, unless it has a more exact one.
    pub fn at(mut self, location: Location) -> Self {
        self.0.location.get_or_insert(location);
        self
    }

    pub(super) fn without_location(mut self) -> Self {
        self.0.location = None;
        self
    }

    /// Names the command that failed, unless an inner one did.
    pub fn within(mut self, command: &str) -> Self {
        self.0.command.get_or_insert_with(|| command.into());
        self
    }
}

impl Deref for Error {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.command {
            _ if self.kind == ErrorKind::Interrupted => f.write_str(&self.message),
            Some(command) => write!(f, "Error, (in {command}) {}", self.message),
            None => write!(f, "Error, {}", self.message),
        }
    }
}

impl std::error::Error for Error {}

impl From<base::Error> for Error {
    fn from(error: base::Error) -> Self {
        let kind = match error {
            base::Error::Interrupted => ErrorKind::Interrupted,
            base::Error::TimedOut => ErrorKind::TimedOut,
            base::Error::Limit(_) => ErrorKind::Limit,
            base::Error::Internal(_) => ErrorKind::Internal,
            _ => ErrorKind::Evaluation,
        };
        Self::of_kind(kind, error.to_string())
    }
}

impl From<SyntaxError> for Error {
    fn from(SyntaxError { message, help, location }: SyntaxError) -> Self {
        Self(Box::new(Details { kind: ErrorKind::Syntax, message, command: None, help, location }))
    }
}

/// Turns a panic, here or on a worker thread, into an internal error. Whether it is also printed is
/// up to the panic hook, which belongs to the host program.
pub fn catching_panics<T>(work: impl FnOnce() -> T) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Error::of_kind(ErrorKind::Internal, format!("internal error: {cause}"))
    })
}
