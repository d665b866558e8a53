//! The layout of sums, products and quotients.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Binding, Dimensions, Layout, Omission, Operator, Piece, Room, Size, Slot, Typesetter};
use crate::base::{Result, integer};
use crate::poly::{Poly, Var, WrittenOrder};
use crate::render::{Expr, Power, decimal, descend, polynomial};

/// How many digits are kept at each end of a shortened number.
const END_DIGITS: usize = 12;

/// A product taken apart: one number, and the other factors on each side of the fraction bar.
struct Factors {
    coefficient: BigRational,
    above: Vec<Piece>,
    below: Vec<Piece>,
}

/// A sum being written from left to right.
#[derive(Default)]
struct Summands {
    row: Vec<Layout>,
    /// The binding of the whole row, once it has a term.
    binding: Option<Binding>,
}

impl Factors {
    fn new(coefficient: BigRational) -> Self {
        Self { coefficient, above: Vec::new(), below: Vec::new() }
    }

    fn push(&mut self, base: Piece, exponent: i64) {
        if exponent != 0 {
            if exponent > 0 { &mut self.above } else { &mut self.below }
                .push(base.power(exponent.unsigned_abs()));
        }
    }
}

impl Summands {
    fn push(&mut self, negative: bool, term: Piece) {
        let first = self.row.is_empty();
        let sign = match (first, negative) {
            (true, false) => None,
            (true, true) => Some(Operator::Negate),
            (false, false) => Some(Operator::Plus),
            (false, true) => Some(Operator::Minus),
        };
        self.binding = Some(if sign.is_none() { term.binding } else { Binding::Sum });
        self.row.extend(sign.map(Layout::Operator));
        self.row.push(if sign.is_none() { term.layout } else { term.at_least(Binding::Product) });
    }

    fn finish(mut self) -> Piece {
        match self.binding {
            None => Piece::atom(Layout::Number("0".into())),
            Some(binding) if self.row.len() == 1 => Piece { layout: self.row.remove(0), binding },
            Some(binding) => Piece { layout: Layout::Row(self.row), binding },
        }
    }
}

/// The product of at least one factor.
fn product(mut factors: Vec<Piece>) -> Piece {
    if factors.len() == 1 {
        return factors.remove(0);
    }
    let mut row = Vec::with_capacity(2 * factors.len());
    for factor in factors.into_iter().map(|factor| factor.at_least(Binding::Product)) {
        if !row.is_empty() {
            let operator = if looks_numeric(&factor) { Operator::Dot } else { Operator::Times };
            row.push(Layout::Operator(operator));
        }
        row.push(factor);
    }
    Piece { layout: Layout::Row(row), binding: Binding::Product }
}

/// Whether a factor could be read as a part of a number that stands before it.
fn looks_numeric(factor: &Layout) -> bool {
    match factor {
        Layout::Power(base, _) => looks_numeric(base),
        Layout::Row(items) => items.first().is_some_and(looks_numeric),
        _ => matches!(factor, Layout::Number(_) | Layout::Fraction(..)),
    }
}

