//! `--format json`: one object for each statement. `docs/json.md` describes the fields.

use serde_json::{Value as Json, json};

use crate::eval::{Error, ErrorKind, Event};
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

    pub fn add(&mut self, event: &Event) {
        match *event {
            Event::Result(value) => self.set_result(value.to_string(), &[]),
            Event::Assignment { names, value } => self.set_result(value.to_string(), names),
            Event::Print(value) => {
                self.output.push(json!({"kind": "print", "value": value.to_string()}))
            }
            Event::Text(text) => self.output.push(json!({"kind": "text", "text": text})),
            Event::Help(text) => self.output.push(json!({"kind": "help", "text": text})),
            Event::Note(text) => self.notes.push(text.into()),
            Event::Warning { message, .. } => self.warnings.push(message.into()),
            Event::Steps(steps) => self
                .output
                .extend(steps.iter().map(|step| json!({"kind": "step", "text": step.text}))),
            Event::Setting(_) => {}
        }
    }

    /// A loop or a `read` may show many results. All but the last count as output.
    fn set_result(&mut self, value: String, names: &[String]) {
        self.demote_result();
        self.result = Some(Shown { value, names: names.into(), position: self.output.len() });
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
