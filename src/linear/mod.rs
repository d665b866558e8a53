//! Linear algebra over the field of all exact values: rational functions of names and generators.

mod determinant;
mod echelon;
mod elimination;
mod matrix;
mod relations;
#[cfg(test)]
mod tests;

pub use echelon::Solutions;
pub use elimination::Elimination;
pub use matrix::Matrix;
pub use relations::{members_with, relations};
