//! What the methods of exact division return.

use crate::poly::polynomial::Terms;

/// How an attempt to divide ended.
pub(in crate::poly) enum Division {
    Exact(Terms),
    /// The quotient modulo many primes, which is still to be multiplied back.
    Likely(Terms),
    Inexact,
    /// A coefficient of the quotient was longer than allowed.
    Overflow,
    /// There are too many variables, or the integers are too long, for this method.
    Unsuited,
}
