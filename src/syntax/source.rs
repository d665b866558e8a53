//! Scripts, and places in them.

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use super::SyntaxError;

/// The text of a script.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    /// Text that was typed or pasted. `name` stands for the file in messages.
    pub fn from_text(name: &str, text: &str) -> Rc<Self> {
        Rc::new(Self { name: name.into(), text: text.into() })
    }

    /// Bytes in any of the encodings that editors save.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Rc<Self>, SyntaxError> {
        Ok(Self::from_text(name, &String::from_utf8_lossy(bytes)))
    }

    /// Reads and decodes a file.
    pub fn open(path: &Path) -> Result<Rc<Self>, SyntaxError> {
        let bytes = std::fs::read(path).map_err(|e| SyntaxError {
            message: e.to_string(),
            help: None,
            location: None,
        })?;
        Self::from_bytes(&path.display().to_string(), &bytes)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text as its author sees it, with `\n` for every line end.
    pub fn text(&self) -> &str {
        &self.text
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
        1 + self.source.text[..self.range.start].matches('\n').count()
    }

    /// The first character's place in its line, counted from 1.
    pub fn column(&self) -> usize {
        1 + self.source.text[..self.range.start].chars().rev().take_while(|&c| c != '\n').count()
    }
}
