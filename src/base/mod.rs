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
mod progress;
mod random;

pub use context::{Certainty, Context, DEFAULT_DIGITS, DEFAULT_SEED, Interrupt};
pub use error::{Error, Result};
pub use fingerprint::{Digest, Fingerprint};
pub use progress::{Progress, Tally, Task, Unit};
pub use random::Rng;
