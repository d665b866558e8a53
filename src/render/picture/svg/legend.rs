//! The words around a picture: its title, its key, and the values that land on the marked point.

use svg::node::element::Group;

use super::path::{FINE, path};
use super::shapes::swatch;
use super::{FAINT, FONT_SIZE, MARK, WIDTH, dot, label, stroked, tenths, text, text_width};
use crate::render::picture::number::typeset;
use crate::render::picture::point::Point;
use crate::render::picture::sample::{Fibre, Range};
use crate::render::picture::still::Still;
use crate::render::picture::wrapped;

const LINE_HEIGHT: f64 = 19.0;
/// The room of an entry of the key, beside its text.
const SWATCH: f64 = 52.0;
/// The side of the square that stands for two ranges.
const SQUARE: f64 = 76.0;

/// A part of the page, and where it ends.
pub struct Legend {
    pub group: Group,
    pub bottom: f64,
}

impl Legend {
    pub fn at(top: f64) -> Self {
        Self { group: Group::new(), bottom: top }
    }

    /// Adds a part that was drawn from the top of a page.
    pub fn with(self, part: Self) -> Self {
        let moved = part.group.set("transform", format!("translate(0 {})", tenths(self.bottom)));
        Self { group: self.group.add(moved), bottom: self.bottom + part.bottom }
    }

    /// Lets the next text come closer.
    pub fn lifted(self) -> Self {
        Self { bottom: self.bottom - 8.0, ..self }
    }

    pub fn titled(mut self, title: Option<&String>) -> Self {
        for line in title.iter().flat_map(|title| title.lines()).flat_map(|line| wrapped(line, 54))
        {
            self.bottom += 23.0;
            self.group = self
                .group
                .add(text(&line, Point::planar(WIDTH / 2.0, self.bottom)).set("font-size", 17));
        }
        self.bottom += if title.is_some() { 11.0 } else { 0.0 };
        self
    }

    /// Adds the key, the user's caption and what the mark means.
    pub fn described(self, still: &Still) -> Self {
        let page = still.caption.iter().fold(self.key(still), |page, caption| page.above(caption));
        let Some((mark, fibre)) = still.mark.as_ref().zip(still.fibre()) else {
            return page;
        };
        let (top, text) = (page.bottom, typeset(&mark.text()));
        match &mark.ranges[..] {
            [range] => page.line(range, fibre).above(&text),
            ranges => {
                let square = page.square(ranges, fibre);
                let beside = Self { bottom: top + 14.0, ..square }.paragraph(&text, 350.0, 44);
                Self { bottom: beside.bottom.max(square.bottom), ..beside }
            }
        }
    }

    /// Adds a swatch and its text for each shape that has a legend, in centred rows.
    pub fn key(mut self, still: &Still) -> Self {
        let entries = still.legend();
        let (mut rest, width) =
            (&entries[..], |text: &str| SWATCH + text_width(text).min(WIDTH - 2.0 * SWATCH));
        while !rest.is_empty() {
            let extent =
                |count: usize| rest[..count].iter().map(|entry| width(entry.1)).sum::<f64>();
            let count =
                (2..=rest.len()).take_while(|&count| extent(count) < WIDTH - 20.0).count() + 1;
            let (mut left, mut rows) = ((WIDTH - extent(count)) / 2.0 + 10.0, 1);
            for &(shape, legend) in &rest[..count] {
                let (start, lines) = (Point::planar(left, self.bottom + 8.0), wrapped(legend, 62));
                self.group = self.group.add(swatch(shape, start));
                for (row, line) in lines.iter().enumerate() {
                    let place = start + Point::planar(32.0, row as f64 * LINE_HEIGHT);
                    self.group = self.group.add(text(line, place).set("text-anchor", "start"));
                }
                (left, rows) = (left + width(legend), rows.max(lines.len()));
            }
            (rest, self.bottom) = (&rest[count..], self.bottom + rows as f64 * LINE_HEIGHT);
        }
        self.bottom += if entries.is_empty() { 0.0 } else { 8.0 };
        self
    }

    /// Adds a text across the page.
    pub fn above(self, text: &str) -> Self {
        self.paragraph(text, WIDTH / 2.0, 68)
    }

    fn line(self, range: &Range, fibre: &Fibre) -> Self {
        let y = self.bottom + 28.0;
        let at = |share: f64| Point::planar(90.0 + share * (WIDTH - 180.0), y);
        let (up, right) = (Point::planar(0.0, -1.0), Point::planar(1.0, 0.0));
        let cap = |share| [at(share) + up * 4.0, at(share) - up * 4.0];
        let rule = path([[at(0.0), at(1.0)], cap(0.0), cap(1.0)], FINE);
        let mut group = self.group.add(stroked("#7b8598", 1.2).add(rule));
        for (share, side) in [(0.0, -10.0), (1.0, 10.0)] {
            let end = label(&range.label(share), at(share) + right * side).set("fill", FAINT);
            group = group.add(end.set("text-anchor", if side < 0.0 { "end" } else { "start" }));
        }
        let mut free = 0.0;
        for (place, text) in fibre.places.iter().zip(fibre.labels(std::slice::from_ref(range))) {
            let (centre, half) = (at(place[0]), text_width(&text) / 2.0 + 3.0);
            group = group.add(dot(centre, 4.5));
            if centre[0] - half > free {
                group = group.add(label(&text, centre + up * 16.0).set("fill", MARK));
                free = centre[0] + half;
            }
        }
        Self { group, bottom: y + 12.0 }
    }

    fn square(self, ranges: &[Range], fibre: &Fibre) -> Self {
        let top = self.bottom;
        let at = |s: f64, t: f64| Point::planar(84.0 + s * SQUARE, top + 6.0 + (1.0 - t) * SQUARE);
        let outline = [at(0.0, 0.0), at(1.0, 0.0), at(1.0, 1.0), at(0.0, 1.0), at(0.0, 0.0)];
        let name = |k: usize, place| label(ranges[k].var.name(), place).set("font-style", "italic");
        let group = (self.group)
            .add(stroked("#7b8598", 1.0).add(path([outline], FINE).set("fill", "#f8f9fc")))
            .add(
                stroked("#e1e5ed", 1.0)
                    .add(path([[at(0.5, 0.0), at(0.5, 1.0)], [at(0.0, 0.5), at(1.0, 0.5)]], FINE)),
            )
            .add(name(0, at(0.5, -0.16)))
            .add(name(1, at(-0.1, 0.5)).set("text-anchor", "end"));
        let group = fibre.places.iter().fold(group, |group, p| group.add(dot(at(p[0], p[1]), 4.0)));
        Self { group, bottom: at(0.0, 0.0)[1] + FONT_SIZE + 14.0 }
    }

    pub fn paragraph(mut self, words: &str, middle: f64, columns: usize) -> Self {
        for line in wrapped(words, columns) {
            self.group = self.group.add(text(&line, Point::planar(middle, self.bottom + 14.0)));
            self.bottom += LINE_HEIGHT;
        }
        Self { bottom: self.bottom + 14.0, ..self }
    }
}
