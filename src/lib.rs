//! An exact algebra shell for rational curves and surfaces.

pub mod base;

pub mod modular;

pub mod poly;

pub mod groebner;

pub mod geometry;

pub mod syntax;

pub mod render;

pub mod eval;

pub mod commands;

pub mod shell;
