//! Two-dimensional text, broken at the width of the terminal.

mod glyphs;
#[cfg(test)]
mod tests;
mod tile;

use unicode_width::UnicodeWidthChar;

use self::glyphs::Glyphs;
use self::tile::Tile;
use super::layout::{
    Dimensions, Fence, Layout, Operator, Room, Segment, nested_lists, segments, shortening,
};
use super::{Expr, Screen, descend};
use crate::base::{Context, Result};

/// Deep nesting may pass the right margin rather than squeeze a part below this width.
const LEAST_WIDTH: usize = 12;
const COLUMN_GAP: &str = "   ";

/// The value as it is written by hand. If the screen elides, a value that would fill it twice
/// is shortened, and a last line says so.
pub fn pretty(expr: &Expr, screen: &Screen, ctx: &Context) -> Result<String> {
    let name = match expr {
        Expr::Assignment(names, _) => match &**names {
            Expr::Sequence(names) if let [Expr::Name(name)] = &names[..] => name,
            _ => "%",
        },
        _ => "%",
    };
    fitted(expr, &format!("To see all of it: lprint({name});"), screen, ctx)
}

/// The same for a value that `%` does not recall.
pub fn pretty_in_passing(expr: &Expr, screen: &Screen, ctx: &Context) -> Result<String> {
    fitted(expr, "To see all of it, use lprint.", screen, ctx)
}

/// `advice` follows a value that is shortened.
fn fitted(expr: &Expr, advice: &str, screen: &Screen, ctx: &Context) -> Result<String> {
    let rows = screen.rows.clamp(24, 60);
    let area = screen.columns.clamp(60, 200) * rows;
    let laid_out = |room| Layout::new(expr, Dimensions::Two, room, ctx);
    if !screen.elide || Room::new(2 * area).holds(expr) {
        let text = typeset(&laid_out(Room::UNLIMITED)?, screen, ctx)?;
        // Fractions, matrices and long terms fill far more of the screen than their characters do.
        if !screen.elide || text.lines().count() <= 2 * screen.rows.max(rows) {
            return Ok(text);
        }
    }
    let mut room = Room::new(area / 3);
    loop {
        let layout = laid_out(room)?;
        let text = typeset(&layout, screen, ctx)?;
        // The statement, the note and the next prompt should stay in view.
        match room.halved().filter(|_| text.lines().count() + 3 > rows) {
            Some(less) => room = less,
            None if !layout.is_abridged() => return Ok(text),
            None => {
                let note = format!("{} {advice}", shortening(expr));
                return Ok(format!("{text}\n{}", textwrap::fill(&note, screen.columns)));
            }
        }
    }
}

pub(super) fn typeset(layout: &Layout, screen: &Screen, ctx: &Context) -> Result<String> {
    let setter = Setter { glyphs: Glyphs { unicode: screen.unicode }, ctx };
    Ok(setter.wrapped(layout, screen.columns)?.into_text())
}

struct Setter<'a> {
    glyphs: Glyphs,
    ctx: &'a Context,
}

