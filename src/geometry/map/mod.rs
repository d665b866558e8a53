//! A parametrization, exactly and modulo a prime.

mod extension;
mod fiber_algebra;
mod intersections;
mod parametrization;
mod reduction;
mod step;
mod voting;

pub use extension::{Extension, MinimalModel, Parametrized};
pub use fiber_algebra::FiberAlgebra;
pub use intersections::{eliminant, moving_intersections};
pub use parametrization::{Deflated, Parametrization, Reparametrization, affine, projective};
pub use reduction::{Fraction, ModularMap};
pub use step::{Quantity, Step, factored, listed, record_factored};
pub use voting::vote;
