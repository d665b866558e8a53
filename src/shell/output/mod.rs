//! Where a session's output goes: the standard streams in one of the formats or a notebook, and pages.

mod cell;
mod json;
mod page;
mod slides;
mod streams;
mod text;

use std::io;
use std::sync::Arc;

use super::arguments::{Arguments, Format, page_flag};
use super::diagnostic::{draw_error, warning_text};
use super::entries::{Annotated, prose};
use super::progress::Meter;
use super::terminal::{Device, Role};
use crate::base::{self, Context, Interrupt};
use crate::eval::{Error, ErrorKind, Event, Output, Value};
use crate::render::{Expr, Formula, PageBlock, Step};
pub use cell::{CellOutputs, described, media};
use json::Record;
pub use page::Pages;
pub use slides::{Pace, Slides};
use streams::Streams;
use text::Printer;

/// The form of standard output.
enum Sink {
    Text(Printer),
    Json(Record),
    /// A kernel leaves the standard streams alone.
    Cell(CellOutputs),
}

/// Everything that a session writes to.
pub struct Outputs {
    streams: Streams,
    sink: Sink,
    pages: Pages,
    echoes: bool,
    hides_notes: bool,
    interrupt: Interrupt,
    /// Lets Ctrl-C stop the printing of a huge value.
    ctx: Context,
}

impl Outputs {
    pub fn new(arguments: &Arguments, interrupt: Interrupt, pages: Pages) -> Self {
        let streams = Streams::new(arguments.color, interrupt.clone());
        let default = if streams.out.is_terminal { Format::Pretty } else { Format::Linear };
        let sink = match arguments.format.unwrap_or(default) {
            Format::Json => Sink::Json(Record::default()),
            format => Sink::Text(Printer::new(format, streams.out)),
        };
        let ctx = Context::default().with_interrupt(interrupt.clone());
        Self { streams, sink, pages, echoes: false, hides_notes: false, interrupt, ctx }
    }

    /// The outputs of a kernel.
    pub fn of_cells(cells: CellOutputs, interrupt: Interrupt) -> Self {
        let (streams, sink) = (Streams::plain(interrupt.clone()), Sink::Cell(cells));
        let ctx = Context::default().with_interrupt(interrupt.clone());
        Self {
            streams,
            sink,
            pages: Pages::default(),
            echoes: false,
            hides_notes: false,
            interrupt,
            ctx,
        }
    }

    pub fn discard_pages(&mut self) {
        self.pages.discard();
    }

    /// The listener for progress, if there is a terminal to show it on.
    pub fn meter(&self) -> Option<Arc<Meter>> {
        self.streams.meter.clone()
    }

    /// Turns the echo of statements and comments on or off, and returns what it was.
    pub fn set_echo(&mut self, echoes: bool) -> bool {
        std::mem::replace(&mut self.echoes, echoes)
    }

    /// Takes a comment with its marks, or an empty line.
    pub fn comment(&mut self, text: &str) {
        if self.echoes {
            self.streams.end_line();
            self.print(PageBlock::Comment(text));
        }
        if !self.pages.is_empty() {
            self.collect(PageBlock::Comment(&prose(text)));
        }
    }

    pub fn echo(&mut self, annotated: &Annotated) {
        if self.echoes {
            self.streams.end_line();
            self.print(PageBlock::Input(&annotated.text()));
        }
    }

