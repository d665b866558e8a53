//! Monomials and their orders.

use std::cmp::Ordering;
use std::ops::Deref;

/// A monomial order, under its name in Maple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Lexicographic.
    Plex,
    /// By total degree, and then reverse lexicographic.
    Tdeg,
    /// `Tdeg` on so many first variables, and then on the others. It eliminates the first ones.
    Lexdeg(usize),
}

/// A total degree, followed by the exponents. It reads as a slice of those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Monomial<'a>(pub &'a [u32]);

impl Deref for Monomial<'_> {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        self.exponents()
    }
}

impl Order {
    /// Compares two monomials, given by their exponents.
    pub fn compare_exponents(self, a: &[u32], b: &[u32]) -> Ordering {
        let [a, b] = [a, b].map(|exponents| Monomial::words(exponents.iter().copied()));
        self.compare(Monomial(&a), Monomial(&b))
    }

    #[inline(always)]
    pub fn compare(self, a: Monomial, b: Monomial) -> Ordering {
        let reverse = |a: &[u32], b: &[u32]| b.iter().rev().cmp(a.iter().rev());
        match self {
            Self::Plex => a.exponents().cmp(b.exponents()),
            Self::Tdeg => a.degree().cmp(&b.degree()).then_with(|| reverse(a.0, b.0)),
            Self::Lexdeg(count) => {
                let [x, y] = [a, b].map(|m| &m.exponents()[..count]);
                let by_degree = x.iter().sum::<u32>().cmp(&y.iter().sum());
                by_degree.then_with(|| reverse(x, y)).then_with(|| Self::Tdeg.compare(a, b))
            }
        }
    }
}

impl<'a> Monomial<'a> {
    /// The words of the monomial with these exponents.
    pub fn words(exponents: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let mut words: Vec<u32> = [0].into_iter().chain(exponents).collect();
        words[0] = words.iter().sum();
        words
    }

    pub fn degree(self) -> u32 {
        self.0[0]
    }

    pub fn exponents(self) -> &'a [u32] {
        &self.0[1..]
    }

    pub fn divides(self, other: Monomial) -> bool {
        self.0.iter().zip(other.0).all(|(a, b)| a <= b)
    }

    pub fn is_coprime_to(self, other: Monomial) -> bool {
        self.exponents().iter().zip(other.exponents()).all(|(&a, &b)| a == 0 || b == 0)
    }

    pub fn lcm(self, other: Monomial) -> Vec<u32> {
        Self::words(self.exponents().iter().zip(other.exponents()).map(|(&a, &b)| a.max(b)))
    }

    pub fn over(self, divisor: Monomial) -> Vec<u32> {
        self.0.iter().zip(divisor.0).map(|(a, b)| a - b).collect()
    }
}
