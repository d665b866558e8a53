//! Fibres and base points.

use crate::eval::Command;

pub static COMMANDS: &[Command] = &[];
