//! Pérez-Díaz and Sendra, "Computation of the degree of rational surface parametrizations" (2004).
//!
//! Its two algorithms share their first steps, in [`equations`], and the resultant of step 3, in
//! [`elimination`]. For a curve, a gcd takes the place of that.

pub mod algorithm_1;
pub mod algorithm_2;
mod elimination;
mod equations;

pub use elimination::{Eliminator, pencil_of};
pub use equations::{Equation, Equations};
