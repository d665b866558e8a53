//! Prose as Markdown, in which nothing but the prose's own marks has a meaning.

use super::prose::{Block, Inline, Kind, blocks, inlines};
use super::symbol::unicode_scripts;

/// Jupyter looks for formulas after it has undone Markdown's escapes, but not across an element.
const HIDDEN: [(char, &str); 2] = [('$', "<span>&#36;</span>"), ('\\', "<span>&#92;</span>")];
/// What a backslash may keep from being a mark.
const MARKS: &str = "*_`~|]#+-.)";

/// A comment without its marks, or a page of help.
pub fn markdown(prose: &str) -> String {
    let (mut out, mut above) = (String::new(), None);
    for Block { kind, text } in blocks(prose) {
        out += match (above.replace(kind), kind) {
            (None, _) => "",
            (Some(Kind::Bullet), Kind::Bullet) => "\n",
            _ => "\n\n",
        };
        out += &match kind {
            Kind::Heading(level) => format!("{} {}", "#".repeat(level), paragraph(&text)),
            Kind::Bullet => format!("- {}", paragraph(&text).replace('\n', "\n  ")),
            Kind::Paragraph => paragraph(&text),
            Kind::Indented => {
                let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
                let fence = "`".repeat(longest.max(2) + 1);
                format!("{fence}\n{text}\n{fence}")
            }
        };
    }
    out
}

/// Text with `code`, and with indices such as those of `G_1` and `t^2`.
pub(super) fn paragraph(text: &str) -> String {
    let mut out = String::new();
    for inline in inlines(text) {
        match inline {
            Inline::Words(words) => escape(&unicode_scripts(words), &mut out),
            Inline::Code("") => escape("``", &mut out),
            // Backquotes side by side would be one mark.
            Inline::Code(code) => {
                let gap = if out.ends_with('`') { " " } else { "" };
                out.extend([gap, "`", &code.replace(['\n', '\r'], " "), "`"]);
            }
        }
    }
    out
}

fn escape(words: &str, out: &mut String) {
    let mut chars = words.chars().peekable();
    while let Some(c) = chars.next() {
        let next = chars.peek().copied();
        let starts_line = |text: &str| text.is_empty() || text.ends_with('\n');
        let is_mark = match c {
            '*' | '`' | '~' | '|' | '#' => true,
            '_' => {
                !(out.ends_with(char::is_alphanumeric) && next.is_some_and(char::is_alphanumeric))
            }
            ']' => matches!(next, Some('(' | '[' | ':')),
            '+' | '-' => starts_line(out),
            // A line that starts with `2. ` would be an item of a list.
            '.' | ')' => {
                let before = out.trim_end_matches(|c: char| c.is_ascii_digit());
                before.len() < out.len() && starts_line(before) && next == Some(' ')
            }
            _ => false,
        };
        match (c, HIDDEN.iter().find(|hidden| hidden.0 == c)) {
            (_, Some(hidden)) => out.push_str(hidden.1),
            ('<' | '>' | '&', _) => _ = html_escape::encode_text_to_string(c.to_string(), out),
            ('\r', _) => out.push(' '),
            _ if is_mark => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
}

/// Markdown as prose: what [`markdown`] has escaped is plain again, and fenced code is indented.
pub fn prose_of_markdown(markdown: &str) -> String {
    let mut fence = None;
    let line = |line: &str| {
        let marks = line.len() - line.trim_start_matches('`').len();
        match fence {
            None if marks >= 3 => fence = Some(marks),
            None => return Some(unescaped(line) + "\n"),
            Some(opening) if marks >= opening => fence = None,
            Some(_) => return Some(format!("    {line}\n")),
        }
        None
    };
    markdown.lines().filter_map(line).collect()
}

fn unescaped(line: &str) -> String {
    let written = |inline| match inline {
        Inline::Code(code) => format!("`{code}`"),
        Inline::Words(words) => {
            let unmark = |text: String, c| text.replace(&format!("\\{c}"), &String::from(c));
            let text = MARKS.chars().fold(words.to_owned(), unmark);
            let text =
                HIDDEN.iter().fold(text, |text, (c, form)| text.replace(form, &c.to_string()));
            html_escape::decode_html_entities(&text).into_owned()
        }
    };
    inlines(line).into_iter().map(written).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_marks_of_prose_carry_over() {
        let prose = "# A\nOne\nt^2, `t^2<1`.\n-----\n- a\n  b\n- c\n\n    x```\n     y";
        assert_eq!(
            markdown(prose),
            "# A\n\nOne\nt², `t^2<1`.\n\n- a\n  b\n- c\n\n````\nx```\n y\n````"
        );
        assert_eq!(
            prose_of_markdown(&markdown(prose)),
            "# A\n\nOne\nt², `t^2<1`.\n\n- a\n  b\n- c\n\n    x```\n     y\n"
        );
    }

    #[test]
    fn text_stays_text_and_reads_back() {
        for (text, written) in [
            ("<b>&amp;", "&lt;b&gt;&amp;amp;"),
            ("2*s*t _a_ my_name", r"2\*s\*t \_a\_ my_name"),
            ("![x](y) [a, b]", r"![x\](y) [a, b]"),
            ("a\n+ b\n2. c - 2. d", "a\n\\+ b\n2\\. c - 2. d"),
            (r"$x\(", "<span>&#36;</span>x<span>&#92;</span>("),
        ] {
            assert_eq!(markdown(text), written);
            assert_eq!(prose_of_markdown(written).trim_end(), text);
        }
    }
}
