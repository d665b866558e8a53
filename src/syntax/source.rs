//! Scripts, and places in them.

use std::cell::OnceCell;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::paste::Cleaned;
use super::{Cell, Notebook, SyntaxError, decode};
use crate::base::limits::MAX_SCRIPT_BYTES;

/// The text of a script, as its author sees it and as the parser does.
#[derive(Debug)]
pub struct Source {
    name: String,
    path: Option<PathBuf>,
    text: String,
    /// Absent if the text needs no cleaning.
    cleaned: Option<Cleaned>,
    first_line: usize,
    /// Where each line after the first starts.
    line_starts: OnceCell<Vec<usize>>,
}

/// A part of what a file holds.
pub enum Part {
    Script(Rc<Source>),
    Markdown(String),
}

/// Bytes of [`Source::code`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

impl Source {
    fn new(name: &str, path: Option<PathBuf>, first_line: usize, mut text: String) -> Rc<Self> {
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        let (cleaned, line_starts) = (Cleaned::new(&text), OnceCell::new());
        Rc::new(Self { name: name.into(), path, text, cleaned, first_line, line_starts })
    }

    /// Text that was typed or pasted. `name` stands for the file in messages.
    pub fn from_text(name: &str, text: &str) -> Rc<Self> {
        Self::new(name, None, 1, text.into())
    }

    /// Bytes in any of the encodings that editors save. They may be a piece of a stream, so their
    /// lines are counted from `first_line`.
    pub fn from_bytes_at(
        name: &str,
        bytes: &[u8],
        first_line: usize,
    ) -> Result<Rc<Self>, SyntaxError> {
        Ok(Self::new(name, None, first_line, decode::decode(name, bytes)?))
    }

    /// Reads and decodes a file.
    pub fn open(path: &Path) -> Result<Rc<Self>, SyntaxError> {
        let name = path.display().to_string();
        let mut bytes = Vec::new();
        let read = |file: File| file.take(MAX_SCRIPT_BYTES + 1).read_to_end(&mut bytes);
        if let Err(error) = File::open(path).and_then(read) {
            return Err(SyntaxError::new(format!("cannot read {name}: {}", unreadable(&error))));
        }
        Ok(Self::new(&name, Some(path.into()), 1, decode::decode(&name, &bytes)?))
    }

    /// The script itself, or the cells of a notebook. Each code cell is a script of its own, since
    /// it need not end in `;`, and is named by the number that it gets when all are run.
    pub fn parts(self: Rc<Self>) -> Result<Vec<Part>, SyntaxError> {
        if !Notebook::is_meant_by(&self.text) {
            return Ok(vec![Part::Script(self)]);
        }
        let mut number = 0;
        let part = |cell| match cell {
            Cell::Markdown(text) => Some(Part::Markdown(text)),
            Cell::Code(code) if code.trim().is_empty() => None,
            Cell::Code(code) => {
                number += 1;
                let name = format!("{}:In[{number}]", self.name);
                Some(Part::Script(Self::new(&name, self.path.clone(), 1, code)))
            }
        };
        Ok(Notebook::parse(&self.name, &self.text)?.cells.into_iter().filter_map(part).collect())
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file that the script came from.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The text as its author sees it, with `\n` for every line end.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text with plain characters in place of typographic ones.
    pub fn code(&self) -> &str {
        self.cleaned.as_ref().map_or(&self.text, Cleaned::code)
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.code()[span.start..span.end]
    }

    /// Where the author sees a stretch of the code.
    pub fn locate(self: &Rc<Self>, span: Span) -> Location {
        let range = self.cleaned.as_ref().map_or(span.start..span.end, |c| c.original(span));
        Location { source: self.clone(), range }
    }
}

/// Why a file cannot be read, in words for its user.
pub fn unreadable(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        io::ErrorKind::IsADirectory => "it is a folder".into(),
        io::ErrorKind::PermissionDenied => "permission is denied".into(),
        _ => error.to_string(),
    }
}

/// A stretch of a script.
#[derive(Clone, Debug)]
pub struct Location {
    pub source: Rc<Source>,
    /// Bytes of [`Source::text`].
    pub range: Range<usize>,
}

impl Location {
    /// The first line, counted from 1.
    pub fn line(&self) -> usize {
        let Source { text, first_line, line_starts, .. } = &*self.source;
        let starts =
            line_starts.get_or_init(|| text.match_indices('\n').map(|(at, _)| at + 1).collect());
        first_line + starts.partition_point(|&start| start <= self.range.start)
    }

    /// The first character's place in its line, counted from 1.
    pub fn column(&self) -> usize {
        1 + self.source.text[..self.range.start].chars().rev().take_while(|&c| c != '\n').count()
    }
}
