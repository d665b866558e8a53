//! Implicit equations and their degrees.
