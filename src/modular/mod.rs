//! Word-size prime fields, dense polynomials and matrices over them, and lifting to Q.

mod field;
mod grid;
mod isa;
pub mod kernels;
pub mod lanes;
mod lift;
mod matrix;
mod primes;
mod univariate;

pub use field::Field;
pub use grid::{Axis, DegreeBounds, Grid};
pub use lift::{Image, Lifted, Target, lift};
pub use matrix::Matrix;
pub use primes::Primes;
pub use univariate::UniPoly;
