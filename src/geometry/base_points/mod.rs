//! Base points and transversality.
