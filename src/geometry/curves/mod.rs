//! Plane curves that are given by their equations.
