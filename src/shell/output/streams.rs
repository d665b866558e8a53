//! Writing to standard output and standard error.

use std::io::{self, Write};
use std::sync::Arc;

use clap::ColorChoice;

use super::slides::{Passage, Slides, Stream};
use crate::base::Interrupt;
use crate::shell::progress::Meter;
use crate::shell::terminal::Device;

/// A terminal is slow, so it is given this many bytes between two looks at Ctrl-C.
const TERMINAL_CHUNK: usize = 4096;

/// The two streams, kept clear of the progress line.
pub struct Streams {
    pub out: Device,
    pub err: Device,
    pub meter: Option<Arc<Meter>>,
    /// Why standard output takes no more.
    pub failure: Option<io::Error>,
    pub slides: Slides,
    /// Whether what goes to the terminal passes through the slides.
    pub is_talking: bool,
    interrupt: Interrupt,
    /// Whether output without a line end has left the terminal's cursor in mid-line.
    is_mid_line: bool,
}

impl Streams {
    pub fn new(color: ColorChoice, interrupt: Interrupt) -> Self {
        Self::on(Device::stdout(color), Device::stderr(color), interrupt)
    }

    /// Streams that are not taken for a terminal, even if they lead to one.
    pub fn plain(interrupt: Interrupt) -> Self {
        Self::on(Device::plain(), Device::plain(), interrupt)
    }

    fn on(out: Device, err: Device, interrupt: Interrupt) -> Self {
        Self {
            out,
            err,
            meter: Meter::on(err),
            failure: None,
            slides: Slides::default(),
            is_talking: false,
            interrupt,
            is_mid_line: false,
        }
    }

    /// Writes to standard output. Outside a talk, that happens at once.
    pub fn write(&mut self, text: &str) {
        self.write_passage(text, false);
    }

    /// The same for a text that may be a step of `Explain`.
    pub fn write_passage(&mut self, text: &str, is_step: bool) {
        if self.is_talking && self.out.is_terminal && !text.is_empty() {
            self.slides.push(Passage { stream: Stream::Output, text: text.into(), is_step });
            self.let_out();
        } else {
            self.write_now(text);
        }
    }

    /// Writes whole lines to standard error.
    pub fn report(&mut self, lines: &str) {
        if self.is_talking {
            self.end_line();
            self.slides.push(Passage { stream: Stream::Error, text: lines.into(), is_step: false });
            self.let_out();
        } else {
            self.report_now(lines);
        }
    }

    /// Shows as much as the slides allow.
    pub fn let_out(&mut self) {
        while let Some(Passage { stream, text, .. }) = self.slides.release(self.err.size()) {
            match stream {
                Stream::Output => self.write_now(&text),
                Stream::Error => self.report_now(&text),
            }
        }
    }

    /// Draws the screen of so many slides ago.
    pub fn show_again(&mut self, back: usize) {
        let clear = if self.err.can_redraw() { "\x1b[H\x1b[J" } else { "" };
        let screen = self.slides.screen(back, self.err.size());
        self.report_now(&format!("{clear}{}\n", screen.strip_suffix('\n').unwrap_or(&screen)));
    }

    /// Writes in one piece, where that is possible.
    fn write_now(&mut self, text: &str) {
        if text.is_empty() || self.failure.is_some() {
            return;
        }
        self.hold_progress();
        self.failure = self.write_chunks(text).err();
        self.release_progress();
    }

    fn write_chunks(&mut self, mut text: &str) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        let size = if self.out.is_terminal { TERMINAL_CHUNK } else { text.len() };
        while let Some(end) = (size.min(text.len())..).find(|&end| text.is_char_boundary(end)) {
            let (chunk, rest) = text.split_at(end);
            stdout.write_all(chunk.as_bytes())?;
            self.is_mid_line = self.out.is_terminal && !chunk.ends_with('\n');
            if rest.is_empty() || self.interrupt.is_raised() {
                break;
            }
            text = rest;
        }
        stdout.flush()
    }

    fn report_now(&mut self, lines: &str) {
        self.hold_progress();
        self.end_line_now();
        // There is nowhere to report that reporting failed.
        let _ = io::stderr().write_all(lines.as_bytes());
        self.release_progress();
    }

    /// Makes what is written next start a fresh line of the terminal.
    pub fn end_line(&mut self) {
        if !self.is_talking {
            self.end_line_now();
        } else if self.slides.is_mid_line() {
            self.write("\n");
        }
    }

    /// Moves the terminal's cursor to the start of a fresh line.
    pub fn end_line_now(&mut self) {
        if self.is_mid_line {
            self.write_now("\n");
        }
    }

    fn hold_progress(&self) {
        if let Some(meter) = &self.meter {
            meter.hold();
        }
    }

    /// Lets the progress line appear, unless it would overwrite the start of a line.
    pub fn release_progress(&self) {
        if let Some(meter) = self.meter.as_ref().filter(|_| !self.is_mid_line) {
            meter.release();
        }
    }
}
