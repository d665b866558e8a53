//! Polynomials over number fields.
//!
//! An algebraic number is a variable with a relation. A polynomial is kept reduced by the
//! relations, so its form is canonical and zero is recognized. The operands of one operation must
//! belong to one [`Tower`], which the layer of numbers sees to. Rational input never comes here.

mod arithmetic;
pub(super) mod factor;
pub(super) mod gcd;
mod lifting;
mod one_root;
pub(super) mod resultant;
mod tower;

pub use factor::factor_over;
pub use tower::Tower;
