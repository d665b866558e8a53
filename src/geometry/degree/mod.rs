//! The map degree.
