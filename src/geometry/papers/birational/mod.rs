//! Caravantes, Pérez-Díaz and Sendra, "Birational reparametrizations of surfaces". Its `S` is the
//! inner map that is elsewhere called `R`.

mod algorithm_1_solution_space;
pub mod algorithm_2_general;
pub mod algorithm_3_base_points;
mod explain;
mod theorem_1_outer_map;

pub use algorithm_1_solution_space::SolutionSpace;

/// The letter of the inner map in the steps.
pub const INNER: &str = "S";

/// The highest degree of `S`. The bilinear system has about `d^4 / 8` products of unknowns.
pub const MAX_DEGREE_OF_S: usize = 8;