impl Typesetter<'_> {
    fn multiply_monomial(
        &self,
        vars: &[Var],
        exponents: &[u32],
        sign: i64,
        into: &mut Factors,
    ) -> Result<()> {
        for (var, &exponent) in vars.iter().zip(exponents).filter(|&(_, &e)| e > 0) {
            into.push(self.variable(var, exponent)?, sign);
        }
        Ok(())
    }

    pub(super) fn algebraic(&self, expr: &Expr, room: Room) -> Result<Piece> {
        let mut terms = Summands::default();
        self.add(expr, room, &mut terms)?;
        Ok(terms.finish())
    }

    fn add(&self, expr: &Expr, room: Room, terms: &mut Summands) -> Result<()> {
        match expr {
            Expr::Function(f) if f.as_poly().is_some() => {
                self.add_poly(f.numerator(), f.numerator().written_order(), room, terms)
            }
            Expr::Sorted(poly, order) => {
                let order = WrittenOrder { vars: poly.vars().to_vec(), terms: order.to_vec() };
                self.add_poly(poly, order, room, terms)
            }
            Expr::Float(f, digits) => {
                let scale = f.denominator().leading_number().content().recip();
                let [above, below] = f.parts().map(|part| Expr::from(part.scaled(&scale)));
                let quotient =
                    Expr::Product(vec![Power::new(above.clone(), 1), Power::new(below, -1)]);
                let float = Self { digits: Some(*digits), ..*self };
                if f.is_zero() {
                    terms.push(false, Piece::atom(Layout::Number("0.".into())));
                    return Ok(());
                }
                float.add(if f.as_poly().is_some() { &above } else { &quotient }, room, terms)
            }
            Expr::Sum(items) => {
                let selection = room.select_among(items, "terms");
                let each = room.share(selection.shown());
                selection.slots().try_for_each(|slot| match slot {
                    Slot::Shown(i) => descend(|| self.add(&items[i], each, terms)),
                    Slot::Omitted(omission) => {
                        terms.push(false, Piece::atom(Layout::Omission(omission)));
                        Ok(())
                    }
                })
            }
            Expr::Product(powers) if powers.len() == 1 && powers[0].exponent == 1 => {
                descend(|| self.add(&powers[0].base, room, terms))
            }
            _ => {
                let mut factors = Factors::new(BigRational::one());
                self.multiply(expr, 1, room, &mut factors)?;
                self.add_factors(factors, room, terms)
            }
        }
    }

    fn add_poly(
        &self,
        poly: &Poly,
        order: WrittenOrder,
        room: Room,
        terms: &mut Summands,
    ) -> Result<()> {
        let count = poly.term_count();
        if self.dimensions == Dimensions::One
            && room == Room::UNLIMITED
            && count > 1
            && poly.is_plain()
            && self.digits.is_none()
        {
            let text = polynomial::text(poly, &order.terms, !terms.row.is_empty(), self.ctx)?;
            terms.row.push(Layout::Verbatim(text));
            terms.binding = Some(Binding::Sum);
            return Ok(());
        }
        let length = (Size::of_poly(poly).characters / count.max(1)).min(Room::LEAST);
        let selection = room.select(count, length, "terms");
        let exponents = poly.exponents(&order.vars);
        for slot in selection.slots() {
            match slot {
                Slot::Shown(place) => {
                    let term = order.terms[place];
                    let mut factors = Factors::new(poly.term_coefficient(term));
                    self.multiply_monomial(&order.vars, exponents.row(term), 1, &mut factors)?;
                    self.add_factors(factors, room.share(selection.shown()), terms)?;
                }
                Slot::Omitted(gap) => terms.push(false, Piece::atom(Layout::Omission(gap))),
            }
        }
        Ok(())
    }

    /// Takes `base^exponent` into a product, drawing out numbers, signs and denominators.
    fn multiply(&self, base: &Expr, exponent: i64, room: Room, into: &mut Factors) -> Result<()> {
        match base {
            Expr::Function(f) if exponent.abs() == 1 => match f.as_poly() {
                Some(poly) => self.multiply_poly(poly, exponent, room, into),
                None => {
                    self.multiply_poly(&f.integer_numerator(), exponent, room.share(2), into)?;
                    self.multiply_poly(&f.integer_denominator(), -exponent, room.share(2), into)
                }
            },
            Expr::Product(powers) if exponent.abs() == 1 => {
                let selection = room.select_among(powers.iter().map(|p| &p.base), "factors");
                let each = room.share(selection.shown());
                selection.slots().try_for_each(|slot| match slot {
                    Slot::Shown(i) => descend(|| {
                        self.multiply(&powers[i].base, exponent * powers[i].exponent, each, into)
                    }),
                    Slot::Omitted(omission) => {
                        into.push(Piece::atom(Layout::Omission(omission)), exponent);
                        Ok(())
                    }
                })
            }
            _ => self.piece(base, room).map(|base| into.push(base, exponent)),
        }
    }

    fn multiply_poly(&self, poly: &Poly, sign: i64, room: Room, into: &mut Factors) -> Result<()> {
        if poly.term_count() == 1 {
            let number = if sign > 0 { poly.content().clone() } else { poly.content().recip() };
            into.coefficient = integer::product(&into.coefficient, &number);
            let vars = poly.written_order().vars;
            self.multiply_monomial(&vars, poly.exponents(&vars).row(0), sign, into)?;
        } else {
            into.push(self.piece(&poly.clone().into(), room)?, sign);
        }
        Ok(())
    }

    /// Writes `3/2*x`, but `3*x/(2*y)` where there is a fraction bar anyway.
    fn add_factors(&self, factors: Factors, room: Room, terms: &mut Summands) -> Result<()> {
        self.ctx.check()?;
        let Factors { coefficient, mut above, mut below } = factors;
        let (top, bottom) = (coefficient.numer().magnitude(), coefficient.denom().magnitude());
        if let Some(digits) = self.digits {
            if !top.is_one() || !bottom.is_one() || above.is_empty() {
                above.insert(0, Piece::atom(Layout::Number(digits.text(&coefficient))));
            }
        } else if below.is_empty() && !bottom.is_one() {
            above.insert(0, self.quotient(self.number(top, room)?, self.number(bottom, room)?));
        } else {
            if !top.is_one() || above.is_empty() {
                above.insert(0, self.number(top, room)?);
            }
            if !bottom.is_one() {
                below.insert(0, self.number(bottom, room)?);
            }
        }
        let mut term = product(above);
        if !below.is_empty() {
            term = self.quotient(term, product(below));
        }
        terms.push(coefficient.is_negative(), term);
        Ok(())
    }

    fn quotient(&self, above: Piece, below: Piece) -> Piece {
        let (above, below) = match self.dimensions {
            Dimensions::One => (above.at_least(Binding::Product), below.at_least(Binding::Power)),
            Dimensions::Two => (above.layout, below.layout),
        };
        let layout = Layout::Fraction(Box::new(above), Box::new(below));
        Piece { layout, binding: Binding::Product }
    }

    fn number(&self, n: &BigUint, room: Room) -> Result<Piece> {
        let digits = decimal::text(n, self.ctx)?;
        if digits.len() <= room.digits() {
            return Ok(Piece::atom(Layout::Number(digits)));
        }
        let count = digits.len() - 2 * END_DIGITS;
        Ok(Piece::atom(Layout::Row(vec![
            Layout::Number(digits[..END_DIGITS].into()),
            Layout::Omission(Omission { count, unit: "digits" }),
            Layout::Number(digits[END_DIGITS + count..].into()),
        ])))
    }
}
