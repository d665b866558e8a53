//! A gcd together with its cofactors.

use crate::base::{Context, Result};
use crate::poly::Poly;

/// A primitive gcd, and the quotients of the two polynomials by it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cofactors {
    pub gcd: Poly,
    pub left: Poly,
    pub right: Poly,
}

impl Cofactors {
    pub(in crate::poly) fn coprime(a: &Poly, b: &Poly) -> Self {
        Self { gcd: Poly::one(), left: a.clone(), right: b.clone() }
    }

    /// `None` unless the primitive polynomial `gcd` divides both.
    pub(in crate::poly) fn checked(
        gcd: Poly,
        a: &Poly,
        b: &Poly,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let Some(left) = a.checked_div(&gcd, ctx)? else { return Ok(None) };
        Ok(b.checked_div(&gcd, ctx)?.map(|right| Self { gcd, left, right }))
    }

    pub(super) fn swapped(self) -> Self {
        Self { gcd: self.gcd, left: self.right, right: self.left }
    }

    /// Moves the content of the gcd to the cofactors.
    pub(super) fn normalized(gcd: &Poly, left: &Poly, right: &Poly) -> Self {
        Self {
            gcd: gcd.primitive(),
            left: left.scaled(gcd.content()),
            right: right.scaled(gcd.content()),
        }
    }
}
