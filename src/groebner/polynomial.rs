//! Polynomials whose terms are sorted by a monomial order, and their division.

use std::cmp::Ordering;

use super::ring::Ring;
use crate::base::{Context, Result, limits};

/// The content of a remainder is removed after this many steps that scaled it.
const SCALINGS: u32 = 12;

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

/// A total degree, followed by the exponents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Monomial<'a>(pub &'a [u32]);

/// Non-zero terms in descending order.
#[derive(Clone, Debug)]
pub struct Polynomial<C> {
    order: Order,
    stride: usize,
    monomials: Vec<u32>,
    coefficients: Vec<C>,
}

/// The remainder `multiple / scale` of a division.
pub struct Remainder<C> {
    pub multiple: Polynomial<C>,
    pub scale: C,
}

impl Order {
    /// Compares two monomials, given by their exponents.
    pub fn compare_exponents(self, a: &[u32], b: &[u32]) -> Ordering {
        let [a, b] = [a, b].map(|exponents| Monomial::words(exponents.iter().copied()));
        self.compare(Monomial(&a), Monomial(&b))
    }

    #[inline]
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

impl<C: Clone + PartialEq> Polynomial<C> {
    /// From non-zero terms with distinct exponents of `width` variables, in any order.
    pub fn new<'a>(
        width: usize,
        order: Order,
        terms: impl IntoIterator<Item = (&'a [u32], C)>,
    ) -> Self {
        let mut terms: Vec<_> = terms
            .into_iter()
            .map(|(exponents, c)| (Monomial::words(exponents.iter().copied()), c))
            .collect();
        terms.sort_by(|a, b| order.compare(Monomial(&b.0), Monomial(&a.0)));
        let (monomials, coefficients): (Vec<_>, _) = terms.into_iter().unzip();
        Self { order, stride: width + 1, monomials: monomials.concat(), coefficients }
    }

    fn empty(&self, capacity: usize) -> Self {
        Self {
            monomials: Vec::with_capacity(capacity * self.stride),
            coefficients: Vec::with_capacity(capacity),
            ..*self
        }
    }

    fn push(&mut self, monomial: &[u32], coefficient: C) {
        self.monomials.extend_from_slice(monomial);
        self.coefficients.push(coefficient);
    }

    pub fn order(&self) -> Order {
        self.order
    }

    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn terms(&self) -> impl Iterator<Item = (Monomial<'_>, &C)> {
        self.monomials.chunks_exact(self.stride).map(Monomial).zip(&self.coefficients)
    }

    fn monomial(&self, term: usize) -> Monomial<'_> {
        Monomial(&self.monomials[term * self.stride..][..self.stride])
    }

