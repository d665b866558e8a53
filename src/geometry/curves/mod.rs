//! Plane curves that are given by their equations.

mod adjoints;
mod algebra;
mod conic;
mod covariants;
mod explain;
mod genus;
mod lines;
mod parametrize;
mod position;
mod resolution;
mod short_rows;
mod shorten;
mod singular;
#[cfg(test)]
mod tests;
mod toric;
mod tracing;

pub use adjoints::adjoints;
pub use genus::{Genus, genus, reduced_equation};
pub use lines::{Form, by_lines, highest_point};
pub use parametrize::parametrize;
pub use shorten::text_length;
pub use singular::{Invariants, SingularPoint, singularities};
