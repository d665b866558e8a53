//! A parametrization, exactly and modulo a prime.

mod extension;
mod fiber_algebra;
mod intersections;
pub mod letters;
mod parametrization;
mod reduction;
mod step;
mod voting;

pub use extension::{Extension, MinimalModel, Parametrized};
pub use fiber_algebra::FiberAlgebra;
pub use intersections::{eliminant, moving_intersections};
pub use parametrization::{Deflated, Parametrization, Reparametrization, affine, projective};
pub use reduction::{Fraction, ModularMap};
pub use step::{
    Quantity, Step, arguments, factored, general_member, indexed, listed, record_factored, tuple,
    unknowns,
};
pub use voting::vote;
