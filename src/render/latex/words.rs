//! Names, labels and text in LaTeX.

use std::fmt::Write;

use crate::render::symbol::{Greek, Stretch, Symbol, is_letter, stretches, tokens};

/// Who reads the LaTeX.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reader {
    Tex,
    /// MathJax or KaTeX, which know little of text mode.
    Browser,
}

/// Text for LaTeX's text mode, in which no character is a command.
pub fn latex_prose(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '{' | '}' | '$' | '&' | '#' | '%' | '_' => out.extend(['\\', c]),
            '\\' => out.push_str(r"\textbackslash{}"),
            '^' => out.push_str(r"\textasciicircum{}"),
            '~' => out.push_str(r"\textasciitilde{}"),
            '<' => out.push_str(r"\textless{}"),
            '>' => out.push_str(r"\textgreater{}"),
            '|' => out.push_str(r"\textbar{}"),
            _ if c.is_control() => out.push(' '),
            _ => match Greek::find(c.encode_utf8(&mut [0; 4])) {
                Some(greek) => _ = write!(out, r"\(\{}\)", greek.name),
                None => out.push(c),
            },
        }
    }
    out
}

/// A sentence of a step, in text mode.
pub fn sentence(text: &str) -> String {
    let written = |stretch| match stretch {
        Stretch::Plain(text) => latex_prose(text),
        Stretch::Below(index) => format!(r"\({{}}_{{{}}}\)", Reader::Tex.name(index)),
        Stretch::Above(index) => format!(r"\({{}}^{{{}}}\)", Reader::Tex.name(index)),
    };
    stretches(text).into_iter().map(written).collect()
}

/// The symbol of math mode for a character that would not stand for itself in text mode.
fn symbol(c: char) -> Option<String> {
    Some(match c {
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => format!(r"\{c}"),
        '<' | '>' | '|' => format!("{{{c}}}"),
        '\\' => r"{\backslash}".into(),
        '^' => r"{}^{\wedge}".into(),
        '~' => r"{\sim}".into(),
        '`' => r"\grave{\phantom{x}}".into(),
        _ if c.is_control() => r"\ ".into(),
        _ => return None,
    })
}

impl Reader {
    /// Text within a formula, in the font of the command `font`.
    pub fn text(self, font: &str, text: &str) -> String {
        if self == Self::Tex {
            return format!(r"{font}{{{}}}", latex_prose(text));
        }
        let mut out = String::new();
        for piece in text.split_inclusive(|c| symbol(c).is_some()) {
            let end = piece.chars().next_back().and_then(symbol);
            let words = piece.trim_end_matches(|c| symbol(c).is_some());
            if !words.is_empty() {
                // Spaces side by side would be set as one.
                _ = write!(out, "{font}{{{}}}", words.replace("  ", "\u{a0}\u{a0}"));
            }
            out.extend(end);
        }
        format!("{{{out}}}")
    }

    pub fn name(self, text: &str) -> String {
        let Symbol { stem, subscript } = Symbol::new(text);
        match subscript {
            Some(index) => format!("{}_{{{}}}", self.word(stem), self.word(index)),
            None => self.word(stem),
        }
    }

    fn word(self, text: &str) -> String {
        let numeric = text.chars().all(|c| c.is_ascii_digit() || matches!(c, ',' | ' ' | '-'));
        match Greek::find(text) {
            Some(greek) => format!(r"\{}", greek.name),
            None if text == "infinity" => r"\infty".into(),
            None if numeric => text.into(),
            None if !text.chars().all(|c| c.is_ascii_alphanumeric()) => self.text(r"\textit", text),
            None if text.len() == 1 => text.into(),
            None => format!(r"\mathit{{{text}}}"),
        }
    }

    /// A label such as `G_1`, `A(P)` or `map degree`, in math mode.
    pub fn label(self, text: &str) -> String {
        let token = |token: &str| match token {
            " " => r"\ ".into(),
            "(" | ")" | "[" | "]" | "+" | "-" | "/" | "=" | ":" | "'" => token.into(),
            _ if is_letter(Symbol::new(token).stem) => format!("{{{}}}", self.name(token)),
            _ => self.text(r"\textrm", token),
        };
        let (mut out, mut marks) = (String::new(), String::new());
        for stretch in stretches(text) {
            let (mark, index) = match stretch {
                Stretch::Plain(text) => {
                    out.extend(tokens(text).map(token));
                    marks.clear();
                    continue;
                }
                Stretch::Below(index) => ('_', index),
                Stretch::Above(index) => ('^', index),
            };
            // TeX refuses a second index in the same place.
            let base = if marks.contains(mark) { "{}" } else { "" };
            _ = write!(out, "{base}{mark}{{{}}}", self.name(index));
            marks.push(mark);
        }
        out
    }
}
