//! Comments as prose: headings, paragraphs, bullets, indented lines and `code`.

use super::escaped;
use crate::render::symbol::{Stretch, stretches};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line<'a> {
    Blank,
    Heading(usize, &'a str),
    Bullet(&'a str),
    Indented(&'a str),
    Text(&'a str),
}

impl<'a> Line<'a> {
    fn new(line: &'a str) -> Self {
        let text = line.trim();
        let level = text.bytes().take_while(|&c| c == b'#').count();
        match () {
            // A rule of dashes or hashes only separates.
            () if text.chars().all(|c| "#-=*".contains(c)) => Self::Blank,
            () if line.starts_with("    ") => Self::Indented(line),
            () if (1..=3).contains(&level) && text[level..].starts_with(' ') => {
                Self::Heading(level, text[level..].trim())
            }
            () => text.strip_prefix("- ").map_or(Self::Text(text), Self::Bullet),
        }
    }

    fn text(self) -> &'a str {
        match self {
            Self::Blank => "",
            Self::Heading(_, text)
            | Self::Bullet(text)
            | Self::Indented(text)
            | Self::Text(text) => text,
        }
    }
}

/// The first heading of the highest level.
pub fn title(comment: &str) -> Option<&str> {
    comment.lines().map(Line::new).find(|line| matches!(line, Line::Heading(1, _))).map(Line::text)
}

pub fn html(comment: &str) -> String {
    let lines: Vec<Line<'_>> = comment.lines().map(Line::new).collect();
    let continues = |a: &Line<'_>, b: &Line<'_>| {
        matches!(
            (a, b),
            (Line::Text(_) | Line::Bullet(_), Line::Text(_))
                | (Line::Indented(_), Line::Indented(_))
        )
    };
    let block = |lines: &[Line<'_>]| {
        let text = lines.iter().map(|line| line.text()).collect::<Vec<_>>().join("\n");
        match lines[0] {
            Line::Blank => String::new(),
            Line::Heading(level, _) => format!("<h{level}>{}</h{level}>\n", inline(&text)),
            Line::Bullet(_) => format!("<ul><li>{}</li></ul>\n", inline(&text)),
            Line::Indented(_) => format!("<pre>{}</pre>\n", escaped(&textwrap::dedent(&text))),
            Line::Text(_) => format!("<p>{}</p>\n", inline(&text)),
        }
    };
    lines.chunk_by(continues).map(block).collect::<String>().replace("</ul>\n<ul>", "\n")
}

fn inline(mut text: &str) -> String {
    let mut out = String::new();
    while let Some((before, rest)) = text.split_once('`')
        && let Some((code, rest)) = rest.split_once('`')
    {
        out.extend([&sentence(before), "<code>", &escaped(code), "</code>"]);
        text = rest;
    }
    out + &sentence(text)
}

/// Text in which `G_1` has a subscript and `t^2` a superscript.
pub fn sentence(text: &str) -> String {
    let written = |stretch| match stretch {
        Stretch::Plain(text) => escaped(text).into_owned(),
        Stretch::Below(index) => format!("<sub>{}</sub>", escaped(index)),
        Stretch::Above(index) => format!("<sup>{}</sup>", escaped(index)),
    };
    stretches(text).into_iter().map(written).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup() {
        let comment = "# A <b>\nOne\nt^2, `t^2<1` and `.\n-----\n- a\n  b\n- c\n\n    x\n     y";
        assert_eq!(title(comment), Some("A <b>"));
        assert_eq!(
            html(comment),
            "<h1>A &lt;b&gt;</h1>\n<p>One\nt<sup>2</sup>, <code>t^2&lt;1</code> and `.</p>\n\
             <ul><li>a\nb</li>\n<li>c</li></ul>\n<pre>x\n y</pre>\n"
        );
    }
}
