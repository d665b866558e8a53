//! What every layer shares: the context of a computation, errors, limits, random numbers and
//! fast operations on long integers.

pub mod ball;
mod context;
pub mod decimal;
mod error;
mod fingerprint;
pub mod integer;
pub mod limits;
pub mod parallel;
mod random;

pub use context::{Certainty, Context, DEFAULT_DIGITS, DEFAULT_SEED, Interrupt, Progress};
pub use error::{Error, Result};
pub use fingerprint::{Digest, Fingerprint};
pub use random::Rng;
