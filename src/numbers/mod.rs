//! Exact values beyond Q: algebraic numbers, `Pi`, functions of angles, and roots of
//! expressions with names.
//!
//! A value is a [`RatFun`](crate::poly::RatFun) in names and generators, and carries its own field.
//! An operation first writes its operands in [`common`] generators, lets the engine work, and then
//! makes the result [`tidy`]. A tidy value is zero only if it is written as 0. `docs/numbers.md` has
//! the arguments.

mod algebraic;
mod angles;
mod arithmetic;
mod complex;
mod enclosure;
mod float;
mod odd_roots;
mod parameters;
mod power;
mod series;
mod square_roots;
mod substitution;
#[cfg(test)]
mod tests;

pub use algebraic::{
    ComplexRoot, Roots, imaginary_unit, minimal_polynomial, real_root, square_free_part,
};
pub use angles::{AngleVariable, RationalForm, elementary, pi};
pub use arithmetic::{
    add, are_equal, combine, common, div, generators, inverse, mul, pow, sub, tidy,
};
pub use complex::{absolute_value, compare, conjugate, is_real, parts};
pub use enclosure::{Enclosures, is_constant, order, vanishing};
pub use float::{decimal_of, rounded, settled, value_at};
pub use parameters::{Parameters, cleared};
pub use power::{power, square_root};
pub use series::Laurent;
pub use square_roots::{index, radicand, roots_in};
pub use substitution::{all_values, derivative, substitute, substituted};
