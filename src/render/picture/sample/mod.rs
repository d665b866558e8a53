//! From exact functions to lines and triangles.

mod contour;
mod curve;
mod fibre;
mod float;
mod formula;
mod grid;
mod lattice;
mod locus;
mod map;
mod mesh;
mod polynomial;
mod range;

pub use curve::Curve;
pub use fibre::Fibre;
pub use grid::Fineness;
pub use locus::{implicit_curve, implicit_surface, is_traced_exactly};
pub use map::{Map, Sample};
pub use mesh::Mesh;
pub use range::Range;
