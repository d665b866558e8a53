//! From the bytes of a file to its text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::SyntaxError;
use crate::base::limits::MAX_SCRIPT_BYTES;

/// How some kinds of file begin, and what they are called.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a rich text document"),
    (b"PK\x03\x04", "a binary file (a zip archive or an office document)"),
    (b"\x1f\x8b", "a binary file (compressed with gzip)"),
    (b"SQLite format 3", "a binary file (a Maple workbook or another database)"),
    (b"\xff\xfe\0\0", "text in UTF-32"),
    (b"\0\0\xfe\xff", "text in UTF-32"),
];

/// Decodes UTF-8, UTF-16 or Windows-1252, and refuses what is not a script.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String, SyntaxError> {
    let refuse = |what: &str, help: &str| {
        Err(SyntaxError::new(format!("cannot read {name}: it is {what}")).with_help(help))
    };
    let plain = "a script is plain text, in UTF-8, UTF-16 or Windows-1252";
    if bytes.len() as u64 > MAX_SCRIPT_BYTES {
        let what = format!("longer than the limit of {} MiB", MAX_SCRIPT_BYTES >> 20);
        return refuse(&what, "split it into several scripts");
    }
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return refuse(what, plain);
    }
    let marked = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)));
    let text = match (marked, str::from_utf8(bytes)) {
        (None, Ok(text)) => text.into(),
        (None, Err(_)) if !has_utf8(bytes) => windows_1252(bytes),
        (None, Err(_)) => mixed(bytes).into(),
        (Some((encoding, mark)), _) if encoding == UTF_8 => mixed(&bytes[mark..]).into(),
        (Some((encoding, mark)), _) => encoding.decode_without_bom_handling(&bytes[mark..]).0,
    };
    let head = &text.as_bytes()[..text.len().min(4096)];
    let controls = head.iter().filter(|&&b| b < b' ' && !b.is_ascii_whitespace()).count();
    if head.contains(&0) || controls > 4 + head.len() / 32 {
        return refuse("a binary file", plain);
    }
    let start = text.trim_start();
    let is_xml = start.starts_with("<?xml") || start.starts_with("<Worksheet");
    if (is_xml && start.contains("<Worksheet")) || start.starts_with("{VERSION ") {
        return refuse(
            "a Maple worksheet",
            "in Maple, choose File > Export As > Maple Input, and read the .mpl file",
        );
    }
    if is_xml {
        return refuse("an XML document", plain);
    }
    Ok(text.into_owned())
}

fn windows_1252(bytes: &[u8]) -> Cow<'_, str> {
    WINDOWS_1252.decode_without_bom_handling(bytes).0
}

/// UTF-8 in which an older editor has left some bytes of Windows-1252.
fn mixed(bytes: &[u8]) -> String {
    bytes.utf8_chunks().flat_map(|c| [c.valid().into(), windows_1252(c.invalid())]).collect()
}

/// Whether some characters were surely written in UTF-8. Windows-1252 can spell one by chance, as
/// `×–` and `ß”` do, but that one stands alone, and is from an alphabet that formulas do not use.
fn has_utf8(bytes: &[u8]) -> bool {
    // Latin; Greek and Cyrillic; punctuation and mathematical symbols; ligatures and emoji.
    let is_usual = |c| matches!(c, '\0'..='\u{17f}' | '\u{370}'..='\u{4ff}' | '\u{1d00}'..='\u{2bff}' | '\u{fb00}'..);
    let mut runs = bytes.utf8_chunks().flat_map(|c| c.valid().split(|c: char| c.is_ascii()));
    runs.any(|run| run.chars().nth(1).is_some() || run.starts_with(is_usual))
}

/// A script is mostly ASCII, so in UTF-16 most of its high bytes are zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(2048);
    let is_ascii_at = |low: usize| {
        2 * pairs().filter(|pair| pair[low] != 0 && pair[1 - low] == 0).count() > pairs().count()
    };
    [UTF_16LE, UTF_16BE].into_iter().zip(0..).find(|&(_, low)| is_ascii_at(low)).map(|(e, _)| e)
}
