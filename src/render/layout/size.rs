//! How long a value would be in print, estimated without printing it.

use std::iter::Sum;

use super::{Room, Selection};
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
            Expr::Function(f) => {
                [f.numerator(), f.denominator()].into_iter().map(Self::of_poly).sum()
            }
            Expr::Name(name) | Expr::String(name) | Expr::Verbatim(name) => text(name),
            Expr::Product(powers) => powers.iter().map(|power| Self::of(&power.base)).sum(),
            Expr::Sum(items)
            | Expr::Call(_, items)
            | Expr::Sequence(items)
            | Expr::List(items)
            | Expr::Set(items) => items.iter().map(Self::of).chain([text("")]).sum(),
            Expr::Matrix(rows) => rows.iter().flatten().map(Self::of).sum(),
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

impl Room {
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
}
