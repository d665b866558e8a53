//! The layout of generators and of floats.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Binding, Dimensions, Fence, Layout, Piece, Room, Typesetter};
use crate::base::{Result, decimal};
use crate::poly::{Definition, Poly, Var};
use crate::render::{Digits, Expr, Relation};

impl Typesetter<'_> {
    /// A power of a variable, for a positive exponent.
    pub(super) fn variable(&self, var: &Var, exponent: u32) -> Result<Piece> {
        let Some(definition) = var.definition() else {
            return Ok(Piece::atom(Layout::Name(var.name().into())).power(exponent.into()));
        };
        if self.dimensions == Dimensions::One {
            let layout = Layout::Verbatim(var.power_text(exponent));
            return Ok(Piece { layout, binding: Binding::Power });
        }
        let exact = Self { digits: None, ..*self };
        let call = |name, arguments: Layout| {
            Piece::atom(Layout::Row(vec![Layout::Builtin(name), arguments.fenced(Fence::Round)]))
        };
        let base = match definition {
            Definition::ImaginaryUnit => Piece::atom(Layout::Builtin("I")),
            Definition::Pi => Piece::atom(Layout::Builtin("Pi")),
            Definition::Radical { radicand, index } => {
                let radicand = exact.piece(&radicand.clone().into(), Room::UNLIMITED)?.layout;
                Piece { layout: Layout::Root(Box::new(radicand), *index), binding: Binding::Power }
            }
            Definition::Root { polynomial, index, .. } => {
                let index = index.map(|index| {
                    let sides = [Expr::Name("index".into()), Poly::from(i64::from(index)).into()];
                    let [left, right] = sides.map(Box::new);
                    Expr::Relation(left, Relation::Equal, right)
                });
                let arguments =
                    Vec::from_iter([polynomial.clone().into()].into_iter().chain(index));
                call("RootOf", exact.commas(&arguments, Room::UNLIMITED)?)
            }
            Definition::Function(function, argument) => {
                // A fraction bar would make every such function three lines tall.
                let denominator = argument.content().denom();
                let whole = exact
                    .piece(&argument.scaled(&denominator.clone().into()).into(), Room::UNLIMITED)?;
                let slash = [Layout::Label("/".into()), Layout::Number(denominator.to_string())];
                let angle = [whole.layout]
                    .into_iter()
                    .chain(slash.into_iter().filter(|_| !denominator.is_one()));
                call(function.name(), Layout::Row(angle.collect()))
            }
        };
        Ok(base.power(exponent.into()))
    }
}

impl Digits {
    /// The absolute value as Maple writes a float: `2.`, `0.5000000000` or `1.234567890e-21`.
    pub(super) fn text(self, n: &BigRational) -> String {
        let (size, places) =
            (BigRational::new_raw(n.numer().abs(), n.denom().clone()), self.count - 1);
        let exponent = decimal::magnitude(&size, places);
        let is_fixed = (-5..self.count as i64).contains(&exponent);
        if is_fixed && n.is_integer() {
            return format!("{}.", size.numer());
        }
        let mantissa: BigInt = decimal::rounded(&size, places as i64 - exponent);
        let mut text = decimal::with_point(
            &mantissa,
            (places as i64 - if is_fixed { exponent } else { 0 }) as usize,
        );
        if !text.contains('.') {
            text.push('.');
        } else if !self.keeps_zeros {
            text.truncate(text.trim_end_matches('0').len());
        }
        if is_fixed { text } else { format!("{text}e{exponent}") }
    }
}
