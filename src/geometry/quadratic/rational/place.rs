//! The completions of Q.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::gram::Gram;
use crate::modular::is_residue;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    Real,
    Two,
    Odd(BigInt),
}

impl Place {
    /// Whether an integer other than zero is a square there.
    pub fn has_root_of(&self, n: &BigInt) -> bool {
        match self {
            Self::Real => n.is_positive(),
            Self::Two => Dyadic::of(n).is_square(),
            Self::Odd(p) => {
                let (mut unit, square) = (n.clone(), p * p);
                while unit.is_multiple_of(&square) {
                    unit /= &square;
                }
                is_residue(&unit, p)
            }
        }
    }
}

/// A 2-adic number up to squares.
#[derive(Clone, Copy)]
struct Dyadic {
    has_odd_order: bool,
    /// The odd part, modulo 8.
    unit: u8,
}

impl Dyadic {
    fn of(n: &BigInt) -> Self {
        let order = n.trailing_zeros().unwrap_or(0);
        let unit = (n >> order).mod_floor(&8.into()).to_u8().unwrap_or(1);
        Self { has_odd_order: order % 2 == 1, unit }
    }

    fn is_square(self) -> bool {
        !self.has_odd_order && self.unit == 1
    }

    /// Whether Hilbert's symbol is -1.
    fn anticommutes(self, other: Self) -> bool {
        let twists = |a: Self, b: Self| a.has_odd_order && matches!(b.unit, 3 | 5);
        (self.unit % 4 == 3 && other.unit % 4 == 3) ^ twists(self, other) ^ twists(other, self)
    }
}

/// Whether a form in three or four variables has a 2-adic zero.
///
/// In four variables it has none just if its determinant is a square and its Hasse invariant is that
/// of a sum of four squares, 1. A ternary form has one just if it does with its determinant added.
pub fn is_isotropic_at_two(form: &Gram) -> bool {
    let mut diagonal = form.diagonal();
    if diagonal.len() == 3 {
        diagonal.push(diagonal.iter().product());
    }
    let classes: Vec<Dyadic> = diagonal.iter().map(Dyadic::of).collect();
    let pairs = (0..4).flat_map(|i| (0..i).map(move |j| [i, j]));
    !Dyadic::of(&diagonal.iter().product()).is_square()
        || pairs.filter(|&[i, j]| classes[i].anticommutes(classes[j])).count() % 2 == 1
}
