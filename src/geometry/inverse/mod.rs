//! The inverse of a proper parametrization.
