//! The fibres of a parametrization: the parameter values that land on one point.

mod closure;
mod place;
mod points;
mod proof;
mod system;
#[cfg(test)]
mod tests;

pub use closure::is_limit;
pub use place::FiberPlace;
pub use points::{Fiber, characteristic_polynomial};
pub use system::FiberSystem;
