//! The solutions of polynomial systems: exact, or real and complex to any number of digits.
//!
//! `docs/solving.md` says what is proved.

mod casteljau;
mod complex;
mod curve;
mod descartes;
mod elimination;
mod exact;
mod numeric;
mod points;
mod radicals;
mod real_root;
mod system;
#[cfg(test)]
mod tests;

pub use complex::{Rectangle, complex_points};
pub use elimination::{Elimination, eliminate};
pub use exact::{solve, zeros};
pub use points::{RealPoint, RealSolutions, isolating_intervals};
pub use system::{Problem, System};
