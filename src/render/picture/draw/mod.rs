//! From space to the page: what the SVG and the terminal have in common.

mod axes;
mod camera;
mod relief;
mod viewpoint;

pub use axes::Axis;
pub use camera::Camera;
pub use relief::{Relief, Shade, Sheet};
pub use viewpoint::viewpoint;
