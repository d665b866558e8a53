//! The commands on polynomials and rational functions.

pub mod calculus;
pub mod coefficients;
pub mod division;
mod expansion;
pub mod forms;
pub mod random;

use crate::eval::{Argument, Result, Value};
use crate::poly::RatFun;
use crate::syntax::with_stack;

/// Applies `change` to a function, or to each function in a list, a set or an equation.
fn each_function(e: &Argument, change: &mut dyn FnMut(&RatFun) -> Result<Value>) -> Result<Value> {
    match (e.value.as_compound(), e.value.as_function()) {
        (Some(compound), _) => {
            with_stack(|| compound.map(|item| each_function(&e.part(item), change)))
        }
        (_, Some(f)) => change(&f),
        _ => Err(e.expected("a rational function")),
    }
}
