//! Word-size prime fields, dense polynomials and matrices over them, and lifting to Q.

mod exponential;
mod field;
mod grid;
mod hensel;
mod isa;
pub mod kernels;
pub mod lanes;
mod lift;
mod matrix;
mod nodes;
mod primes;
mod univariate;

pub use exponential::{recurrence, weights_of_powers};
pub use field::Field;
pub use grid::{Axis, DegreeBounds, Grid};
pub use hensel::SeriesLift;
pub use isa::check_isa;
pub use lift::{Image, Lifted, Target, lift, resume};
pub use matrix::Matrix;
pub use nodes::Nodes;
pub use primes::Primes;
pub use univariate::{DegreeClass, Modulus, UniPoly, integer_product, integer_product_cost};
