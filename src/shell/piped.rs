//! A script on standard input. It is run as it arrives, so a program can converse through pipes.

use std::io::{self, BufRead, ErrorKind, Read};
use std::rc::Rc;

use crate::base::limits::MAX_SCRIPT_BYTES;
use crate::eval::Error;
use crate::syntax::{Source, SyntaxError, Tokens, ends_statement};

/// Cuts a stream into portions that each hold whole statements.
pub struct Portions<R> {
    reader: R,
    next_line: usize,
}

/// Whole statements, not yet decoded.
#[derive(Debug, PartialEq)]
pub struct Portion {
    pub bytes: Vec<u8>,
    pub first_line: usize,
}

impl Portion {
    /// All of standard input at once.
    pub fn whole() -> Result<Self, Error> {
        let mut bytes = Vec::new();
        io::stdin().take(MAX_SCRIPT_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable_input)?;
        Ok(Self { bytes, first_line: 1 })
    }

    pub fn source(&self) -> Result<Rc<Source>, SyntaxError> {
        Source::from_bytes_at("<stdin>", &self.bytes, self.first_line)
    }
}

pub fn unreadable_input(cause: io::Error) -> Error {
    Error::new(format!("cannot read standard input: {cause}"))
}

impl<R: BufRead> Portions<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, next_line: 1 }
    }

    /// Reads until the writer pauses after a statement, or ends.
    pub fn read(&mut self) -> io::Result<Option<Portion>> {
        let mut bytes = Vec::new();
        // A zero byte means UTF-16, or no text at all. Either is decoded as a whole.
        let mut can_cut = true;
        loop {
            let arrived = match self.reader.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                arrived => arrived?,
            };
            let count = arrived.len();
            can_cut &= !arrived.contains(&0);
            bytes.extend_from_slice(arrived);
            self.reader.consume(count);
            // The decoder refuses a portion that is too long.
            if count == 0 || bytes.len() as u64 > MAX_SCRIPT_BYTES || (can_cut && is_whole(&bytes))
            {
                break;
            }
        }
        let first_line = self.next_line;
        self.next_line += bytes.iter().filter(|&&byte| byte == b'\n').count();
        Ok((!bytes.is_empty()).then_some(Portion { bytes, first_line }))
    }
}

/// Whether the last line is whole, and ends a statement at the top level.
fn is_whole(bytes: &[u8]) -> bool {
    let Some(lines) = bytes.strip_suffix(b"\n") else { return false };
    let line = lines.trim_ascii_end().rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let line = String::from_utf8_lossy(line);
    let last = Tokens::new(&line).without_comments().last();
    let is_terminated = line.starts_with('?')
        || line.starts_with("help ")
        || last.is_some_and(|t| matches!(t.text, ";" | ":" | "quit"));
    // The look at one line saves scanning a long statement again for each of its lines.
    is_terminated && ends_statement(&String::from_utf8_lossy(bytes))
}

#[cfg(test)]
mod tests {
    use std::io::BufReader;

    use super::*;

    /// The portions when the text arrives one byte at a time.
    fn portions(text: &str) -> Vec<(usize, String)> {
        let mut portions = Portions::new(BufReader::with_capacity(1, text.as_bytes()));
        std::iter::from_fn(|| portions.read().unwrap())
            .map(|portion| (portion.first_line, String::from_utf8(portion.bytes).unwrap()))
            .collect()
    }

    #[test]
    fn a_portion_ends_with_a_statement() {
        let expected = [(1, "a := 1\n+ 2; # three\n"), (3, "(* b;\n*) c # d;\n:\n"), (6, "e")];
        let text: String = expected.iter().map(|&(_, portion)| portion).collect();
        assert_eq!(portions(&text), expected.map(|(line, portion)| (line, portion.to_owned())));
    }
}
