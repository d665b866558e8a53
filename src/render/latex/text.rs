//! Prose and listings in a document. TeX chooses the line ends, and is offered enough of them.

use unicode_normalization::UnicodeNormalization;

use super::{latex_prose, lines, sentence};
use crate::render::prose::{Block, Inline, Kind, blocks, inlines};

/// A word of more characters may be broken. So many fit a line in any font of the document.
const LONGEST_WORD: usize = 24;
/// A longer paragraph is cut, since TeX holds a paragraph and a line of its source in fixed memory.
const LONGEST_PARAGRAPH: usize = 4_000;
/// A longer heading is set as a paragraph, which unlike a heading may go on over the page.
const LONGEST_HEADING: usize = 300;

pub fn comment(text: &str) -> String {
    let block = |Block { kind, text }| match kind {
        Kind::Heading(level) if text.len() <= LONGEST_HEADING => {
            format!("\\{}section*{{\\raggedright {}}}\n\n", "sub".repeat(level - 1), prose(&text))
        }
        Kind::Heading(_) | Kind::Paragraph => prose(&text) + "\n\n",
        Kind::Bullet => {
            format!("\\begin{{itemize}}\n\\item{{}} {}\n\\end{{itemize}}\n\n", prose(&text))
        }
        Kind::Indented => listing("kept", &text),
    };
    let written: String = blocks(text).into_iter().map(block).collect();
    written.replace("\\end{itemize}\n\n\\begin{itemize}\n", "")
}

/// Text with `code`, and with indices such as those of `G_1` and `t^2`.
pub fn prose(text: &str) -> String {
    let inline = |inline: Inline| match inline {
        Inline::Words(words) => breakable(words, sentence),
        Inline::Code(code) => format!(r"\code{{{}}}", typewritten(code)),
    };
    paragraphs(text, |paragraph| inlines(paragraph).into_iter().map(inline).collect())
}

/// Text in which nothing is a mark.
pub fn plain(text: &str) -> String {
    paragraphs(text, |paragraph| breakable(paragraph, latex_prose))
}

/// Text that keeps its spaces and line ends, in an environment of the preamble.
pub fn listing(environment: &str, text: &str) -> String {
    let row = |row| format!("\\row{{{}}}\n", typewritten(row));
    let rows: String =
        lines::of_text(text.trim_end(), LONGEST_PARAGRAPH).into_iter().map(row).collect();
    format!("\\begin{{{environment}}}\n{rows}\\end{{{environment}}}\n\n")
}

/// One line for a typewriter font.
pub fn typewritten(line: &str) -> String {
    let spelt = |word: &str| latex_prose(word).replace('\'', r"\ascii{13}");
    let words = line.replace('\t', "    ");
    let mut out = String::new();
    for (i, word) in words.split(' ').enumerate() {
        // After punctuation, or beside another, a plain space would not keep its width.
        let is_plain = out.ends_with(|c: char| c.is_ascii_alphanumeric());
        out += if i == 0 {
            ""
        } else if is_plain {
            " "
        } else {
            r"\ "
        };
        out += &breakable(word, spelt);
    }
    out
}

fn paragraphs(text: &str, written: impl Fn(&str) -> String) -> String {
    let line = text.replace('\n', " ");
    let paragraphs = lines::of_text(&line, LONGEST_PARAGRAPH).into_iter().map(written);
    Vec::from_iter(paragraphs).join("\\endgraf\n")
}

/// The text as `written` spells it, with chances to break its long words.
fn breakable(text: &str, written: impl Fn(&str) -> String) -> String {
    let word = |word: &str| {
        if word.chars().count() <= LONGEST_WORD {
            return written(word);
        }
        let terms = word.split_inclusive(['+', '-', '/', ',', '=']);
        let pieces = terms.flat_map(|term| lines::of_text(term, LONGEST_WORD)).map(&written);
        Vec::from_iter(pieces).join(r"\cut{50}")
    };
    let text: String = text.nfc().map(|c| if c.is_control() { ' ' } else { c }).collect();
    let words = Vec::from_iter(text.split(' ').map(word)).join(" ");
    // TeX would make dashes and curly quotes of these.
    let words = words.replace("--", "-{}-").replace("--", "-{}-");
    words.replace('"', r"\textquotedbl{}").replace('`', r"\textasciigrave{}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup() {
        assert_eq!(
            comment("## A & B\nOne\nt^2, `a_1  --b`.\n- [a]\n- c\n\n    x\n     y"),
            "\\subsection*{\\raggedright A \\& B}\n\n\
             One t\\({}^{2}\\), \\code{a\\_1 \\ -{}-b}.\n\n\
             \\begin{itemize}\n\\item{} [a]\n\\item{} c\n\\end{itemize}\n\n\
             \\begin{kept}\n\\row{x}\n\\row{\\ y}\n\\end{kept}\n\n"
        );
    }
}
