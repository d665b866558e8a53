//! The table of commands.

use crate::eval::Table;

/// Every command.
pub static TABLE: Table = Table(&[]);
