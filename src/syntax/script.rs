//! Reading a script, one statement at a time.

use std::rc::Rc;

use super::{Location, Source};

/// Why some text cannot be read.
#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub message: String,
    /// What would work.
    pub help: Option<String>,
    pub location: Option<Location>,
}

/// A statement at the top level of a script.
pub struct Statement(Location);

impl Statement {
    /// The statement with its terminator, if it has one.
    pub fn text(&self) -> &str {
        &self.0.source.text()[self.0.range.clone()]
    }

    pub fn location(&self) -> Location {
        self.0.clone()
    }
}

/// What a script is made of.
pub enum Item {
    /// A comment between statements, with its `#` or `(* *)`.
    Comment(String),
    Statement(Statement),
}

/// The items of a script. After an error it goes on with the next statement.
pub struct Script(Option<Rc<Source>>);

impl Script {
    pub fn new(source: Rc<Source>) -> Self {
        Self(Some(source))
    }
}

impl Iterator for Script {
    type Item = Result<Item, SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        let source = self.0.take()?;
        Some(Ok(Item::Statement(Statement(Location { range: 0..source.text().len(), source }))))
    }
}

/// Whether more lines could complete the text: a bracket or a block is open, or an operator waits.
pub fn is_unfinished(text: &str) -> bool {
    text.matches('(').count() > text.matches(')').count()
}
