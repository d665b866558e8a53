//! The computations behind a proper reparametrization `P = Q(R)`: finding `R`, `Q` from `R`, and
//! shorter forms of both.

pub mod candidates;
pub mod cluster;
pub mod conditions;
pub mod descent;
pub mod explain;
pub mod fibers;
pub mod flag;
pub mod forms;
pub mod function_field;
pub mod lowering;
pub mod luroth;
pub mod parameters;
pub mod polish;
pub mod recover;
#[cfg(test)]
mod tests;
