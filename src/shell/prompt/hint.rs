//! Advice under the input: the signature of the call being typed, or why Enter does not run it.

use console::truncate_str;
use rustyline::hint::Hint;

use crate::commands::TABLE;
use crate::eval::Command;
use crate::syntax::{Script, Source, Tokens};

/// A line under the input. It is only for reading, so no key inserts it.
pub struct Advice(String);

impl Advice {
    /// The advice for a cursor that stands after `text`, on a screen with so many `columns`.
    pub fn at(text: &str, columns: usize) -> Option<Self> {
        let line = format!("  {}", what_is_missing(text).or_else(|| signatures(text))?);
        Some(Self(format!("\n{}", truncate_str(&line, columns.saturating_sub(1), "..."))))
    }
}

impl Hint for Advice {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

/// Someone who presses Enter on an empty line thinks that the statement is complete.
fn what_is_missing(text: &str) -> Option<String> {
    text[text.trim_end().len()..].matches('\n').nth(1)?;
    let error = Script::new(Source::from_text("", text)).filter_map(Result::err).last()?;
    Some(format!("# Not finished: {}. Ctrl-C discards it", error.message))
}

fn signatures(text: &str) -> Option<String> {
    let command = open_call(text)?;
    Some(format!("{}  # {}", command.signatures.join("  or  "), command.summary))
}

/// The innermost command whose arguments are still open at the end of `text`.
pub fn open_call(text: &str) -> Option<&'static Command> {
    let mut open = Vec::new();
    let mut name = None;
    for token in Tokens::new(text).without_comments() {
        match token.text {
            "(" => open.push(name),
            "[" | "{" => open.push(None),
            ")" | "]" | "}" => drop(open.pop()),
            _ => {}
        }
        // In `Groebner[Basis](`, the name comes before a closing bracket.
        if token.text != "]" {
            name = token.is_name().then_some(token.text);
        }
    }
    open.into_iter().rev().flatten().find_map(|name| TABLE.find(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hint_is_for_the_innermost_open_command() {
        let name = |text| open_call(text).map(|command| command.name);
        assert_eq!(name(r#"gcd(lcm("\")", (* ) *) [f(1, (2 # )"#), Some("lcm"));
        assert_eq!(name("gcd(lcm(x), "), Some("gcd"));
        assert_eq!(name("Groebner[Basis]([x"), Some("Groebner[Basis]"));
        assert_eq!(name("gcd(x) * (1"), None);
    }
}
