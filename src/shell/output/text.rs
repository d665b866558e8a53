//! The formats for people: `pretty`, `linear` and `latex`.

use crate::eval::{Event, Setting};
use crate::shell::arguments::Format;
use crate::shell::highlight::highlight;
use crate::shell::terminal::{Role, Screen, fill};

/// Turns what a session shows into lines of text.
pub struct Printer {
    format: Format,
    screen: Screen,
    /// Set by `interface(screenwidth=...)`.
    width: Option<usize>,
}

impl Printer {
    pub fn new(format: Format, screen: Screen) -> Self {
        Self { format, screen, width: None }
    }

    fn width(&self) -> usize {
        self.width.unwrap_or_else(|| self.screen.size().columns)
    }

    pub fn comment(&self, text: &str) -> String {
        self.screen.paint(Role::Comment, text.trim_end()) + "\n"
    }

    /// A statement as it would look at the prompt.
    pub fn echo(&self, text: &str) -> String {
        let text = if self.screen.color { highlight(text, None) } else { text.to_owned() };
        format!("{}{}\n", self.screen.paint(Role::Prompt, "> "), text.replace('\n', "\n  "))
    }

    pub fn event(&mut self, event: &Event) -> String {
        match *event {
            Event::Result(value) | Event::Print(value) => format!("{value}\n"),
            Event::Assignment { names, value } => format!("{} := {value}\n", names.join(", ")),
            Event::Text(text) => text.into(),
            Event::Note(text) => self.screen.paint(Role::Note, &self.screen.wrap(text)) + "\n",
            Event::Steps(steps) => steps.iter().map(|step| step.text.clone() + "\n").collect(),
            Event::Help(text) => self.help(text),
            Event::Setting(setting) => {
                self.apply(setting);
                String::new()
            }
            Event::Warning { .. } => String::new(),
        }
    }

    fn apply(&mut self, setting: Setting) {
        match setting {
            Setting::ScreenWidth(width) => self.width = Some(width),
            Setting::PrettyPrint(_) if self.format == Format::Latex => {}
            Setting::PrettyPrint(on) => {
                self.format = if on { Format::Pretty } else { Format::Linear }
            }
        }
    }

    fn help(&self, text: &str) -> String {
        let line =
            |line: &str| if line.starts_with(' ') { line.into() } else { fill(line, self.width()) };
        text.lines().map(|text| line(text) + "\n").collect()
    }
}
