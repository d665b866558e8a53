//! Fibres over Q.
