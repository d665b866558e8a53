//! Parametrizations modulo a prime, and their fibres.

mod algebra;
mod bivariate;
mod map;
mod resultant;

pub use algebra::FiberAlgebra;
pub use bivariate::{BiPoly, Specialization};
pub use map::{Fraction, ModularMap, eliminant};
pub use resultant::resultant;
