//! From exact functions to lines and triangles.

mod curve;
mod fibre;
mod float;
mod formula;
mod grid;
mod map;
mod mesh;
mod polynomial;
mod range;

pub use curve::Curve;
pub use fibre::Fibre;
pub use map::{Map, Sample};
pub use mesh::Mesh;
pub use range::Range;
