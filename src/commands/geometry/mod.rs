//! The geometry commands.

pub mod degree;
mod extension;
pub mod fiber;
pub mod forms;
pub mod implicit;
pub mod intersections;
pub mod mubasis;
pub mod parametrize;
mod points;
pub mod reparametrization;
mod request;

pub use extension::note_extension;
pub use request::{Accepts, Request, constant_image, note_angles};

/// The options of a command that has no others.
pub const CERTAINTIES: &[&str] = &["probabilistic", "deterministic"];
