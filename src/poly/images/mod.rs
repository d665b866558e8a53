//! Images of a polynomial in one variable, modulo a prime, with numbers for the other variables.

mod gcd_degrees;
mod graded;
mod grading;
mod monomials;
mod nested;
mod skeleton;

use std::borrow::Cow;

pub(super) use gcd_degrees::{MAX_DENSE_DEGREE, gcd_degrees, may_divide};
pub(super) use graded::{Graded, Progression};
pub(super) use grading::Grading;
pub(super) use monomials::Monomials;
pub(super) use nested::Nested;
pub(super) use skeleton::{Code, ExponentialSums, Recurrences, Skeleton, all_weights};

use crate::base::Context;

/// A context whose primes leave an image a fair chance, when about `risks` random values in it
/// must not be zero. Only tests draw primes so small that this matters.
pub(super) fn with_room_for(risks: f64, ctx: &Context) -> Cow<'_, Context> {
    let bits = (risks.max(16.0).log2() as u32 + 3).min(40);
    match bits > ctx.prime_bits() {
        #[cfg(test)]
        true => Cow::Owned(ctx.clone().with_prime_bits(bits)),
        _ => Cow::Borrowed(ctx),
    }
}
