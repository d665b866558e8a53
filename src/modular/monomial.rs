//! Monomials and their orders.

use std::cmp::Ordering;
use std::ops::Deref;

use crate::base::{Error, Result};

/// A monomial order, under its name in Maple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Lexicographic.
    Plex,
    /// By total degree, and then reverse lexicographic.
    Tdeg,
    /// By the degree in so many first variables, and then lexicographic. Only a variable that makes
    /// polynomials homogeneous is left out.
    Grlex(usize),
    /// `Tdeg` on one block of variables after another. It eliminates any first blocks.
    Lexdeg(Blocks),
}

/// A partition of the variables into runs, as a bit for each place at which a new run starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blocks(u128);

impl Blocks {
    /// Runs of these lengths, and one for the other variables.
    pub fn new(lengths: impl IntoIterator<Item = usize>) -> Result<Self> {
        let (mut starts, mut place) = (0, 0);
        for length in lengths {
            place += length;
            if place >= u128::BITS as usize {
                let most = u128::BITS - 1;
                return Err(Error::Limit(format!(
                    "the variables to eliminate would pass the limit of {most}"
                )));
            }
            starts |= 1 << place;
        }
        Ok(Self(starts))
    }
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

    /// A word that a greater monomial never has less of. It settles most comparisons.
    pub fn key(self, a: Monomial) -> u64 {
        match self {
            Self::Tdeg => u64::from(a.degree()) << 32 | u64::from(!a.0[a.len()]),
            _ => 0,
        }
    }

    #[inline(always)]
    pub fn compare(self, a: Monomial, b: Monomial) -> Ordering {
        let reverse = |a: &[u32], b: &[u32]| b.iter().rev().cmp(a.iter().rev());
        match self {
            Self::Plex => a.exponents().cmp(b.exponents()),
            Self::Tdeg => a.degree().cmp(&b.degree()).then_with(|| reverse(a.0, b.0)),
            Self::Grlex(count) => {
                let [x, y] = [a, b].map(|m| m[..count].iter().sum::<u32>());
                x.cmp(&y).then_with(|| a.exponents().cmp(b.exponents()))
            }
            Self::Lexdeg(Blocks(mut starts)) => {
                let mut start = 0;
                while starts != 0 {
                    let end = starts.trailing_zeros() as usize;
                    let [x, y] = [a, b].map(|m| &m.exponents()[start..end]);
                    let by_degree = x.iter().sum::<u32>().cmp(&y.iter().sum());
                    match by_degree.then_with(|| reverse(x, y)) {
                        Ordering::Equal => (start, starts) = (end, starts & (starts - 1)),
                        decided => return decided,
                    }
                }
                a.degree().cmp(&b.degree()).then_with(|| reverse(a.0, b.0))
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

    /// A word whose bits are among those of any multiple's, which rules out most divisors at once.
    pub fn mask(self) -> u64 {
        let share = (64 / self.len().max(1)).max(1) as u32;
        let bits = |(k, &e): (u32, &u32)| match e.min(share) {
            0 => 0,
            count => (u64::MAX >> (64 - count)).rotate_left(k * share),
        };
        (0..).zip(self.exponents()).map(bits).fold(0, |mask, bits| mask | bits)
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
