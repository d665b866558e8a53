//! The published algorithms. A folder is a paper, a file is one of its algorithms or theorems, and
//! comments give the paper's step numbers. `docs/methods.md` has the full references.

pub mod birational;
pub mod degree_2004;
mod luroth_2020;
pub mod mubasis_2021;
pub mod partial_2013;
