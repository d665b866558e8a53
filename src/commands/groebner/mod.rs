//! The package `Groebner`.

pub mod bases;
pub mod orders;
mod ring;
pub mod terms;

pub use ring::{OrderedRing, numerators};
