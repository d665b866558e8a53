//! Advice under the input: a signature, what Tab has found, or why Enter does not run it.

use console::{Alignment, measure_text_width, pad_str, truncate_str};
use rustyline::hint::Hint;

use crate::eval::Command;
use crate::shell::complete::open_call;
use crate::syntax::{Script, Source};

/// The most lines that a list of completions takes.
const MAX_ROWS: usize = 8;
/// As wide as the prompt.
const INDENT: &str = "  ";

/// Lines under the input. They are only for reading, so no key inserts them.
pub struct Advice(String);

impl Advice {
    /// The advice for a cursor that stands after `text`, on a screen with so many `columns`.
    pub fn at(text: &str, columns: usize) -> Option<Self> {
        let width = room(columns);
        let line = what_is_missing(text).or_else(|| Some(usage(open_call(text)?, width)))?;
        Some(Self::new([line], width))
    }

    /// A table of `words`, to be read down its columns.
    pub fn choices(words: &[&str], columns: usize) -> Self {
        let width = room(columns);
        let cell = 2 + words.iter().map(|word| measure_text_width(word)).max().unwrap_or(0);
        let per_row = (width / cell).max(1);
        let (shown, left_out) = words.split_at(words.len().min(per_row * MAX_ROWS));
        let rows = shown.len().div_ceil(per_row);
        let padded = |word: &&str| pad_str(word, cell, Alignment::Left, None).into_owned();
        let row = |first| shown.iter().skip(first).step_by(rows).map(padded).collect();
        let more = (!left_out.is_empty()).then(|| format!("and {} more", left_out.len()));
        Self::new((0..rows).map(row).chain(more), width)
    }

    fn new(lines: impl IntoIterator<Item = String>, width: usize) -> Self {
        let fitted =
            |line: String| ["\n", INDENT, &truncate_str(line.trim_end(), width, "...")].concat();
        Self(lines.into_iter().map(fitted).collect())
    }
}

/// The width of a line of advice. The last column stays free, so that the terminal does not wrap.
fn room(columns: usize) -> usize {
    columns.saturating_sub(INDENT.len() + 1)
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

/// The first signature, with as many of the others as fit, and the summary if that fits too.
fn usage(command: &Command, width: usize) -> String {
    let mut line = String::new();
    let signatures = command.signatures.iter().map(|signature| ("  or  ", signature));
    for (joint, part) in signatures.chain([("  # ", &command.summary)]) {
        if line.is_empty() {
            line += part;
        } else if measure_text_width(&line) + joint.len() + measure_text_width(part) <= width {
            line.extend([joint, part]);
        }
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices_are_a_table_that_fits_the_screen() {
        assert_eq!(Advice::choices(&["a", "θθ", "c"], 11).0, "\n  a   c\n  θθ");
        let crowded = Advice::choices(&["a long word"; 20], 18).0;
        assert!(crowded.ends_with("word\n  and 12 more"), "{crowded}");
    }
}
