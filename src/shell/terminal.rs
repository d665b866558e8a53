//! What the standard streams can show.

use std::env;
use std::io::{self, IsTerminal};

use clap::ColorChoice;
use colored::Colorize;
use console::Term;

/// The size assumed of a pipe, and of a terminal that does not know its own.
const DEFAULT_SIZE: ScreenSize = ScreenSize { columns: 80, rows: 24 };

/// The size of a screen, in characters.
#[derive(Clone, Copy, Debug)]
pub struct ScreenSize {
    pub columns: usize,
    pub rows: usize,
}

/// The abilities of standard output or standard error.
#[derive(Clone, Copy, Debug)]
pub struct Device {
    pub is_terminal: bool,
    pub color: bool,
    pub unicode: bool,
    open: fn() -> Term,
}

impl Device {
    pub fn stdout(choice: ColorChoice) -> Self {
        Self::new(io::stdout().is_terminal(), Term::stdout, choice)
    }

    pub fn stderr(choice: ColorChoice) -> Self {
        Self::new(io::stderr().is_terminal(), Term::stderr, choice)
    }

    /// No terminal, and no colours.
    pub fn plain() -> Self {
        Self::new(false, Term::stdout, ColorChoice::Never)
    }

    fn new(is_terminal: bool, open: fn() -> Term, choice: ColorChoice) -> Self {
        let color = match choice {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => is_terminal && !is_dumb() && variable("NO_COLOR").is_none(),
        };
        Self { is_terminal, color, unicode: has_unicode(), open }
    }

    /// Whether a line can be erased and drawn again.
    pub fn can_redraw(self) -> bool {
        self.is_terminal && !is_dumb()
    }

    /// The present size: a window may be resized at any time.
    pub fn size(self) -> ScreenSize {
        let measured = self.is_terminal.then(|| (self.open)().size_checked()).flatten();
        measured.map_or(DEFAULT_SIZE, |(rows, columns)| ScreenSize {
            columns: columns.into(),
            rows: rows.into(),
        })
    }

    /// Breaks the lines of `text` between words, on a terminal only.
    pub fn wrap(self, text: &str) -> String {
        if self.is_terminal { fill(text, self.size().columns) } else { text.to_owned() }
    }

    /// `text` in the colours of `role`, if this device takes colours.
    pub fn paint(self, role: Role, text: &str) -> String {
        if self.color { role.paint(text) } else { text.to_owned() }
    }
}

/// What a piece of text is, which decides its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Prompt,
    Keyword,
    Command,
    Number,
    String,
    Comment,
    MatchingBracket,
    StrayBracket,
    Heading,
    Hint,
    Note,
    Warning,
    Error,
}

impl Role {
    /// `text` in colours that read well on dark and on light backgrounds.
    pub fn paint(self, text: &str) -> String {
        // Each device decides for itself, so the crate's guess from standard output is not wanted.
        colored::control::set_override(true);
        let painted = match self {
            Self::Prompt => text.green().bold(),
            Self::Keyword => text.magenta(),
            Self::Command | Self::Heading => text.bold(),
            Self::Number | Self::Note => text.cyan(),
            Self::String => text.yellow(),
            Self::Comment => text.green(),
            Self::MatchingBracket => text.cyan().bold().underline(),
            Self::Hint => text.dimmed(),
            Self::Warning => text.yellow().bold(),
            Self::StrayBracket | Self::Error => text.red().bold(),
        };
        painted.to_string()
    }
}

/// Breaks lines at spaces, and nowhere else, so that a formula can still be copied.
pub fn fill(text: &str, width: usize) -> String {
    let options = textwrap::Options::new(width)
        .break_words(false)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .wrap_algorithm(textwrap::WrapAlgorithm::FirstFit);
    textwrap::fill(text, options)
}

/// An environment variable. As is usual for these, an empty one counts as unset.
pub fn variable(name: &str) -> Option<std::ffi::OsString> {
    env::var_os(name).filter(|value| !value.is_empty())
}

fn is_dumb() -> bool {
    variable("TERM").is_some_and(|name| name == "dumb")
}

/// Whether the locale's character set is UTF-8. Windows terminals take Unicode without one.
fn has_unicode() -> bool {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable);
    locale.map_or(cfg!(windows), |locale| {
        locale.to_string_lossy().to_lowercase().replace('-', "").contains("utf8")
    })
}
