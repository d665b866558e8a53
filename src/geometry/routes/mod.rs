//! What the commands call: the choice of a route, and the proofs that combine several computations.

mod base_points;
mod completion;
mod decomposition;
mod degree;
mod fiber;
mod general;
mod image_degree;
mod implicit;
mod parametrize;
mod projective;
mod radicals;
mod reparametrize;
mod surfaces;

pub use base_points::base_points;
pub use completion::Scalars;
pub use degree::map_degree;
pub use fiber::{fiber, fiber_polynomial};
pub use image_degree::{image_degree, partial_degrees};
pub use implicit::{implicitize, inverse_map};
pub use parametrize::parametrize;
pub use projective::Forms;
pub use radicals::{implicitize_with_roots, map_degree_with_roots, moving_root};
pub use reparametrize::{Reduction, reparametrize};

pub use super::base_points::{BasePoint, total_multiplicity};
pub use super::bezier::{Direction, bezier};
pub use super::curves::{Genus, Invariants, SingularPoint, genus, singularities};
pub use super::fiber::{Fiber, FiberPlace};
pub use super::intersections::{Contact, Intersection, Piece, intersections, self_intersections};
pub use super::mubasis::mu_basis;
#[cfg(test)]
pub use {decomposition::Obstacle, degree::between_bounds, reparametrize::Shortfall};

/// The value of `method=`. A command takes its default route for one that it does not have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// The fastest route.
    #[default]
    Default,
    /// The algorithms of the 2004 paper.
    Resultants,
    /// Algorithm RS alone.
    Partial,
    /// The algorithms of the 2021 paper.
    MuBasis,
    /// Algorithm 2 of the birational paper.
    General,
    /// Its Algorithm 3.
    BasePoints,
}
