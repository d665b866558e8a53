//! Plane curves that are given by their equations.

mod adjoints;
mod algebra;
mod genus;
mod position;
mod resolution;
#[cfg(test)]
mod tests;

pub use adjoints::adjoints;
pub use genus::{Genus, genus};
