//! Proper reparametrizations.

use crate::eval::Command;

pub static COMMANDS: &[Command] = &[];
