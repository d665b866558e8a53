//! Implicit equations and inverse maps.

use crate::eval::Command;

pub static COMMANDS: &[Command] = &[];
