//! Rectangles of text that are joined side by side or one below the other.

use unicode_width::UnicodeWidthStr;

/// Lines of text. Its neighbours join it at two of them, which differ once it has been wrapped.
#[derive(Clone, Debug)]
pub struct Tile {
    lines: Vec<String>,
    width: usize,
    /// The line that the left neighbour runs into.
    entry: usize,
    /// The line and the column at which the right neighbour goes on.
    exit: usize,
    end: usize,
}

/// The pieces of a bracket that grows with what it holds.
#[derive(Clone, Copy)]
pub struct Bracket {
    pub top: char,
    pub side: char,
    pub middle: char,
    pub bottom: char,
}

impl Tile {
    pub fn text(text: impl Into<String>) -> Self {
        let text = text.into();
        let width = text.width();
        Self { lines: vec![text], width, entry: 0, exit: 0, end: width }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn is_tall(&self) -> bool {
        self.lines.len() > 1
    }

    /// Whether anything lies below the line of writing.
    pub fn has_depth(&self) -> bool {
        self.exit + 1 < self.lines.len()
    }

    pub fn is_wrapped(&self) -> bool {
        self.entry != self.exit
    }

    /// The column at which the last line of mathematics ends.
    pub fn end(&self) -> usize {
        self.end
    }

    /// Whether `right` can follow without running into the lines above.
    pub fn admits(&self, right: &Self) -> bool {
        !self.is_wrapped() || !(right.is_tall() || self.has_depth())
    }

    /// Puts `right` where this tile ends.
    pub fn then(mut self, right: Self) -> Self {
        let lift = right.entry.saturating_sub(self.exit);
        self.lines.splice(..0, vec![String::new(); lift]);
        let top = self.exit + lift - right.entry;
        self.lines.resize(self.lines.len().max(top + right.lines.len()), String::new());
        for (line, more) in self.lines[top..].iter_mut().zip(&right.lines) {
            line.extend(std::iter::repeat_n(' ', self.end.saturating_sub(line.width())));
            line.push_str(more);
        }
        Self {
            width: self.width.max(self.end + right.width),
            entry: self.entry + lift,
            exit: top + right.exit,
            end: self.end + right.end,
            lines: self.lines,
        }
    }

    /// Goes on with `below` on a new line, after an empty one if `gap`.
    pub fn above(mut self, below: Self, gap: bool) -> Self {
        self.lines.extend(gap.then(String::new));
        let exit = self.lines.len() + below.exit;
        self.lines.extend(below.lines);
        Self { width: self.width.max(below.width), exit, end: below.end, ..self }
    }

    /// The tile in the middle of `width` columns.
    pub fn centred(self, width: usize) -> Self {
        let margin = Self::text(" ".repeat(width.saturating_sub(self.width) / 2));
        let tile = margin.then(self);
        let width = width.max(tile.width);
        Self { width, end: width, exit: tile.entry, ..tile }
    }

    /// The same tile as one closed box, joined at its middle line.
    pub fn boxed(self) -> Self {
        let middle = (self.lines.len() - 1) / 2;
        Self { entry: middle, exit: middle, end: self.width, ..self }
    }

    pub fn fraction(above: Self, bar: char, below: Self) -> Self {
        let width = above.width.max(below.width);
        let line = above.lines.len();
        let bar = Self::text(String::from(bar).repeat(width));
        let tile = above.centred(width).above(bar, false).above(below.centred(width), false);
        Self { entry: line, exit: line, ..tile }
    }

    /// Writes `exponent` one line above the top right corner.
    pub fn raised(mut self, exponent: &str) -> Self {
        self.lines.insert(0, " ".repeat(self.width) + exponent);
        let width = self.width + exponent.width();
        Self { width, end: width, entry: self.entry + 1, exit: self.exit + 1, ..self }
    }

    /// Writes `mark` at the end of the top line.
    pub fn marked(self, mark: &str) -> Self {
        let exit = self.exit;
        Self { exit, ..Self { exit: 0, ..self }.then(Self::text(mark)) }
    }

    pub fn bracketed(self, [left, right]: [Bracket; 2]) -> Self {
        let column = |bracket: Bracket| {
            let piece = |line| match line {
                0 => bracket.top,
                _ if line + 1 == self.lines.len() => bracket.bottom,
                _ if line == self.entry => bracket.middle,
                _ => bracket.side,
            };
            let lines = (0..self.lines.len()).map(|line| piece(line).into()).collect();
            Self { lines, width: 1, entry: self.entry, exit: self.entry, end: 1 }
        };
        let (left, right) = (column(left), column(right));
        left.then(self).then(right)
    }

    pub fn into_text(self) -> String {
        self.lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
    }
}
