//! Session state, values and control flow.
