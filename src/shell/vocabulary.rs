//! The words that the language knows, as the prompt needs them.

use crate::commands::TABLE;
use crate::eval::Command;

pub const KEYWORDS: &[&str] = &["if", "then"];

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word)
}

/// The command that a word names. `Groebner[Basis]` goes by `Basis`.
pub fn command(word: &str) -> Option<&'static Command> {
    TABLE.commands().find(|command| last_word(command.name) == word)
}

/// `Basis` of `Groebner[Basis]`, and all of a plain name.
pub fn last_word(name: &str) -> &str {
    name.trim_end_matches(']').rsplit('[').next().unwrap_or(name)
}
