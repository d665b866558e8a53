//! `--format json`: one object for each statement. `docs/json.md` describes the fields.

use serde_json::{Value as Json, json};

use crate::base::{Context, Result};
use crate::eval::{Error, ErrorKind};
use crate::render::{Expr, Formula, PageBlock, linear, linear_abridged};
use crate::syntax::{Location, Statement};

/// What a statement has shown so far.
#[derive(Default)]
pub struct Record {
    input: Option<String>,
    location: Option<Location>,
    result: Option<Shown>,
    output: Vec<Json>,
    notes: Vec<String>,
    warnings: Vec<String>,
}

/// A result, and its place among the other output in case a later one replaces it.
struct Shown {
    value: String,
    names: Vec<String>,
    position: usize,
}

impl Record {
    pub fn new(statement: &Statement) -> Self {
        Self {
            input: Some(statement.text().into()),
            location: Some(statement.location()),
            ..Self::default()
        }
    }

    pub fn add(&mut self, block: PageBlock, ctx: &Context) -> Result<()> {
        match block {
            PageBlock::Result(value) | PageBlock::Printed(value) => {
                self.output.push(json!({"kind": "print", "value": linear(value, ctx)?}))
            }
            PageBlock::Text(text) => self.output.push(json!({"kind": "text", "text": text})),
            PageBlock::Note(text) => self.notes.push(text.into()),
            PageBlock::Warning(text) => self.warnings.push(text.into()),
            PageBlock::Step(step) => {
                let formula = |Formula { label, value }: &Formula| {
                    Ok(json!({"label": label, "value": linear_abridged(value, ctx)?}))
                };
                let formulas = step.formulas.iter().map(formula).collect::<Result<Json>>()?;
                self.output.push(json!({"kind": "step", "text": step.text, "formulas": formulas}));
            }
            PageBlock::Picture(picture) => {
                let (svg, caption) = (picture.svg(ctx)?, picture.caption());
                self.output.push(json!({"kind": "picture", "svg": svg, "caption": caption}));
            }
            PageBlock::Comment(_) | PageBlock::Input(_) | PageBlock::Error(_) => {}
        }
        Ok(())
    }

    pub fn add_help(&mut self, text: &str) {
        self.output.push(json!({"kind": "help", "text": text}));
    }

    /// A loop or a `read` may show many results. All but the last count as output.
    pub fn set_result(&mut self, names: &[String], value: &Expr, ctx: &Context) -> Result<()> {
        self.demote_result();
        let value = linear(value, ctx)?;
        self.result = Some(Shown { value, names: names.into(), position: self.output.len() });
        Ok(())
    }

    fn demote_result(&mut self) {
        if let Some(Shown { value, names, position }) = self.result.take() {
            self.output.insert(position, json!({"kind": "result", "value": value, "names": names}));
        }
    }

    /// The finished object, as one line.
    pub fn into_line(mut self, error: Option<&Error>) -> String {
        if error.is_some() {
            self.demote_result();
        }
        let location = self.location.as_ref().or_else(|| error?.location.as_ref());
        let object = json!({
            "input": self.input,
            "file": location.map(|location| location.source.name()),
            "line": location.map(Location::line),
            "ok": error.is_none(),
            "result": self.result.as_ref().map(|shown| &shown.value),
            "names": self.result.as_ref().map_or(&[][..], |shown| &shown.names),
            "output": self.output,
            "notes": self.notes,
            "warnings": self.warnings,
            "error": error.map(describe),
        });
        format!("{object}\n")
    }
}

fn describe(error: &Error) -> Json {
    let kind = match error.kind {
        ErrorKind::Syntax => "syntax",
        ErrorKind::Evaluation => "evaluation",
        ErrorKind::Limit => "limit",
        ErrorKind::Interrupted => "interrupted",
        ErrorKind::TimedOut => "timeout",
        ErrorKind::Internal => "internal",
    };
    let location = error.location.as_ref();
    json!({
        "kind": kind,
        "message": error.message,
        "command": error.command,
        "help": error.help,
        "file": location.map(|location| location.source.name()),
        "line": location.map(Location::line),
        "column": location.map(Location::column),
    })
}