    /// The leading monomial of a non-zero polynomial.
    pub fn lead(&self) -> Monomial<'_> {
        self.monomial(0)
    }

    pub fn degree(&self) -> u32 {
        self.monomials.iter().step_by(self.stride).copied().max().unwrap_or(0)
    }

    /// The homogeneous form, with a new last variable. It keeps the order of the terms.
    pub fn homogenized(&self) -> Self {
        let degree = self.degree();
        let words = self.terms().flat_map(|(m, _)| {
            Monomial::words(m.exponents().iter().copied().chain([degree - m.degree()]))
        });
        Self { stride: self.stride + 1, monomials: words.collect(), ..self.clone() }
    }

    /// The inverse of [`Self::homogenized`].
    pub fn dehomogenized(&self) -> Self {
        let words = self
            .terms()
            .flat_map(|(m, _)| Monomial::words(m.exponents()[..self.stride - 2].iter().copied()));
        Self { stride: self.stride - 1, monomials: words.collect(), ..self.clone() }
    }

    pub fn normalized(mut self, ring: &impl Ring<Element = C>, ctx: &Context) -> Result<Self> {
        ring.normalize(&mut self.coefficients, ctx)?;
        Ok(self)
    }

    /// `self - factor shift other`, by one merge. The terms of `self` before `start` are dropped.
    pub fn minus(
        self,
        start: usize,
        factor: &C,
        shift: Monomial,
        other: &Self,
        ring: &impl Ring<Element = C>,
        ctx: &Context,
    ) -> Result<Self> {
        ctx.check()?;
        limits::check_degree(u64::from(shift.degree()) + u64::from(other.degree()))?;
        let length = self.term_count() - start + other.term_count();
        limits::check_bytes(
            "a polynomial",
            (length * (4 * self.stride + 2 * size_of::<C>())) as f64,
        )?;
        let (mut result, zero) = (self.empty(length), ring.zero());
        let mut own =
            self.monomials.chunks_exact(self.stride).zip(self.coefficients).skip(start).peekable();
        let mut shifted = vec![0; self.stride];
        for (monomial, c) in other.terms() {
            shifted.iter_mut().zip(monomial.0).zip(shift.0).for_each(|((sum, a), b)| *sum = a + b);
            let mut kept = None;
            while let Some((next, _)) = own.peek() {
                let place = self.order.compare(Monomial(next), Monomial(&shifted));
                match own.next_if(|_| place.is_ge()) {
                    Some((next, c)) if place.is_gt() => result.push(next, c),
                    equal => {
                        kept = equal.map(|(_, c)| c);
                        break;
                    }
                }
            }
            let c = ring
                .difference(kept.unwrap_or_else(|| zero.clone()), ring.product(factor, c, ctx)?);
            if c != zero {
                result.push(&shifted, c);
            }
        }
        own.for_each(|(monomial, c)| result.push(monomial, c));
        Ok(result)
    }

    /// The combination of two polynomials in which their leading terms cancel.
    pub fn s_polynomial(
        &self,
        other: &Self,
        ring: &impl Ring<Element = C>,
        ctx: &Context,
    ) -> Result<Self> {
        let lcm = self.lead().lcm(other.lead());
        let [x, y] = ring.cofactors(&self.coefficients[0], &other.coefficients[0], ctx)?;
        let [left, right] = [self, other].map(|f| Monomial(&lcm).over(f.lead()));
        let first = self.empty(0).minus(
            0,
            &ring.difference(ring.zero(), x),
            Monomial(&left),
            self,
            ring,
            ctx,
        )?;
        first.minus(0, &y, Monomial(&right), other, ring, ctx)
    }

    /// Divides until no term is a multiple of a leading monomial, by the first divisor that fits.
    pub fn remainder(
        mut self,
        divisors: &[&Self],
        ring: &impl Ring<Element = C>,
        ctx: &Context,
    ) -> Result<Remainder<C>> {
        let (one, mut monomials) = (ring.one(), Vec::new());
        // The scale, and then the finished coefficients, since all are scaled together.
        let mut finished = vec![ring.one()];
        let (mut next, mut scalings) = (0, 0);
        while next < self.term_count() {
            let (monomial, c) = (self.monomial(next), &self.coefficients[next]);
            let Some(divisor) = divisors.iter().find(|g| g.lead().divides(monomial)) else {
                monomials.extend_from_slice(monomial.0);
                finished.push(c.clone());
                next += 1;
                continue;
            };
            let shift = monomial.over(divisor.lead());
            let [x, y] = ring.cofactors(c, &divisor.coefficients[0], ctx)?;
            if x != one {
                for c in finished.iter_mut().chain(&mut self.coefficients[next..]) {
                    *c = ring.product(c, &x, ctx)?;
                }
                scalings += 1;
            }
            self = self.minus(next, &y, Monomial(&shift), divisor, ring, ctx)?;
            next = 0;
            if scalings == SCALINGS {
                let count = finished.len();
                finished.append(&mut self.coefficients);
                ring.normalize(&mut finished, ctx)?;
                (self.coefficients, scalings) = (finished.split_off(count), 0);
            }
        }
        let scale = finished.remove(0);
        Ok(Remainder { multiple: Self { monomials, coefficients: finished, ..self }, scale })
    }
}
