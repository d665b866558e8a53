//! Rational curves and surfaces.

pub mod base_points;
pub mod degree;
pub mod fiber;
pub mod implicit;
pub mod inverse;
pub mod mubasis;
mod parametrization;
pub mod reduction;
pub mod reparametrize;
mod step;
#[cfg(test)]
pub mod testing;

pub use parametrization::{Certainty, Deflated, Parametrization, Reparametrization, projective};
pub use step::{Quantity, Step};
