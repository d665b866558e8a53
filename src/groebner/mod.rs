//! Gröbner bases over Q. Names outside the order are parameters, in the field of coefficients.

mod algebra;
mod buchberger;
mod division;
mod exact;
mod lifted;
mod ring;
mod route;
#[cfg(test)]
mod tests;

pub use algebra::{FiniteAlgebra, ideal_of_points};
pub use exact::{count_zeros, is_basis_for, normal_form, with_positive_lead};
pub use route::{basis, count_distinct_zeros, eliminate};

pub use crate::modular::Order;
