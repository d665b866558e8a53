//! Connects the line editor to the language.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::completion::{Completer, longest_common_prefix};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Cmd, ConditionalEventHandler, Context, Event, EventContext, RepeatCount};

use super::hint::Advice;
use crate::shell::complete::{Completion, complete};
use crate::shell::highlight::{MAX_LENGTH, highlight};
use crate::shell::terminal::{Device, Role};
use crate::syntax::is_unfinished;

/// What the editor asks about the line being typed.
pub struct Helper {
    /// The names that the user has assigned.
    names: Vec<String>,
    device: Device,
    /// What Tab has just found, to be shown until the next key.
    choices: Cell<Option<Advice>>,
    /// Whether the line is drawn for the last time, with no brackets marked.
    is_final: Cell<bool>,
}

impl Helper {
    pub fn new(names: Vec<String>, device: Device) -> Self {
        Self { names, device, choices: None.into(), is_final: false.into() }
    }
}

impl rustyline::Helper for Helper {}

impl Completer for Helper {
    type Candidate = String;

    /// Gives the editor one candidate at most: its own list would be written over the advice.
    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let Completion { start, candidates } = complete(&line[..cursor], &self.names);
        let common = longest_common_prefix(&candidates).unwrap_or_default();
        if candidates.len() > 1 {
            let words: Vec<_> = candidates.iter().map(|pair| pair.display.as_str()).collect();
            self.choices.set(Some(Advice::choices(&words, self.device.size().columns)));
        }
        let typed = &line[start..cursor];
        Ok((start, vec![if common.len() < typed.len() { typed } else { common }.into()]))
    }
}

impl Hinter for Helper {
    type Hint = Advice;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Advice> {
        match self.choices.take() {
            None if line.len() <= MAX_LENGTH => {
                Advice::at(&line[..cursor], self.device.size().columns)
            }
            choices => choices,
        }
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
