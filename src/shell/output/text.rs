//! The formats for people: `pretty`, `linear` and `latex`.

use crate::base::{Context, Result};
use crate::eval::Setting;
use crate::render::{
    Notation, PageBlock, Screen, latex, latex_prose, linear, pretty, pretty_in_passing,
};
use crate::shell::arguments::Format;
use crate::shell::entries::prose;
use crate::shell::highlight::highlight;
use crate::shell::terminal::{Device, Role, fill};

/// Longer lines are hard to read.
const PROSE_WIDTH: usize = 100;

/// Turns what a session shows into lines of text.
pub struct Printer {
    format: Format,
    device: Device,
    /// Set by `interface(screenwidth=...)`.
    width: Option<usize>,
    /// The lines of the last block, unless something has already set it apart from the next.
    lines_above: Option<usize>,
}

impl Printer {
    pub fn new(format: Format, device: Device) -> Self {
        Self { format, device, width: None, lines_above: None }
    }

    fn screen(&self) -> Screen {
        let (size, Device { unicode, color, is_terminal, .. }) = (self.device.size(), self.device);
        let columns = self.width.unwrap_or(size.columns);
        Screen { columns, rows: size.rows, unicode, colour: color, elide: is_terminal }
    }

    fn notation(&self) -> Notation {
        match self.format {
            Format::Pretty => Notation::Pretty(self.screen()),
            Format::Latex => Notation::Latex,
            Format::Linear | Format::Json => Notation::Linear,
        }
    }

    /// The text of a block with its line end. That is empty for what goes to standard error.
    pub fn block(&mut self, block: PageBlock, ctx: &Context) -> Result<String> {
        let text = self.written(block, ctx)?;
        let is_display = matches!(
            block,
            PageBlock::Result(_)
                | PageBlock::Printed(_)
                | PageBlock::Step(_)
                | PageBlock::Picture(_)
                | PageBlock::Note(_)
        );
        let lines = (is_display && self.format == Format::Pretty).then(|| text.lines().count());
        // Without an empty line, one fraction would run into the next.
        Ok(match (std::mem::replace(&mut self.lines_above, lines), lines) {
            (Some(above), Some(below)) if above.max(below) > 1 => format!("\n{text}"),
            _ => text,
        })
    }

    /// A prompt has come between the last block and the next.
    pub fn start_afresh(&mut self) {
        self.lines_above = None;
    }

    fn written(&self, block: PageBlock, ctx: &Context) -> Result<String> {
        let text = match (block, self.notation()) {
            (PageBlock::Warning(_) | PageBlock::Error(_), _) => return Ok(String::new()),
            (PageBlock::Text(text), Notation::Latex) => return Ok(typewritten(text)),
            (PageBlock::Text(text), _) => return Ok(text.into()),
            (PageBlock::Step(step), notation) => step.written(&notation, ctx)?,
            (PageBlock::Result(value) | PageBlock::Printed(value), Notation::Linear) => {
                linear(value, ctx)?
            }
            (PageBlock::Result(value), Notation::Pretty(screen)) => pretty(value, &screen, ctx)?,
            (PageBlock::Printed(value), Notation::Pretty(screen)) => {
                pretty_in_passing(value, &screen, ctx)?
            }
            (PageBlock::Result(value) | PageBlock::Printed(value), Notation::Latex) => {
                format!(r"\[ {} \]", latex(value, ctx)?)
            }
            (PageBlock::Comment(text), Notation::Latex) => {
                latex_prose(prose(text).trim_start_matches(['#', ' ']))
            }
            (PageBlock::Input(text), Notation::Latex) => {
                return Ok(format!(r"\par{}", typewritten(&format!("{text}\n"))));
            }
            (PageBlock::Note(text), Notation::Latex) => format!(r"\par {}", latex_prose(text)),
            (PageBlock::Picture(picture), Notation::Latex) => {
                format!(r"\par {}", latex_prose(&picture.caption()))
            }
            (PageBlock::Comment(""), _) => String::new(),
            (PageBlock::Comment(text), _) if text.starts_with("##") => {
                self.device.paint(Role::Heading, text.trim_end())
            }
            (PageBlock::Comment(text), _) => self.device.paint(Role::Comment, text.trim_end()),
            (PageBlock::Input(text), _) => self.input(text),
            (PageBlock::Note(text), _) => self.device.paint(Role::Note, &self.device.wrap(text)),
            (PageBlock::Picture(picture), _) => picture.terminal(&self.screen(), ctx)?,
        };
        Ok(text + "\n")
    }

    /// A statement as it would look at the prompt.
    fn input(&self, text: &str) -> String {
        let text = if self.device.color { highlight(text, None) } else { text.to_owned() };
        self.device.paint(Role::Prompt, "> ") + &text.replace('\n', "\n  ")
    }

    pub fn apply(&mut self, setting: Setting) {
        match setting {
            Setting::ScreenWidth(width) => self.width = Some(width),
            Setting::PrettyPrint(_) if self.format == Format::Latex => {}
            Setting::PrettyPrint(on) => {
                self.format = if on { Format::Pretty } else { Format::Linear }
            }
        }
    }

    /// A page of help: its indented lines are code, and the others are paragraphs.
    pub fn help(&self, page: &str) -> String {
        let width = self.screen().columns.min(PROSE_WIDTH);
        let line = |line: &str| match self.format {
            Format::Latex => format!(r"\par {}", latex_prose(line)),
            _ if !line.starts_with(' ') => self.code_spans(&fill(line, width)),
            _ if self.device.color => highlight(line, None),
            _ => line.into(),
        };
        page.lines().map(|text| line(text) + "\n").collect()
    }

    /// Shows code in colour instead of in backquotes, where there are colours.
    fn code_spans(&self, text: &str) -> String {
        if !self.device.color || text.matches('`').count() % 2 == 1 {
            return text.into();
        }
        let pieces = text.split('`').zip([false, true].into_iter().cycle());
        pieces
            .map(|(piece, is_code)| if is_code { Role::Note.paint(piece) } else { piece.into() })
            .collect()
    }
}

/// LaTeX that shows `text` as it is, line for line.
fn typewritten(text: &str) -> String {
    let line = |line: &str| match line.strip_suffix('\n') {
        Some("") => "\n".into(),
        Some(line) => format!("\\texttt{{{}}}\\par\n", latex_prose(line)),
        None => format!(r"\texttt{{{}}}", latex_prose(line)),
    };
    text.split_inclusive('\n').map(line).collect()
}
