//! A formula that TeX can break into lines, and over pages.
//!
//! An estimate of the width decides which parts stay in one piece. TeX, which knows the true
//! widths, chooses among the cuts between them, and scales down a piece that is too wide after all.

use std::fmt::Write;

use super::text::typewritten;
use super::{formula, lines, spelling, starts_with_word};
use crate::base::{Context, Result};
use crate::render::descend;
use crate::render::layout::{Fence, Layout, Operator, nested_lists, segments, width};

/// About how many characters of mathematics fit across the page, beside the margins of a step.
const LINE_WIDTH: usize = 72;
/// What is this short is neither cut nor scaled.
const WORD_WIDTH: usize = 16;
/// The most lines that a matrix may take. A taller one is written as running text.
const MAX_HEIGHT: usize = 32;
/// The same for either part of a fraction.
const MAX_PART_HEIGHT: usize = 6;
/// The space between two columns of a matrix.
const COLUMN_GAP: usize = 2;
/// The digits between two chances to break a number.
const DIGITS: usize = 10;

/// The formula for math mode, with the commands of the preamble.
pub fn flowing(layout: &Layout, ctx: &Context) -> Result<String> {
    let mut flow = Flow { out: String::new(), room: LINE_WIDTH, depth: 0, ctx };
    flow.write(layout)?;
    Ok(flow.out)
}

struct Flow<'a> {
    out: String,
    /// The characters in a line.
    room: usize,
    /// How many parts that were cut are open. A cut within more of them costs more.
    depth: usize,
    ctx: &'a Context,
}

