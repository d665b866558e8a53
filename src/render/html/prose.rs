//! Comments as HTML.

use super::escaped;
use crate::render::prose::{Block, Inline, Kind, blocks, inlines};
use crate::render::symbol::{Stretch, stretches};

pub fn html(comment: &str) -> String {
    let element = |Block { kind, text }| match kind {
        Kind::Heading(level) => format!("<h{level}>{}</h{level}>\n", inline(&text)),
        Kind::Bullet => format!("<ul><li>{}</li></ul>\n", inline(&text)),
        Kind::Indented => format!("<pre>{}</pre>\n", escaped(&text)),
        Kind::Paragraph => format!("<p>{}</p>\n", inline(&text)),
    };
    blocks(comment).into_iter().map(element).collect::<String>().replace("</ul>\n<ul>", "\n")
}

fn inline(text: &str) -> String {
    let written = |inline| match inline {
        Inline::Words(words) => sentence(words),
        Inline::Code(code) => format!("<code>{}</code>", escaped(code)),
    };
    inlines(text).into_iter().map(written).collect()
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
    use crate::render::prose::title;

    #[test]
    fn markup() {
        let comment = "# A <b>\nOne\nt^2, `t^2<1` and `.\n-----\n- a\n  b\n- c\n\n    x\n     y";
        assert_eq!(title(comment).as_deref(), Some("A <b>"));
        assert_eq!(
            html(comment),
            "<h1>A &lt;b&gt;</h1>\n<p>One\nt<sup>2</sup>, <code>t^2&lt;1</code> and `.</p>\n\
             <ul><li>a\nb</li>\n<li>c</li></ul>\n<pre>x\n y</pre>\n"
        );
    }
}
