//! Gröbner bases and normal forms.

use crate::eval::Command;

pub static COMMANDS: &[Command] = &[];
