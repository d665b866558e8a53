//! Where a session's output goes: the standard streams in one of the formats, and a page.

mod json;
mod streams;
mod text;

use std::io;
use std::sync::Arc;

use super::arguments::{Arguments, Format};
use super::diagnostic::{draw_error, warning_text};
use super::progress::Meter;
use super::terminal::Role;
use crate::base::Interrupt;
use crate::eval::{Error, ErrorKind, Event, Output};
use crate::syntax::Statement;
use json::Record;
use streams::Streams;
use text::Printer;

/// The form of standard output.
enum Sink {
    Text(Printer),
    Json(Record),
}

/// Everything that a session writes to.
pub struct Outputs {
    streams: Streams,
    sink: Sink,
    echoes: bool,
    interrupt: Interrupt,
}

impl Outputs {
    pub fn new(arguments: &Arguments, interrupt: Interrupt) -> Self {
        let streams = Streams::new(arguments.color, interrupt.clone());
        let default = if streams.out.is_terminal { Format::Pretty } else { Format::Linear };
        let sink = match arguments.format.unwrap_or(default) {
            Format::Json => Sink::Json(Record::default()),
            format => Sink::Text(Printer::new(format, streams.out)),
        };
        Self { streams, sink, echoes: false, interrupt }
    }

    /// The listener for progress, if there is a terminal to show it on.
    pub fn meter(&self) -> Option<Arc<Meter>> {
        self.streams.meter.clone()
    }

    /// Turns the echo of statements and comments on or off, and returns what it was.
    pub fn set_echo(&mut self, echoes: bool) -> bool {
        std::mem::replace(&mut self.echoes, echoes)
    }

    pub fn comment(&mut self, text: &str) {
        if let (true, Sink::Text(printer)) = (self.echoes, &self.sink) {
            self.streams.write(&printer.comment(text));
        }
    }

    pub fn echo(&mut self, statement: &Statement) {
        if let (true, Sink::Text(printer)) = (self.echoes, &self.sink) {
            self.streams.end_line();
            self.streams.write(&printer.echo(statement.text()));
        }
    }

    /// A statement starts to run.
    pub fn begin(&mut self, statement: &Statement) {
        if let Sink::Json(record) = &mut self.sink {
            *record = Record::new(statement);
        }
        if let Some(meter) = &self.streams.meter {
            meter.start();
            self.streams.release_progress();
        }
    }

    /// The statement has ended, with or without an error.
    pub fn end(&mut self, error: Option<&Error>) {
        if let Some(meter) = &self.streams.meter {
            meter.stop();
        }
        if let Sink::Json(record) = &mut self.sink {
            self.streams.write(&std::mem::take(record).into_line(error));
        }
        if let Some(error) = error {
            // The terminal has echoed `^C` on this line.
            let is_after_key =
                error.kind == ErrorKind::Interrupted && self.streams.err.can_redraw();
            let start = if is_after_key { "\r" } else { "" };
            self.streams.report(&format!("{start}{}", draw_error(error, self.streams.err)));
        }
    }

    /// Reports an error outside any statement.
    pub fn failure(&mut self, error: &Error) {
        self.end(Some(error));
    }

    /// A warning from the shell itself.
    pub fn warn(&mut self, message: &str) {
        self.report(Role::Warning, &warning_text(message, None));
    }

    /// Something for the person at the terminal, which is no part of the session.
    pub fn remark(&mut self, text: &str) {
        self.report(Role::Hint, text);
    }

    /// Shows the banner, whose first line is its heading.
    pub fn greet(&mut self, banner: &str) {
        let (heading, rest) = banner.split_once('\n').unwrap_or((banner, ""));
        self.report(Role::Heading, heading);
        self.streams.report(rest);
    }

    fn report(&mut self, role: Role, text: &str) {
        let screen = self.streams.err;
        self.streams.report(&(screen.paint(role, &screen.wrap(text)) + "\n"));
    }

    /// Makes sure that the next output starts a line of the terminal.
    pub fn end_line(&mut self) {
        self.streams.end_line();
    }

    /// Whether no output can reach anyone any more.
    pub fn is_abandoned(&self) -> bool {
        self.streams.failure.is_some()
    }

    pub fn check_page(&self) -> Result<(), Error> {
        Ok(())
    }

    pub fn update_page(&mut self) {}

    /// Completes the output. A reader who has closed the pipe has seen enough, which is no error.
    pub fn finish(&mut self) -> Result<(), Error> {
        self.streams.end_line();
        match &self.streams.failure {
            Some(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::new(format!("cannot write to standard output: {cause}")))
            }
            _ => Ok(()),
        }
    }
}

impl Output for Outputs {
    fn emit(&mut self, event: Event<'_>) {
        match &mut self.sink {
            Sink::Text(printer) => self.streams.write(&printer.event(&event)),
            Sink::Json(record) => record.add(&event),
        }
        if let Event::Warning { message, command, .. } = event {
            self.report(Role::Warning, &warning_text(message, command));
        }
        if self.is_abandoned() {
            self.interrupt.raise();
        }
    }
}
