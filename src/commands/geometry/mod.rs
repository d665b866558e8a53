//! The geometry commands.

pub mod degree;
pub mod fiber;
pub mod forms;
pub mod implicit;
pub mod mubasis;
pub mod reparametrization;
mod request;

pub use request::{Accepts, Request, constant_image};

/// The options of a command that has no others.
pub const CERTAINTIES: &[&str] = &["probabilistic", "deterministic"];
