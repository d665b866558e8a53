//! How long a value would be in print, estimated without printing it, and what to leave out.

use std::iter::Sum;

use super::Omission;
use crate::poly::Poly;
use crate::render::{Expr, descend};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub characters: usize,
    /// The terms of all its polynomials together.
    pub terms: usize,
}

impl Size {
    pub fn of(expr: &Expr) -> Self {
        let text = |text: &str| Self { characters: text.len() + 2, terms: 0 };
        descend(|| match expr {
            Expr::Function(f) if f.as_poly().is_some() => Self::of_poly(f.numerator()),
            Expr::Sorted(poly, _) => Self::of_poly(poly),
            Expr::Function(f) | Expr::Float(f, _) => {
                [f.numerator(), f.denominator()].into_iter().map(Self::of_poly).sum()
            }
            Expr::Name(name) | Expr::String(name) | Expr::Verbatim(name) => text(name),
            Expr::Product(powers) => powers.iter().map(|power| Self::of(&power.base)).sum(),
            Expr::Sum(items)
            | Expr::Call(_, items)
            | Expr::Sequence(items)
            | Expr::List(items)
            | Expr::Set(items) => items.iter().map(Self::of).chain([text("")]).sum(),
            Expr::Matrix(rows) | Expr::Array(_, rows) => rows.iter().flatten().map(Self::of).sum(),
            Expr::Range(a, b) | Expr::Relation(a, _, b) | Expr::Assignment(a, b) => {
                [Self::of(a), Self::of(b)].into_iter().sum()
            }
        })
    }

    pub(super) fn of_poly(poly: &Poly) -> Self {
        let terms = poly.term_count().max(1);
        let content = poly.content().numer().bits() + poly.content().denom().bits();
        let bits: u64 = poly.integer_coefficients().iter().map(|c| c.bits() + content).sum();
        let names = poly.vars().iter().take(poly.total_degree() as usize);
        let monomial: usize = names.map(|var| var.name().len() + 2).sum();
        Self { characters: bits as usize * 3 / 10 + terms * (monomial + 2), terms }
    }
}

impl Sum for Size {
    fn sum<I: Iterator<Item = Self>>(sizes: I) -> Self {
        sizes.fold(Self::default(), |a, b| Self {
            characters: a.characters + b.characters,
            terms: a.terms + b.terms,
        })
    }
}

/// The sentence that says that `expr` is not shown whole.
pub fn shortening(expr: &Expr) -> String {
    match Size::of(expr).terms {
        0 | 1 => "Shortened.".into(),
        terms => format!("Shortened from {terms} terms."),
    }
}

/// About how many characters a value may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room(usize);

impl Room {
    pub const UNLIMITED: Self = Self(usize::MAX);
    /// No part of a value is cut below this, unless the whole has less. Then only ends are shown.
    pub(super) const LEAST: usize = 80;

    pub const fn new(characters: usize) -> Self {
        Self(characters)
    }

    pub fn characters(self) -> usize {
        self.0
    }

    /// Half the room, unless nothing more would be left out.
    pub fn halved(self) -> Option<Self> {
        (!self.is_cramped()).then_some(Self(self.0 / 2))
    }

    fn is_cramped(self) -> bool {
        self.0 < Self::LEAST
    }

    /// The most digits of a number that is shown whole.
    pub(super) fn digits(self) -> usize {
        if self == Self::UNLIMITED { self.0 } else { self.0.min(Self::LEAST) }
    }

    /// Which items to show. Long items are shortened before any is left out.
    pub(super) fn select_among<'a>(
        self,
        items: impl IntoIterator<Item = &'a Expr, IntoIter: ExactSizeIterator>,
        unit: &'static str,
    ) -> Selection {
        let items = items.into_iter();
        let count = items.len();
        if self == Self::UNLIMITED {
            return self.select(count, 1, unit);
        }
        let total: usize = items.map(|item| Size::of(item).characters.min(Self::LEAST)).sum();
        self.select(count, total / count.max(1), unit)
    }

    /// Whether `expr` is shown whole.
    pub fn holds(self, expr: &Expr) -> bool {
        self == Self::UNLIMITED || Size::of(expr).characters <= self.0
    }

    /// The room for each of several parts.
    pub(super) fn share(self, parts: usize) -> Self {
        let is_kept = self == Self::UNLIMITED || self.is_cramped();
        if is_kept { self } else { Self((self.0 / parts.max(1)).max(Self::LEAST)) }
    }

    /// Which of `count` parts to show, if each takes about `each` characters: the first few,
    /// and the last.
    pub(super) fn select(self, count: usize, each: usize, unit: &'static str) -> Selection {
        let least = if self.is_cramped() { 2 } else { 3 };
        let shown = if self == Self::UNLIMITED { count } else { (self.0 / each.max(1)).max(least) };
        let omitted = Some(count.saturating_sub(shown)).filter(|&omitted| omitted > 1);
        Selection { count, omission: omitted.map(|count| Omission { count, unit }) }
    }
}

pub(super) struct Selection {
    count: usize,
    omission: Option<Omission>,
}

pub(super) enum Slot {
    Shown(usize),
    Omitted(Omission),
}

impl Selection {
    pub(super) fn shown(&self) -> usize {
        self.count - self.omission.map_or(0, |omission| omission.count)
    }

    pub(super) fn slots(&self) -> impl Iterator<Item = Slot> {
        let tail = self.omission.map(|gap| [Slot::Omitted(gap), Slot::Shown(self.count - 1)]);
        let head = self.shown() - usize::from(tail.is_some());
        (0..head).map(Slot::Shown).chain(tail.into_iter().flatten())
    }
}
