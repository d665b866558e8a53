//! A grid of characters, each of which can hold two by four dots.

use console::Style;
use unicode_width::UnicodeWidthChar;

use crate::render::Screen;
use crate::render::picture::Colour;
use crate::render::picture::point::Point;

/// The dots in a character, across and down. They are about as far apart in both directions.
pub const DOTS: Point = Point([2.0, 4.0, 0.0]);
/// The bit of each dot in a Braille pattern, by column and row.
const BRAILLE: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

/// Stands for the second column of a wide character.
const COVERED: char = '\0';

/// What dots are drawn for. Within a character, a later figure replaces an earlier one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pen {
    Guide,
    /// With a sign, that is drawn in place of dots.
    Figure(Paint, Option<char>),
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

    /// The nearest colour. Black and white become the terminal's own, which can be read there.
    pub fn like(colour: Colour) -> Self {
        match colour {
            Colour::BLUE => Self::SHAPE,
            _ if colour.is_extreme() => Self::default(),
            _ => Self::of(in_cube(colour)),
        }
    }

    fn style(self) -> Style {
        let style = self.front.into_iter().fold(Style::new().force_styling(true), Style::color256);
        self.back.into_iter().fold(style, Style::on_color256)
    }
}

/// The nearest of the 216 colours whose channels are 0, 95, 135, 175, 215 or 255.
pub fn in_cube(colour: Colour) -> u8 {
    let level = |channel: u8| if channel < 48 { 0 } else { (channel.max(75) - 35) / 40 };
    16 + colour.0.into_iter().fold(0, |code, channel| 6 * code + level(channel))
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

    pub fn write(&mut self, [mut column, row]: [usize; 2], text: &str, paint: Paint) {
        for sign in text.chars() {
            let width = sign.width().unwrap_or(0);
            if column + width > self.screen.columns {
                break;
            }
            for own in [sign, COVERED].into_iter().take(width) {
                self.put([column, row], own, paint);
                column += 1;
            }
        }
    }

    /// Colours a whole character. Dots can still be drawn on it.
    pub fn tint(&mut self, place: [usize; 2], colour: u8) {
        if let Some(cell) = self.cell(place) {
            *cell = Cell::Tinted { colour, bits: 0 };
        }
    }

    /// Marks a character and keeps the colour behind it.
    pub fn mark(&mut self, place: [usize; 2], paint: Paint) {
        let back = match self.cell(place) {
            Some(Cell::Tinted { colour, .. }) => Some(*colour),
            _ => None,
        };
        self.put(place, self.sign('●', 'O'), Paint { back, ..paint });
    }

    pub fn dot(&mut self, dot: Point, pen: Pen) {
        let bit = BRAILLE[dot[0] as usize % 2][dot[1] as usize % 4];
        let Some(cell) = self.cell(cell_of(dot)) else { return };
        match cell {
            Cell::Dots(old, bits) if *old == pen => *bits |= bit,
            Cell::Tinted { bits, .. } if pen == Pen::Wire => *bits |= bit,
            Cell::Dots(..) | Cell::Tinted { .. } if pen == Pen::Guide => {}
            Cell::Sign(..) if !matches!(pen, Pen::Figure(..)) => {}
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
            Cell::Dots(Pen::Figure(paint, sign), bits) => {
                (sign.unwrap_or(self.sign(braille(bits), '*')), paint)
            }
            Cell::Dots(_, bits) => (self.sign(braille(bits), '.'), Paint::GUIDE),
        }
    }

    pub fn lines(&self) -> Vec<String> {
        let run = |cells: &[(char, Paint)]| {
            let text: String =
                cells.iter().map(|&(sign, _)| sign).filter(|&sign| sign != COVERED).collect();
            if self.screen.colour { cells[0].1.style().apply_to(text).to_string() } else { text }
        };
        let line = |row: &Vec<Cell>| {
            let cells: Vec<(char, Paint)> = row.iter().map(|&cell| self.shown(cell)).collect();
            cells.chunk_by(|a, b| a.1 == b.1).map(run).collect::<String>().trim_end().to_owned()
        };
        self.rows.iter().map(line).skip_while(String::is_empty).collect()
    }
}
