//! The signs of two-dimensional text, in Unicode and in ASCII.

use std::borrow::Cow;

use super::tile::{Bracket, Tile};
use crate::render::Relation;
use crate::render::layout::{Fence, Omission, Operator, Segment};
use crate::render::symbol::{superscript, unicode_name, unicode_scripts};

#[derive(Clone, Copy)]
pub struct Glyphs {
    pub unicode: bool,
}

impl Glyphs {
    pub fn operator(self, operator: Operator) -> String {
        let sign = match operator {
            Operator::Times => return " ".into(),
            Operator::Negate => return "-".into(),
            Operator::Comma => return ", ".into(),
            Operator::Dot if self.unicode => "·",
            Operator::Relation(Relation::NotEqual) if self.unicode => "≠",
            Operator::Relation(Relation::LessOrEqual) if self.unicode => "≤",
            Operator::Relation(Relation::GreaterOrEqual) if self.unicode => "≥",
            _ => operator.ascii(),
        };
        format!(" {sign} ")
    }

    /// The operators around a segment. At the start of a line a multiplication is written out.
    pub fn ends(self, segment: &Segment<'_>, starts_line: bool) -> [Tile; 2] {
        let lead = segment.lead.map(|lead| match lead {
            // A minus sign must not run into a fraction bar.
            Operator::Negate if segment.starts_with_fraction() => "- ".into(),
            Operator::Times if starts_line => self.operator(Operator::Dot).split_off(1),
            _ if starts_line => self.operator(lead).trim_start().into(),
            _ => self.operator(lead),
        });
        [lead, segment.trail.map(|trail| self.operator(trail))]
            .map(|end| Tile::text(end.unwrap_or_default()))
    }

    pub fn name(self, text: &str) -> Cow<'_, str> {
        if self.unicode { unicode_name(text) } else { text.into() }
    }

    pub fn label(self, text: &str) -> String {
        if self.unicode { unicode_scripts(text) } else { text.into() }
    }

    pub fn omission(self, omission: Omission) -> String {
        if self.unicode { format!("[…{omission}…]") } else { format!("[...{omission}...]") }
    }

    pub fn fraction(self, above: Tile, below: Tile) -> Tile {
        Tile::fraction(above, if self.unicode { '─' } else { '-' }, below)
    }

    pub fn power(self, base: Tile, exponent: u64) -> Tile {
        match (self.unicode, base.is_wrapped()) {
            (true, false) => base.marked(&superscript(exponent)),
            (true, true) => base.then(Tile::text(superscript(exponent))),
            (false, false) => base.raised(&exponent.to_string()),
            (false, true) => base.then(Tile::text(format!("^{exponent}"))),
        }
    }

    /// Brackets as tall as one line of mathematics, and small ones at the ends of several.
    pub fn fenced(self, fence: Fence, inner: Tile) -> Tile {
        if inner.is_wrapped() || !inner.has_depth() {
            let [open, close] = fence.ascii().map(Tile::text);
            return open.then(inner).then(close);
        }
        let pieces = match (fence, self.unicode) {
            (Fence::Round, true) => [['⎛', '⎜', '⎜', '⎝'], ['⎞', '⎟', '⎟', '⎠']],
            (Fence::Square, true) => [['⎡', '⎢', '⎢', '⎣'], ['⎤', '⎥', '⎥', '⎦']],
            (Fence::Curly, true) => [['⎧', '⎪', '⎨', '⎩'], ['⎫', '⎪', '⎬', '⎭']],
            (Fence::Round, false) => [['/', '|', '|', '\\'], ['\\', '|', '|', '/']],
            (_, false) => fence.ascii().map(|sign| [sign; 4]),
        };
        inner.bracketed(pieces.map(|[top, side, middle, bottom]| Bracket {
            top,
            side,
            middle,
            bottom,
        }))
    }
}
