//! The map degree, and the tests for properness.

use crate::eval::Command;

pub static COMMANDS: &[Command] = &[];
