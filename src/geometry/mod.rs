//! Rational curves and surfaces, on four floors. A folder uses only those that are listed before it.

// 1. The map itself, its reduction modulo a prime, and voting.
mod map;

// 2. One computation each.
mod degree;

mod base_points;

mod fiber;

mod implicit;

mod bezier;

mod intersections;

mod inverse;

mod mubasis;

mod reparametrize;

mod quadratic;

mod curves;

mod surfaces;

// 3. The published algorithms, under their own names and step numbers.
mod papers;

// 4. The choice of a route, and the proofs that combine several computations.
pub mod routes;

#[cfg(test)]
pub mod testing;

pub use map::{
    Extension, Parametrization, Parametrized, Quantity, Reparametrization, Step, letters, listed,
    projective,
};
