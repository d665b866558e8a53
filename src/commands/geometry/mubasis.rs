//! Moving lines and planes.

use crate::eval::Command;

pub static COMMANDS: &[Command] = &[];
