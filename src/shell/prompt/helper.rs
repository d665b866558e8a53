//! Connects the line editor to the language.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Cmd, ConditionalEventHandler, Context, Event, EventContext, RepeatCount};

use super::complete::complete;
use super::hint::Advice;
use crate::shell::highlight::{MAX_LENGTH, highlight};
use crate::shell::terminal::{Device, Role};
use crate::syntax::is_unfinished;

/// What the editor asks about the line being typed.
pub struct Helper {
    /// The names that the user has assigned.
    pub names: Vec<String>,
    pub device: Device,
    /// Whether the line is drawn for the last time, with no brackets marked.
    pub is_final: Cell<bool>,
}

impl rustyline::Helper for Helper {}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let completion = complete(&line[..cursor], &self.names);
        Ok((completion.start, completion.candidates))
    }
}

impl Hinter for Helper {
    type Hint = Advice;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Advice> {
        (line.len() <= MAX_LENGTH)
            .then(|| Advice::at(&line[..cursor], self.device.size().columns))?
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        highlight(line, (!self.is_final.get()).then_some(cursor)).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Role::Hint.paint(hint).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        !self.is_final.get() && line.len() <= MAX_LENGTH
    }
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if is_unfinished(context.input()) {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Valid(None)
        })
    }
}

/// Enter in an unfinished statement starts a line that is aligned with the first.
pub struct Enter;

impl ConditionalEventHandler for Enter {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, context: &EventContext) -> Option<Cmd> {
        // Spaces would become part of a number or a string that a backslash continues.
        let is_continued = context.line()[..context.pos()].ends_with('\\');
        (!is_continued && is_unfinished(context.line())).then(new_line)
    }
}

/// Tab indents at the start of a continuation line, where it may also arrive in pasted text.
pub struct Tab;

impl ConditionalEventHandler for Tab {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, context: &EventContext) -> Option<Cmd> {
        let before = context.line()[..context.pos()].trim_end_matches(' ');
        before.ends_with('\n').then(|| Cmd::Insert(1, "  ".into()))
    }
}

/// Starts a continuation line.
pub fn new_line() -> Cmd {
    Cmd::Insert(1, "\n  ".into())
}
