//! Polynomials and rational functions over Q and over number fields, in any number of variables.

mod add;
mod builder;
mod chunks;
mod coefficients;
mod determinant;
mod display;
mod divide;
mod extension;
mod factor;
mod gcd;
mod generator;
mod images;
pub mod lattice;
mod lifting;
mod multiply;
mod newton;
mod packing;
mod polygon;
mod polynomial;
mod rational_function;
mod resultant;
mod size;
mod specialization;
mod substitute;
mod support;
#[cfg(test)]
pub mod testing;
mod translates;
mod trials;
mod variable;

pub use builder::PolyBuilder;
pub use determinant::{determinant, determinant_by_products};
pub use display::WrittenOrder;
pub use extension::{Tower, factor_over};
pub use factor::{Factor, Factorization, factor, irreducible_factors, square_free};
pub use gcd::{Cofactors, cofactors, gcd, gcd_all, lcm};
pub use generator::{Definition, Elementary, IsolatedRoot, Relation};
pub use lifting::Lifting;
pub use polygon::Polygon;
pub use polynomial::{Exponents, Poly, common_content, degree_of, without_common_content};
pub use rational_function::RatFun;
pub use resultant::resultant;
pub use specialization::Specialization;
pub use support::Deflation;
pub use trials::Trials;
pub use variable::Var;