impl Setter<'_> {
    /// The layout on one line of mathematics, if that takes at most `width` columns. The cost
    /// depends on the width, not on the size of the layout.
    fn flat(&self, layout: &Layout, width: usize) -> Option<Tile> {
        let glyphs = self.glyphs;
        let word = |text: &str| {
            (text.len() / 4 <= width && !text.contains('\n')).then(|| Tile::text(visible(text)))
        };
        let tile = descend(|| match layout {
            Layout::Number(text) | Layout::Verbatim(text) => word(text),
            Layout::Name(text) => word(&glyphs.name(text)),
            Layout::Label(text) => Some(Tile::text(glyphs.label(text))),
            Layout::Builtin("Pi") if glyphs.unicode => Some(Tile::text("π")),
            Layout::Builtin(name) => Some(Tile::text(*name)),
            Layout::Root(radicand, index) => {
                self.flat(&Layout::root_as_text(radicand, *index, glyphs.unicode), width)
            }
            Layout::Operator(operator) => Some(Tile::text(glyphs.operator(*operator))),
            Layout::Omission(omission) => Some(Tile::text(glyphs.omission(*omission))),
            Layout::Row(items) => self.flat_row(items, width),
            Layout::Fraction(above, below) => {
                Some(glyphs.fraction(self.flat(above, width)?, self.flat(below, width)?))
            }
            Layout::Power(base, exponent) => Some(glyphs.power(self.flat(base, width)?, *exponent)),
            Layout::Fenced(fence, inner) => {
                Some(glyphs.fenced(*fence, self.flat(inner, width.checked_sub(2)?)?))
            }
            Layout::Matrix(rows) => {
                let row = |row: &Vec<Layout>| row.iter().map(|e| self.flat(e, width)).collect();
                Some(self.table(rows.iter().map(row).collect::<Option<_>>()?))
            }
        });
        tile.filter(|tile| tile.width() <= width)
    }

    fn flat_row(&self, items: &[Layout], width: usize) -> Option<Tile> {
        segments(items).try_fold(Tile::text(""), |row, segment| {
            let next = self.flat_segment(&segment, width - row.width())?;
            Some(row.then(next))
        })
    }

    fn flat_segment(&self, segment: &Segment<'_>, width: usize) -> Option<Tile> {
        let [lead, trail] = self.glyphs.ends(segment, false);
        let tile = segment.body.iter().try_fold(lead, |tile, item| {
            let next = self.flat(item, width.checked_sub(tile.width() + trail.width())?)?;
            Some(tile.then(next))
        })?;
        Some(tile.then(trail)).filter(|tile| tile.width() <= width)
    }

    /// The layout in `width` columns, on as many lines as it needs.
    fn wrapped(&self, layout: &Layout, width: usize) -> Result<Tile> {
        self.ctx.check()?;
        let (glyphs, width) = (self.glyphs, width.max(LEAST_WIDTH));
        if let Some(tile) = self.flat(layout, width) {
            return Ok(tile);
        }
        descend(|| match layout {
            Layout::Number(text) | Layout::Verbatim(text) => Ok(continued(text, width)),
            Layout::Name(text) => Ok(continued(&glyphs.name(text), width)),
            Layout::Row(items) => self.lines(items, width),
            Layout::Fraction(above, below) => {
                Ok(glyphs.fraction(self.wrapped(above, width)?, self.wrapped(below, width)?))
            }
            Layout::Power(base, exponent) => {
                let base =
                    self.wrapped(base, width.saturating_sub(exponent.ilog10() as usize + 2))?;
                Ok(glyphs.power(base, *exponent))
            }
            Layout::Fenced(fence, inner) => {
                Ok(glyphs.fenced(*fence, self.wrapped(inner, width - 2)?))
            }
            Layout::Matrix(rows) => self.wrapped_matrix(rows, width),
            Layout::Root(radicand, index) => {
                self.wrapped(&Layout::root_as_text(radicand, *index, glyphs.unicode), width)
            }
            Layout::Label(_) | Layout::Builtin(_) | Layout::Operator(_) | Layout::Omission(_) => {
                Ok(self.flat(layout, usize::MAX).unwrap_or_else(|| Tile::text("")))
            }
        })
    }

    /// Fills lines with the segments of a row. Long items of a list get a line each.
    fn lines(&self, items: &[Layout], width: usize) -> Result<Tile> {
        let one_each = segments(items).any(|segment| segment.trail == Some(Operator::Comma))
            && segments(items).any(|segment| self.flat_segment(&segment, width / 3).is_none());
        let (mut lines, mut line, mut hangs) = (Vec::new(), Tile::text(""), false);
        for segment in segments(items) {
            self.ctx.check()?;
            let room = width.saturating_sub(line.end());
            let fitting = if line.width() == 0 {
                Some(self.segment(&segment, room, true)?)
            } else if hangs && !line.is_wrapped() && line.width() <= width / 3 {
                Some(self.segment(&segment, room, false)?)
            } else {
                self.flat_segment(&segment, room).filter(|tile| !one_each && line.admits(tile))
            };
            line = match fitting {
                Some(tile) => line.then(tile),
                None => {
                    lines.push(line);
                    self.segment(&segment, width, true)?
                }
            };
            // What follows `name :=` or a short factor stays beside it.
            hangs = lines.is_empty()
                && (segment.trail.is_some_and(|trail| trail != Operator::Comma)
                    || items.get(1) == Some(&Layout::Operator(Operator::Times)));
        }
        let gap = lines.iter().chain([&line]).any(Tile::is_tall);
        Ok(lines.into_iter().chain([line]).reduce(|a, b| a.above(b, gap)).unwrap_or(Tile::text("")))
    }

    fn segment(&self, segment: &Segment<'_>, width: usize, first: bool) -> Result<Tile> {
        let [mut tile, trail] = self.glyphs.ends(segment, first);
        for item in segment.body {
            let room = width.saturating_sub(tile.width() + trail.width());
            tile = match room < LEAST_WIDTH.min(width / 2) || tile.is_wrapped() {
                true => tile.above(self.wrapped(item, width.saturating_sub(trail.width()))?, false),
                false => tile.then(self.wrapped(item, room)?),
            };
        }
        Ok(tile.then(trail))
    }

    /// Narrow columns keep their width and the others share the rest, if that leaves enough.
    fn wrapped_matrix(&self, rows: &[Vec<Layout>], width: usize) -> Result<Tile> {
        let count = rows[0].len();
        let natural = |j: usize| {
            let widths =
                rows.iter().map(|row| self.flat(&row[j], width).map_or(width, |t| t.width()));
            widths.max().unwrap_or(0)
        };
        let natural: Vec<usize> = (0..count).map(natural).collect();
        let free = width.saturating_sub(4 + COLUMN_GAP.len() * (count - 1));
        let fits = |cap: &usize| natural.iter().map(|w| w.min(cap)).sum::<usize>() <= free;
        let huge = |entry| self.flat(entry, 3 * width).is_none();
        match (LEAST_WIDTH + 4..width).rev().find(fits) {
            Some(cap) if !rows.iter().flatten().any(huge) => {
                let row = |row: &Vec<Layout>| row.iter().map(|e| self.wrapped(e, cap)).collect();
                Ok(self.table(rows.iter().map(row).collect::<Result<_>>()?))
            }
            _ => self.wrapped(&nested_lists(rows.to_vec()), width),
        }
    }

    fn table(&self, rows: Vec<Vec<Tile>>) -> Tile {
        let widest = |j: usize| rows.iter().map(|row| row[j].width()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..rows[0].len()).map(widest).collect();
        let gap = rows.iter().flatten().any(Tile::is_tall);
        let line = |row: Vec<Tile>| {
            let cells = row.into_iter().zip(&widths).map(|(cell, &width)| cell.centred(width));
            let cells = cells.reduce(|left, right| left.then(Tile::text(COLUMN_GAP)).then(right));
            Tile::text(" ").then(cells.unwrap_or(Tile::text(""))).then(Tile::text(" "))
        };
        let body = rows.into_iter().map(line).reduce(|upper, lower| upper.above(lower, gap));
        self.glyphs.fenced(Fence::Square, body.unwrap_or(Tile::text("")).boxed())
    }
}

/// A long word or number on several lines, each continued by a backslash as in Maple.
fn continued(text: &str, width: usize) -> Tile {
    let mut lines = Vec::new();
    for source in text.lines() {
        let (mut line, mut used) = (String::new(), 0);
        for c in visible(source).chars() {
            let columns = c.width().unwrap_or(0);
            if used + columns >= width {
                lines.push(std::mem::take(&mut line) + "\\");
                used = 0;
            }
            line.push(c);
            used += columns;
        }
        lines.push(line);
    }
    lines.into_iter().map(Tile::text).reduce(|a, b| a.above(b, false)).unwrap_or(Tile::text(""))
}

/// Control characters would move the cursor, and the columns with it.
fn visible(text: &str) -> String {
    text.replace('\t', "    ").replace(char::is_control, "?")
}
