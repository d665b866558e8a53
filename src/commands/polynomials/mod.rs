//! The commands on polynomials and rational functions.

pub mod calculus;
pub mod coefficients;
pub mod division;
pub mod elimination;
mod expansion;
pub mod factors;
pub mod forms;
pub mod random;

use crate::eval::{Argument, Result, Value};
use crate::poly::RatFun;
use crate::syntax::with_stack;

/// Applies `change` to a function, or to each function in a list, a set or an equation.
fn each_function(
    e: &Argument,
    change: &mut dyn FnMut(&Value, &RatFun) -> Result<Value>,
) -> Result<Value> {
    match (e.value.as_compound(), e.value.as_function()) {
        (Some(compound), _) => {
            with_stack(|| compound.map(|item| each_function(&e.part(item), change)))
        }
        (_, Some(f)) => change(&e.value, &f),
        _ => Err(e.expected("a rational function")),
    }
}
