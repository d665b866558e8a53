//! Pérez-Díaz, "A partial solution to the problem of proper reparametrization for rational
//! surfaces" (2013).

pub mod algorithm_prsc;
pub mod algorithm_rs;