impl Flow<'_> {
    fn write(&mut self, layout: &Layout) -> Result<()> {
        self.ctx.check()?;
        let room = match layout {
            Layout::Row(_) | Layout::Verbatim(_) => WORD_WIDTH,
            // A matrix in smaller type reads better than one whose entries are broken.
            Layout::Matrix(_) => self.room * 5 / 4,
            _ => self.room,
        };
        let lines = height(layout);
        match width(layout, room).filter(|_| lines <= MAX_HEIGHT) {
            Some(..=WORD_WIDTH) if lines <= 4 => self.out += &formula(layout, self.ctx)?,
            Some(_) => self.whole(layout)?,
            None => {
                self.depth += 1;
                descend(|| self.in_parts(layout))?;
                self.depth -= 1;
            }
        }
        Ok(())
    }

    fn whole(&mut self, layout: &Layout) -> Result<()> {
        _ = write!(self.out, r"\fit{{{}}}", formula(layout, self.ctx)?);
        Ok(())
    }

    fn cut(&mut self) {
        _ = writeln!(self.out, r"\cut{{{}}}", (20 * self.depth).min(200));
    }

    fn in_parts(&mut self, layout: &Layout) -> Result<()> {
        match layout {
            Layout::Row(items) => self.row(items)?,
            Layout::Fenced(fence, inner) => self.fenced(*fence, inner)?,
            Layout::Power(base, exponent) => {
                self.write(base)?;
                _ = write!(self.out, "{{}}^{{{exponent}}}");
            }
            // A radical's bar cannot be broken.
            Layout::Root(radicand, index) => {
                self.fenced(Fence::Round, radicand)?;
                _ = write!(self.out, "^{{1/{index}}}");
            }
            Layout::Fraction(above, below) => self.fraction(above, below)?,
            Layout::Matrix(rows) => self.matrix(layout, rows)?,
            Layout::Number(number) => {
                // An exponent stays with the last digits.
                let cuts = number.find('e').unwrap_or(number.len()).saturating_sub(1) / DIGITS;
                let (head, last) = number.split_at(cuts * DIGITS);
                for start in (0..head.len()).step_by(DIGITS) {
                    _ = writeln!(self.out, r"{}\cutnumber", &head[start..start + DIGITS]);
                }
                self.out += &formula(&Layout::Number(last.into()), self.ctx)?;
            }
            Layout::Name(text) | Layout::Label(text) | Layout::Verbatim(text) => {
                let line = |line| format!(r"\code{{\mbox{{}}{}}}", typewritten(line));
                let lines = lines::of_text(text, 50 * LINE_WIDTH).into_iter().map(line);
                let text = Vec::from_iter(lines).join("\\newline\n");
                _ = write!(self.out, r"{{}}${text}$\displaystyle{{}}");
            }
            Layout::Builtin(_) | Layout::Operator(_) | Layout::Omission(_) => self.whole(layout)?,
        }
        Ok(())
    }

    fn row(&mut self, items: &[Layout]) -> Result<()> {
        let has_words = items.iter().any(starts_with_word);
        for (i, segment) in segments(items).enumerate() {
            match segment.lead {
                // A product that is broken needs its sign.
                Some(Operator::Times) => {
                    let space = if has_words { r"\," } else { "" };
                    _ = writeln!(self.out, r"{space}\cutproduct");
                }
                lead => {
                    if i > 0 {
                        self.cut();
                    }
                    self.out += lead.map_or("", spelling).trim_start();
                }
            }
            segment.body.iter().try_for_each(|item| self.write(item))?;
            self.out += segment.trail.map_or("", spelling);
        }
        Ok(())
    }

    fn fenced(&mut self, fence: Fence, inner: &Layout) -> Result<()> {
        let size = if height(inner) > 1 { "bigg" } else { "big" };
        let escape = if fence == Fence::Curly { r"\" } else { "" };
        let [open, close] = fence.ascii();
        // Brackets alone can fill a line.
        let cut = if self.depth > 8 { "\\cut{500}\n" } else { "" };
        _ = write!(self.out, r"\{size}l{escape}{open}{cut}");
        self.write(inner)?;
        _ = write!(self.out, r"{cut}\{size}r{escape}{close}");
        Ok(())
    }

    fn fraction(&mut self, above: &Layout, below: &Layout) -> Result<()> {
        let room = self.room * 5 / 6;
        if room < 2 * WORD_WIDTH
            || lines_in(above, room).max(lines_in(below, room)) > MAX_PART_HEIGHT
        {
            self.fenced(Fence::Round, above)?;
            self.cut();
            self.out += r"\big/";
            return self.fenced(Fence::Round, below);
        }
        self.out += r"\fit{\frac{";
        self.within(above, room)?;
        self.out += "}{";
        self.within(below, room)?;
        self.out += "}}";
        Ok(())
    }

    /// Narrow columns keep their width and the others share the rest, if that leaves enough.
    fn matrix(&mut self, matrix: &Layout, rows: &[Vec<Layout>]) -> Result<()> {
        let (room, columns) = (self.room, rows[0].len());
        let widest = |j: usize| rows.iter().map(|row| width(&row[j], room).unwrap_or(room)).max();
        let natural: Vec<usize> = (0..columns).filter_map(widest).collect();
        let fits = |&cap: &usize| {
            natural.iter().map(|&width| width.min(cap) + COLUMN_GAP).sum::<usize>() <= room * 7 / 8
        };
        let is_low = |&cap: &usize| {
            let tallest = |row: &Vec<Layout>| row.iter().map(|entry| lines_in(entry, cap)).max();
            rows.iter().filter_map(tallest).sum::<usize>() <= MAX_HEIGHT
        };
        let Some(cap) = (WORD_WIDTH..room).rev().find(fits).filter(is_low) else {
            let is_legible = height(matrix) <= 2 * MAX_HEIGHT && width(matrix, 2 * room).is_some();
            return if is_legible {
                self.whole(matrix)
            } else {
                self.write(&nested_lists(rows.into()))
            };
        };
        _ = write!(self.out, r"\fit{{\left[\begin{{array}}{{{}}}", "c".repeat(columns));
        for (i, row) in rows.iter().enumerate() {
            self.out += if i > 0 { "\\\\ \\noalign{\\medskip}\n" } else { "\n" };
            for (j, entry) in row.iter().enumerate() {
                self.out += if j > 0 { " & " } else { "" };
                self.within(entry, cap)?;
            }
        }
        self.out += "\n\\end{array}\\right]}";
        Ok(())
    }

    /// A part of a fraction or a matrix, in a box with lines of `room` characters if it needs one.
    fn within(&mut self, layout: &Layout, room: usize) -> Result<()> {
        if width(layout, room).is_some() {
            self.out += &formula(layout, self.ctx)?;
            return Ok(());
        }
        _ = write!(self.out, r"\lines{{{:.2}}}{{", room as f64 / self.room as f64);
        let outer = std::mem::replace(&mut self.room, room);
        self.write(layout)?;
        self.room = outer;
        self.out += "}";
        Ok(())
    }
}

/// The lines of text that a layout is as tall as, if it is not broken.
fn height(layout: &Layout) -> usize {
    let tallest = |items: &[Layout]| items.iter().map(height).max().unwrap_or(1);
    descend(|| match layout {
        Layout::Row(items) => tallest(items),
        Layout::Fraction(above, below) => height(above) + height(below),
        Layout::Power(inner, _) | Layout::Fenced(_, inner) | Layout::Root(inner, _) => {
            height(inner)
        }
        Layout::Matrix(rows) => rows.iter().map(|row| tallest(row)).sum(),
        _ => 1,
    })
}

/// The same if it is broken into lines of `room` characters, or more than [`MAX_HEIGHT`].
fn lines_in(layout: &Layout, room: usize) -> usize {
    let length = width(layout, room * MAX_HEIGHT);
    length.map_or(MAX_HEIGHT + 1, |length| length.div_ceil(room).max(1) * height(layout))
}
