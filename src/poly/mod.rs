//! Polynomials and rational functions over Q, in any number of variables.

mod add;
mod builder;
mod coefficients;
mod display;
mod divide;
mod gcd;
mod layout;
mod multiply;
mod polynomial;
mod rational_function;
mod reduction;
mod substitute;
#[cfg(test)]
pub mod testing;
mod variable;

pub use builder::PolyBuilder;
pub use gcd::{gcd, gcd_all, lcm};
pub use polynomial::{Exponents, Poly};
pub use rational_function::RatFun;
pub use variable::Var;
