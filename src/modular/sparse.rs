//! Sparse polynomials in any number of variables.

use std::borrow::Borrow;

use super::{Attempt, Failure, Field, Monomial, Order, UniPoly, kernels};

/// Non-zero terms with distinct monomials. The first one leads, and their order is their maker's.
///
/// The coefficients are residues, except where Buchberger's algorithm runs over an exact ring.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sparse<C = u64> {
    /// The number of variables.
    width: usize,
    monomials: Vec<u32>,
    coefficients: Vec<C>,
}

impl<C> Sparse<C> {
    pub fn zero(width: usize) -> Self {
        Self::with_capacity(width, 0)
    }

    pub fn with_capacity(width: usize, terms: usize) -> Self {
        let monomials = Vec::with_capacity(terms * (width + 1));
        Self { width, monomials, coefficients: Vec::with_capacity(terms) }
    }

    /// From terms that are not zero.
    pub fn of_terms(
        width: usize,
        terms: impl IntoIterator<Item = (impl IntoIterator<Item: Borrow<u32>>, C)>,
    ) -> Self {
        let mut poly = Self::zero(width);
        for (exponents, c) in terms {
            let start = poly.monomials.len();
            poly.monomials
                .extend([0].into_iter().chain(exponents.into_iter().map(|e| *e.borrow())));
            poly.monomials[start] = poly.monomials[start..].iter().sum();
            poly.coefficients.push(c);
        }
        debug_assert_eq!(poly.monomials.len(), poly.term_count() * (width + 1));
        poly
    }

    /// Appends a term that is not zero.
    #[inline]
    pub fn push(&mut self, monomial: Monomial, coefficient: C) {
        self.monomials.extend_from_slice(monomial.0);
        self.coefficients.push(coefficient);
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    #[inline]
    pub fn monomial(&self, term: usize) -> Monomial<'_> {
        Monomial(&self.monomials[term * (self.width + 1)..][..=self.width])
    }

    /// The leading monomial of a non-zero polynomial.
    #[inline]
    pub fn lead(&self) -> Monomial<'_> {
        self.monomial(0)
    }

    pub fn monomials(
        &self,
    ) -> impl DoubleEndedIterator<Item = Monomial<'_>> + ExactSizeIterator + Clone {
        self.monomials.chunks_exact(self.width + 1).map(Monomial)
    }

    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    pub fn coefficients_mut(&mut self) -> &mut [C] {
        &mut self.coefficients
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Monomial<'_>, &C)> {
        self.monomials().zip(&self.coefficients)
    }

    /// The monomials alone, and the coefficients.
    pub fn into_parts(self) -> (Sparse<()>, Vec<C>) {
        let Self { width, monomials, coefficients } = self;
        (Sparse { width, monomials, coefficients: vec![(); coefficients.len()] }, coefficients)
    }

    /// Whether some polynomial's leading monomial divides the one with these exponents.
    pub fn any_lead_divides(polys: &[Self], exponents: &[u32]) -> bool {
        polys.iter().any(|f| f.lead().iter().zip(exponents).all(|(a, b)| a <= b))
    }

    pub fn has_monomials_of(&self, other: &Self) -> bool {
        self.monomials == other.monomials
    }

    /// The total degree, taken as 0 for zero.
    pub fn degree(&self) -> u32 {
        self.monomials().map(Monomial::degree).max().unwrap_or(0)
    }

    /// The form of the same degree in one more variable, which comes last. The terms keep their
    /// places.
    pub fn homogenized(&self) -> Self
    where
        C: Clone,
    {
        let degree = self.degree();
        let terms = self
            .terms()
            .map(|(m, c)| (m.exponents().iter().copied().chain([degree - m.degree()]), c.clone()));
        Self::of_terms(self.width + 1, terms)
    }

    /// A form with 1 for its last variable.
    pub fn dehomogenized(&self) -> Self
    where
        C: Clone,
    {
        let width = self.width - 1;
        Self::of_terms(width, self.terms().map(|(m, c)| (&m.exponents()[..width], c.clone())))
    }

    /// The polynomial with its terms descending.
    pub fn sorted(&self, order: Order) -> Self
    where
        C: Clone,
    {
        let mut terms: Vec<_> = self.terms().collect();
        terms.sort_by(|a, b| order.compare(b.0, a.0));
        let mut sorted = Self::with_capacity(self.width, terms.len());
        terms.into_iter().for_each(|(monomial, c)| sorted.push(monomial, c.clone()));
        sorted
    }
}

impl Sparse {
    /// From terms with distinct exponents, of which those that are zero are dropped.
    pub fn new(
        width: usize,
        terms: impl IntoIterator<Item = (impl IntoIterator<Item: Borrow<u32>>, u64)>,
    ) -> Self {
        Self::of_terms(width, terms.into_iter().filter(|&(_, c)| c != 0))
    }

    /// The sum of any terms, in descending lexicographic order.
    pub fn sum<E: AsRef<[u32]>>(
        width: usize,
        terms: impl IntoIterator<Item = (E, u64)>,
        field: Field,
    ) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| b.0.as_ref().cmp(a.0.as_ref()));
        let groups = terms.chunk_by(|a, b| a.0.as_ref() == b.0.as_ref());
        let sum = |equal: &[(E, u64)]| equal.iter().fold(0, |sum, term| field.add(sum, term.1));
        Self::new(width, groups.map(|equal| (equal[0].0.as_ref(), sum(equal))))
    }

    /// A polynomial in the variable number `var`, from its highest term down.
    pub fn in_one_variable(width: usize, var: usize, poly: &UniPoly) -> Self {
        let power = |e: usize| (0..width).map(move |k| if k == var { e as u32 } else { 0 });
        Self::new(width, poly.coefficients().iter().enumerate().rev().map(|(e, &c)| (power(e), c)))
    }

    /// The value of each monomial at a point, which may have more coordinates.
    pub fn monomial_values(&self, point: &[u64], field: Field) -> Vec<u64> {
        let mut values = vec![1; self.term_count()];
        for (k, &x) in point[..self.width].iter().enumerate() {
            field.multiply_by_powers(&mut values, x, self.monomials().map(|m| m[k]));
        }
        values
    }

    pub fn value(&self, point: &[u64], field: Field) -> u64 {
        kernels::dot(field, &self.monomial_values(point, field), &self.coefficients)
    }

    /// Whether the two differ only by a factor and the order of their terms.
    pub fn is_proportional_to(&self, other: &Self, field: Field) -> bool {
        if self.term_count() != other.term_count() {
            return false;
        }
        let [a, b] = [self, other].map(|poly| poly.sorted(Order::Plex));
        let cross = |(&x, &y)| field.mul(x, b.coefficients[0]) == field.mul(y, a.coefficients[0]);
        a.has_monomials_of(&b) && a.coefficients.iter().zip(&b.coefficients).all(cross)
    }
}

/// Scales some coefficients so that the first is 1. It is unlucky if that is zero.
pub fn normalize(coefficients: &mut [u64], field: Field) -> Attempt<()> {
    let inverse = coefficients.first().and_then(|&c| field.inv(c)).ok_or(Failure::Unlucky)?;
    kernels::scale(field, coefficients, inverse);
    Ok(())
}
