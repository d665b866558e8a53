//! MathML that wraps.
//!
//! Browsers do not break a `<math>` element into lines. A long formula is therefore cut into
//! short ones at its operators, and these flow as words do. Only a wide fraction bar and the
//! grid of a wide matrix are drawn by the style sheet, so that their parts can flow too.

use std::fmt::Write;

use super::escaped;
use super::mathml::{brackets, element, operator};
use crate::base::{Context, Result};
use crate::render::descend;
use crate::render::layout::{Layout, Operator, segments, width};

/// About how many characters of mathematics fit across a phone.
const PIECE_WIDTH: usize = 26;

pub fn flowing(layout: &Layout, ctx: &Context) -> Result<String> {
    let mut flow = Wrapping { out: String::new(), ctx };
    flow.write("", layout, "")?;
    Ok(flow.out)
}

struct Wrapping<'a> {
    out: String,
    ctx: &'a Context,
}

impl Wrapping<'_> {
    /// `before` and `after` are MathML that must stay on the first and on the last line.
    fn write(&mut self, before: &str, layout: &Layout, after: &str) -> Result<()> {
        self.ctx.check()?;
        if width(layout, PIECE_WIDTH).is_some() {
            self.piece(&[before, &element(layout), after].concat());
            return Ok(());
        }
        descend(|| self.cut(before, layout, after))
    }

    fn cut(&mut self, before: &str, layout: &Layout, after: &str) -> Result<()> {
        match layout {
            Layout::Row(items) => self.row(before, items, after)?,
            Layout::Fenced(fence, inner) => {
                let [open, close] = brackets(*fence, inner);
                self.write(&(before.to_owned() + &open), inner, &(close + after))?;
            }
            Layout::Power(base, exponent) => {
                self.write(
                    before,
                    base,
                    &format!("<msup><mspace height=\".8em\"/><mn>{exponent}</mn></msup>{after}"),
                )?;
            }
            // A radical's bar cannot be broken.
            Layout::Root(radicand, index) => {
                self.write(before, &Layout::root_as_text(radicand, *index, true), after)?
            }
            Layout::Fraction(above, below) => {
                self.grid(before, "class=\"fraction\"", [&**above, &**below], after)?;
            }
            Layout::Matrix(rows) => {
                let attributes = format!("class=\"matrix\" style=\"--columns:{}\"", rows[0].len());
                self.grid(before, &attributes, rows.iter().flatten(), after)?;
            }
            Layout::Number(digits) => {
                let last = (digits.len() - 1) / 10;
                for (i, chunk) in digits.as_bytes().chunks(10).enumerate() {
                    let (before, after) =
                        (if i == 0 { before } else { "" }, if i == last { after } else { "" });
                    self.piece(&format!(
                        "{before}<mn>{}</mn>{after}",
                        String::from_utf8_lossy(chunk)
                    ));
                }
            }
            Layout::Verbatim(text) => {
                self.piece(before);
                _ = write!(self.out, "<code>{}</code>", escaped(text));
                self.piece(after);
            }
            _ => self.piece(&[before, &element(layout), after].concat()),
        }
        Ok(())
    }

    fn row(&mut self, before: &str, items: &[Layout], after: &str) -> Result<()> {
        let count = segments(items).count();
        let list = items.contains(&Layout::Operator(Operator::Comma));
        for (i, segment) in segments(items).enumerate() {
            let lead =
                [if i == 0 { before } else { "" }, segment.lead.map_or("", operator)].concat();
            let trail =
                [segment.trail.map_or("", operator), if i + 1 == count { after } else { "" }]
                    .concat();
            // An item of a list moves to the next line whole, before it is broken itself.
            self.out.push_str(if list { "<span class=\"item\">" } else { "" });
            if segment.body.is_empty() {
                self.piece(&[lead.as_str(), &trail].concat());
            }
            for (j, item) in segment.body.iter().enumerate() {
                let last = j + 1 == segment.body.len();
                self.write(if j == 0 { &lead } else { "" }, item, if last { &trail } else { "" })?;
            }
            self.out.push_str(if list { "</span>" } else { "" });
        }
        Ok(())
    }

    fn grid<'a>(
        &mut self,
        before: &str,
        attributes: &str,
        cells: impl IntoIterator<Item = &'a Layout>,
        after: &str,
    ) -> Result<()> {
        self.out.push_str("<span class=\"joined\">");
        self.piece(before);
        _ = write!(self.out, "<span {attributes}>");
        for cell in cells {
            self.out.push_str("<span>");
            self.write("", cell, "")?;
            self.out.push_str("</span>");
        }
        self.out.push_str("</span>");
        self.piece(after);
        self.out.push_str("</span>");
        Ok(())
    }

    fn piece(&mut self, mathml: &str) {
        if !mathml.is_empty() {
            self.out.extend(["<math displaystyle=\"true\">", mathml, "</math>"]);
        }
    }
}
