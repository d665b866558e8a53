//! A script as its reader sees it: with its empty lines, and with remarks beside their statements.

use std::rc::Rc;

use crate::eval::Error;
use crate::render::prose_of_markdown;
use crate::syntax::{Item, Part, Script, Source, Statement};

/// What comes next in a script.
pub enum Entry {
    /// One or more empty lines.
    Gap,
    Comment(String),
    Statement(Annotated),
    Error(Error),
}

/// A statement, with the comment that ends its line.
pub struct Annotated {
    pub statement: Statement,
    remark: Option<String>,
}

impl Annotated {
    pub fn text(&self) -> String {
        match &self.remark {
            Some(remark) => format!("{}  {}", self.statement.text(), remark.trim_end()),
            None => self.statement.text().into(),
        }
    }
}

/// The entries of a script, each parsed only when it is asked for.
pub struct Entries {
    source: Rc<Source>,
    script: Script,
    /// Where the last entry ended, unless that is unknown.
    end: Option<usize>,
}

impl Entries {
    pub fn new(source: Rc<Source>) -> Self {
        let text = source.text();
        let start = if text.starts_with("#!") { text.find('\n').unwrap_or(0) } else { 0 };
        let end = Some(text.len() - text[start..].trim_start().len());
        Self { script: Script::new(source.clone()), source, end }
    }

    /// How many bytes of [`Source::code`] the entries so far have taken.
    pub fn position(&self) -> usize {
        self.script.position()
    }

    fn rest(&self) -> &str {
        self.end.and_then(|end| self.source.text().get(end..)).unwrap_or_default()
    }

    /// The white space before the next entry.
    fn space(&self) -> &str {
        let rest = self.rest();
        &rest[..rest.len() - rest.trim_start().len()]
    }

    fn advance(&mut self, length: usize) {
        self.end = self.end.map(|end| end + self.space().len() + length);
    }

    fn remark(&mut self) -> Option<String> {
        if !self.rest().trim_start_matches([' ', '\t']).starts_with('#') {
            return None;
        }
        let Some(Entry::Comment(text)) = self.next() else { return None };
        Some(text)
    }
}

impl Iterator for Entries {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        if self.space().matches('\n').nth(1).is_some() && self.space().len() < self.rest().len() {
            self.advance(0);
            return Some(Entry::Gap);
        }
        Some(match self.script.next()? {
            Ok(Item::Comment(text)) => {
                self.advance(text.len());
                Entry::Comment(text)
            }
            Ok(Item::Statement(statement)) => {
                self.end = Some(statement.location().range.end);
                Entry::Statement(Annotated { statement, remark: self.remark() })
            }
            Err(error) => {
                self.end = None;
                Entry::Error(error.into())
            }
        })
    }
}

/// The entries of a script, or of all the cells of a notebook, whose Markdown reads as comments.
pub fn entries(parts: Vec<Part>) -> impl Iterator<Item = Entry> {
    parts.into_iter().enumerate().flat_map(|(i, part)| {
        let (comments, script) = match part {
            Part::Script(source) => (Vec::new(), Some(Entries::new(source))),
            Part::Markdown(text) => (prose_of_markdown(&text).lines().map(comment).collect(), None),
        };
        (i > 0)
            .then_some(Entry::Gap)
            .into_iter()
            .chain(comments)
            .chain(script.into_iter().flatten())
    })
}

/// The comment whose [`prose`] is `line`.
fn comment(line: &str) -> Entry {
    let space = if line.is_empty() || line.starts_with('#') { "" } else { " " };
    Entry::Comment(format!("#{space}{line}"))
}

/// The text of a comment without its marks. `## Title` keeps the one that makes it a heading.
pub fn prose(comment: &str) -> String {
    if let Some(line) = comment.strip_prefix('#') {
        // A rule of marks only separates paragraphs.
        let is_rule = line.trim_end().chars().all(|c| c == '#');
        return if is_rule { "" } else { line.strip_prefix(' ').unwrap_or(line) }.into();
    }
    let inside = comment.strip_prefix("(*").and_then(|rest| rest.strip_suffix("*)"));
    let (first, rest) =
        inside.map_or((comment, ""), |text| text.split_once('\n').unwrap_or((text, "")));
    format!("{}\n{}", first.trim_start(), textwrap::dedent(rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gaps_and_remarks_are_found() {
        let text = "#!birat\n\n# a\n# b\n\n\nx − 1; # c\n# d\n\n2t;\ny:\n\n";
        let entries = Entries::new(Source::from_text("", text)).map(|entry| match entry {
            Entry::Gap => String::new(),
            Entry::Comment(text) => text,
            Entry::Statement(annotated) => annotated.text(),
            Entry::Error(_) => "error".into(),
        });
        let expected = ["# a", "# b", "", "x - 1;  # c", "# d", "", "error", "y:"];
        assert_eq!(entries.collect::<Vec<_>>(), expected);
    }

    #[test]
    fn prose_loses_the_marks_of_its_comment() {
        assert_eq!(prose("#     code"), "    code");
        assert_eq!(prose("## Title"), "# Title");
        assert_eq!(prose("########"), "");
        assert_eq!(prose("(* One,\n     two. *)"), "One,\ntwo. ");
    }
}