    /// A statement starts to run.
    pub fn begin(&mut self, annotated: &Annotated) {
        if let Sink::Json(record) = &mut self.sink {
            *record = Record::new(&annotated.statement);
        }
        if !self.pages.is_empty() {
            self.collect(PageBlock::Input(&annotated.text()));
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
        if let (Some(error), Sink::Cell(cell)) = (error, &self.sink) {
            cell.fail(error);
        } else if let Some(error) = error {
            self.collect(PageBlock::Error(&draw_error(error, Device::plain())));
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
        if let Sink::Cell(cell) = &self.sink {
            return cell.report(text);
        }
        let device = self.streams.err;
        self.streams.report(&(device.paint(role, &device.wrap(text)) + "\n"));
    }

    /// Makes sure that the prompt starts a line of the terminal.
    pub fn make_way_for_prompt(&mut self) {
        self.streams.end_line();
        if let Sink::Text(printer) = &mut self.sink {
            printer.start_afresh();
        }
    }

    /// Begins or suspends a talk, in which the terminal gets its output slide by slide.
    pub fn set_talking(&mut self, is_talking: bool) {
        self.streams.is_talking = is_talking;
    }

    pub fn slides(&mut self) -> &mut Slides {
        &mut self.streams.slides
    }

    pub fn forget_slides(&mut self) {
        self.streams.slides = Slides::default();
    }

    /// Sets the pace of a talk, and shows what that allows.
    pub fn set_pace(&mut self, pace: Pace) {
        self.streams.slides.pace = pace;
        self.streams.let_out();
    }

    /// Makes sure that the list of keys starts a line of the terminal.
    pub fn make_way_for_keys(&mut self) {
        self.streams.end_line_now();
    }

    /// Draws the screen of so many slides ago.
    pub fn show_again(&mut self, back: usize) {
        self.streams.show_again(back);
    }

    /// Leaves notes to the pages, or prints them again.
    pub fn hide_notes(&mut self, hides: bool) {
        self.hides_notes = hides;
    }

    /// Text from the shell itself, which is no part of the session.
    pub fn inform(&mut self, text: &str) {
        self.streams.report(text);
    }

    /// Whether no output can reach anyone any more.
    pub fn is_abandoned(&self) -> bool {
        self.streams.failure.is_some() && self.pages.is_empty()
    }

    /// Writes the pages so far, so that closing the terminal loses none of them.
    pub fn update_pages(&mut self) {
        if let Err(error) = self.pages.update() {
            self.warn(&error.message);
        }
    }

    /// Completes the output. A reader who has closed the pipe has seen enough, which is no error.
    pub fn finish(&mut self) -> Result<(), Error> {
        self.streams.end_line();
        self.pages.close()?;
        match &self.streams.failure {
            Some(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::new(format!("cannot write to standard output: {cause}")))
            }
            _ => Ok(()),
        }
    }

    fn show(&mut self, block: PageBlock) {
        self.print(block);
        self.collect(block);
    }

    fn print(&mut self, block: PageBlock) {
        let printed = match &mut self.sink {
            Sink::Text(printer) => {
                let is_step = matches!(block, PageBlock::Step(_));
                printer
                    .block(block, &self.ctx)
                    .map(|text| self.streams.write_passage(&text, is_step))
            }
            Sink::Json(record) => record.add(block, &self.ctx),
            Sink::Cell(cell) => cell.show(block, &self.ctx),
        };
        self.notice(printed);
    }

    fn collect(&mut self, block: PageBlock) {
        let collected = self.pages.push(block, &self.ctx);
        self.notice(collected);
    }

    /// Says if something could not be shown. The evaluator reports an interrupt itself.
    fn notice(&mut self, outcome: base::Result<()>) {
        match outcome {
            Ok(()) | Err(base::Error::Interrupted) => {}
            Err(cause) => self.warn(&format!("this cannot be shown: {cause}")),
        }
    }

    /// Shows a statement's value, and the names that it was assigned to.
    fn result(&mut self, names: &[String], value: &Value) {
        let value = value.layout();
        if let Sink::Json(record) = &mut self.sink {
            let recorded = record.set_result(names, &value, &self.ctx);
            self.notice(recorded);
        }
        let shown = match names {
            [] => value,
            _ => {
                let names = Expr::Sequence(names.iter().cloned().map(Expr::Name).collect());
                Expr::Assignment(names.into(), value.into())
            }
        };
        match &self.sink {
            Sink::Text(_) => self.show(PageBlock::Result(&shown)),
            Sink::Json(_) => self.collect(PageBlock::Result(&shown)),
            Sink::Cell(cell) => self.notice(cell.result(&shown, &self.ctx)),
        }
    }
}

impl Output for Outputs {
    fn emit(&mut self, event: Event<'_>) {
        match event {
            Event::Result(value) => self.result(&[], value),
            Event::Assignment { names, value } => self.result(names, value),
            Event::Print(value) => self.show(PageBlock::Printed(&value.layout())),
            Event::Text(text) => self.show(PageBlock::Text(text)),
            Event::Note(text) if self.hides_notes => self.collect(PageBlock::Note(text)),
            Event::Note(text) => self.show(PageBlock::Note(text)),
            Event::Picture(picture) => self.show(PageBlock::Picture(picture)),
            Event::Steps(steps) => {
                for (step, number) in steps.iter().zip(1..) {
                    let formulas = step.formulas.iter().map(|formula| Formula {
                        label: &formula.label,
                        value: (&formula.value).into(),
                    });
                    self.show(PageBlock::Step(&Step {
                        number,
                        text: &step.text,
                        formulas: formulas.collect(),
                    }));
                }
            }
            Event::Warning { message, command } => {
                let text = warning_text(message, command);
                self.print(PageBlock::Warning(message));
                self.collect(PageBlock::Warning(&text));
                self.report(Role::Warning, &text);
            }
            Event::Help(text) => {
                match &mut self.sink {
                    Sink::Text(printer) => self.streams.write(&printer.help(text)),
                    Sink::Json(record) => record.add_help(text),
                    Sink::Cell(cell) => cell.help(text),
                }
                self.collect(PageBlock::Text(text));
            }
            Event::Reading(script) => {
                if let Some(flag) = self.pages.spare(script).map(page_flag) {
                    let message =
                        &format!("{flag} would overwrite this script, so no page is written");
                    self.emit(Event::Warning { message, command: Some("read") });
                }
            }
            Event::Setting(setting) => match &mut self.sink {
                Sink::Text(printer) => printer.apply(setting),
                Sink::Json(_) => {}
                Sink::Cell(cell) => cell.apply(setting),
            },
        }
        if self.is_abandoned() {
            self.interrupt.raise();
        }
    }
}
