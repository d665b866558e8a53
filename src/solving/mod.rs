//! The solutions of polynomial systems: exact, or real and complex to any number of digits.
//!
//! `docs/solving.md` says what is proved.

mod casteljau;
mod complex;
mod curve;
mod descartes;
mod elimination;
mod exact;
mod intervals;
mod numeric;
mod points;
mod radicals;
mod real_root;
mod system;
#[cfg(test)]
mod tests;
mod tracing;
mod variety;

pub use complex::{Rectangle, complex_points};
pub use curve::real_points_on_curve;
pub use elimination::{Elimination, eliminate};
pub use exact::{solve, zeros};
pub use intervals::isolating_intervals;
pub use points::{RealPoint, real_points};
pub use radicals::distinct_roots;
pub use system::{Problem, System, listed};
pub use tracing::{Place, trace};
