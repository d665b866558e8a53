//! The parameter values that land on the marked point, in their range.

use svg::node::element::Group;

use super::path::{FINE, path};
use super::{FAINT, FONT_SIZE, MARK, WIDTH, dot, label, stroked, text_width};
use crate::render::picture::point::Point;
use crate::render::picture::sample::{Fibre, Range};
use crate::render::picture::{Picture, wrapped};

const LINE_HEIGHT: f64 = 19.0;
/// The side of the square that stands for two ranges.
const SQUARE: f64 = 76.0;

/// A part of the page, and where it ends.
pub struct Legend {
    pub group: Group,
    pub bottom: f64,
}

impl Legend {
    pub fn new(picture: &Picture, top: f64) -> Self {
        let empty = Self { group: Group::new(), bottom: top };
        let (Some(fibre), Some(text)) = (&picture.fibre, picture.fibre_text()) else {
            return empty;
        };
        match &picture.ranges[..] {
            [range] => empty.line(range, fibre).above(&text),
            ranges => {
                let square = empty.square(ranges, fibre);
                let beside = Self { bottom: top + 14.0, ..square }.paragraph(&text, 350.0, 44);
                Self { bottom: beside.bottom.max(square.bottom), ..beside }
            }
        }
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
        let at = |s: f64, t: f64| {
            Point::planar(84.0 + s * SQUARE, self.bottom + 6.0 + (1.0 - t) * SQUARE)
        };
        let outline = [at(0.0, 0.0), at(1.0, 0.0), at(1.0, 1.0), at(0.0, 1.0), at(0.0, 0.0)];
        let name = |k: usize, place| label(ranges[k].var.name(), place).set("font-style", "italic");
        let group = Group::new()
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

    fn paragraph(mut self, text: &str, middle: f64, columns: usize) -> Self {
        for line in wrapped(text, columns) {
            self.group = self.group.add(label(&line, Point::planar(middle, self.bottom + 14.0)));
            self.bottom += LINE_HEIGHT;
        }
        Self { bottom: self.bottom + 14.0, ..self }
    }
}
