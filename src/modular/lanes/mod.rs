//! Vector lanes across independent problems.
