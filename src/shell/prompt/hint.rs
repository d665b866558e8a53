//! The signature of the call being typed.

use console::truncate_str;
use rustyline::hint::Hint;

use crate::shell::tokens::open_call;
use crate::shell::vocabulary;

/// A line under the input. It is only for reading, so no key inserts it.
pub struct Signature(String);

impl Signature {
    /// The hint for a cursor that stands after `text`, on a screen with so many `columns`.
    pub fn at(text: &str, columns: usize) -> Option<Self> {
        let command = vocabulary::command(open_call(text)?)?;
        let line = format!("  {}  # {}", command.signatures.join("  or  "), command.summary);
        Some(Self(format!("\n{}", truncate_str(&line, columns.saturating_sub(1), "..."))))
    }
}

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}
