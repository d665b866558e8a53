//! A grid of characters, each of which can hold two by four dots.

use console::Style;

use crate::render::Screen;
use crate::render::picture::point::Point;

/// The dots in a character, across and down. They are about as far apart in both directions.
pub const DOTS: Point = Point([2.0, 4.0, 0.0]);
/// The bit of each dot in a Braille pattern, by column and row.
const BRAILLE: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

/// What dots are drawn for. Within a character, a later kind replaces an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pen {
    Guide,
    Figure,
    /// Draws only on tinted characters.
    Wire,
}

/// Colours of the 256 that terminals have. `None` is the terminal's own.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Paint {
    front: Option<u8>,
    back: Option<u8>,
}

impl Paint {
    // These are legible on black and on white.
    pub const GUIDE: Self = Self::of(244);
    pub const SHAPE: Self = Self::of(33);
    pub const MARK: Self = Self::of(197);

    const WIRE: Self = Self::of(16);

    pub const fn of(colour: u8) -> Self {
        Self { front: Some(colour), back: None }
    }

    fn style(self) -> Style {
        let style = self.front.into_iter().fold(Style::new().force_styling(true), Style::color256);
        self.back.into_iter().fold(style, Style::on_color256)
    }
}

#[derive(Clone, Copy)]
enum Cell {
    Empty,
    Dots(Pen, u8),
    Sign(char, Paint),
    /// Dark dots on a colour.
    Tinted {
        colour: u8,
        bits: u8,
    },
}

pub struct Canvas {
    rows: Vec<Vec<Cell>>,
    screen: Screen,
}

/// The column and row of the character that holds a dot.
pub fn cell_of(dot: Point) -> [usize; 2] {
    [0, 1].map(|axis| (dot[axis] / DOTS[axis]) as usize)
}

impl Canvas {
    /// It grows downwards as it is drawn on.
    pub fn new(screen: &Screen) -> Self {
        Self { rows: Vec::new(), screen: *screen }
    }

    /// The first sign if the screen has Unicode, and otherwise the second.
    pub fn sign(&self, unicode: char, ascii: char) -> char {
        if self.screen.unicode { unicode } else { ascii }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    fn cell(&mut self, [column, row]: [usize; 2]) -> Option<&mut Cell> {
        let width = self.screen.columns;
        self.rows.resize_with(self.rows.len().max(row + 1), || vec![Cell::Empty; width]);
        self.rows[row].get_mut(column)
    }

    pub fn put(&mut self, place: [usize; 2], sign: char, paint: Paint) {
        if let Some(cell) = self.cell(place) {
            *cell = Cell::Sign(sign, paint);
        }
    }

    pub fn write(&mut self, [column, row]: [usize; 2], text: &str, paint: Paint) {
        text.chars().zip(column..).for_each(|(sign, column)| self.put([column, row], sign, paint));
    }

    /// Colours a whole character. Dots can still be drawn on it.
    pub fn tint(&mut self, place: [usize; 2], colour: u8) {
        if let Some(cell) = self.cell(place) {
            *cell = Cell::Tinted { colour, bits: 0 };
        }
    }

    /// Marks a character and keeps the colour behind it.
    pub fn mark(&mut self, place: [usize; 2]) {
        let back = match self.cell(place) {
            Some(Cell::Tinted { colour, .. }) => Some(*colour),
            _ => None,
        };
        self.put(place, self.sign('●', 'O'), Paint { back, ..Paint::MARK });
    }

    pub fn dot(&mut self, dot: Point, pen: Pen) {
        let bit = BRAILLE[dot[0] as usize % 2][dot[1] as usize % 4];
        let Some(cell) = self.cell(cell_of(dot)) else { return };
        match cell {
            Cell::Dots(old, bits) if *old == pen => *bits |= bit,
            Cell::Dots(old, _) if *old > pen => {}
            Cell::Tinted { bits, .. } => *bits |= bit,
            Cell::Sign(..) => {}
            _ if pen == Pen::Wire => {}
            _ => *cell = Cell::Dots(pen, bit),
        }
    }

    /// A line one dot thick.
    pub fn line(&mut self, points: &[Point], pen: Pen) {
        let steps = |pair: &[Point]| {
            let (a, b) = (pair[0], pair[1]);
            let count = (2.0 * (b - a).length()).ceil().max(1.0);
            (0..count as usize).map(move |i| a.towards(b, i as f64 / count))
        };
        let mut dots: Vec<Point> = Vec::new();
        for point in points.windows(2).flat_map(steps).chain(points.last().copied()) {
            let dot = Point::planar(point[0].floor(), point[1].floor());
            // The corner of a stair is left out, as its two neighbours touch.
            if matches!(dots[..], [.., a, _] if (a - dot).length() > 1.0 && (a - dot).length() < 1.5)
            {
                dots.pop();
            }
            dots.extend((dots.last() != Some(&dot)).then_some(dot));
        }
        dots.into_iter().for_each(|dot| self.dot(dot, pen));
    }

    fn shown(&self, cell: Cell) -> (char, Paint) {
        let braille = |bits: u8| char::from_u32(0x2800 + u32::from(bits)).unwrap_or('?');
        match cell {
            Cell::Empty => (' ', Paint::default()),
            Cell::Sign(sign, paint) => (sign, paint),
            Cell::Tinted { colour, bits } => {
                (braille(bits), Paint { back: Some(colour), ..Paint::WIRE })
            }
            Cell::Dots(Pen::Guide, bits) => (self.sign(braille(bits), '.'), Paint::GUIDE),
            Cell::Dots(_, bits) => (self.sign(braille(bits), '*'), Paint::SHAPE),
        }
    }

    pub fn lines(&self) -> Vec<String> {
        let run = |cells: &[(char, Paint)]| {
            let text: String = cells.iter().map(|&(sign, _)| sign).collect();
            if self.screen.colour { cells[0].1.style().apply_to(text).to_string() } else { text }
        };
        let line = |row: &Vec<Cell>| {
            let cells: Vec<(char, Paint)> = row.iter().map(|&cell| self.shown(cell)).collect();
            cells.chunk_by(|a, b| a.1 == b.1).map(run).collect::<String>().trim_end().to_owned()
        };
        self.rows.iter().map(line).skip_while(String::is_empty).collect()
    }
}
