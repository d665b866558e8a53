//! The representation of a polynomial.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Var;
use super::packing::Packing;
use crate::base::{Digest, Fingerprint, integer};

/// A sparse polynomial over Q: a rational content times a primitive integer polynomial with a
/// positive leading coefficient.
///
/// Terms descend in graded lexicographic order, the alphabetically first variable being the
/// greatest. The form is canonical, so `==` and hashes are mathematical. Cloning is cheap.
#[derive(Clone)]
pub struct Poly {
    pub(super) content: BigRational,
    pub(super) terms: Arc<Terms>,
}

/// Integer terms in descending order, none of them zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Terms {
    pub vars: Arc<[Var]>,
    pub packing: Packing,
    pub monomials: Vec<u64>,
    pub coefficients: Vec<BigInt>,
}

/// The exponents of a polynomial's terms, one row for each.
pub struct Exponents {
    height: usize,
    width: usize,
    entries: Vec<u32>,
}

impl Exponents {
    pub fn row(&self, term: usize) -> &[u32] {
        &self.entries[term * self.width..][..self.width]
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator {
        (0..self.height).map(|term| self.row(term))
    }

    /// Each term's exponent of one variable.
    pub fn column(&self, place: usize) -> impl Iterator<Item = u32> + Clone {
        self.entries.iter().skip(place).step_by(self.width).copied()
    }
}

static ZERO: LazyLock<Arc<Terms>> =
    LazyLock::new(|| Arc::new(Terms::new(Arc::new([]), Packing::new(0, 0))));
static ONE: LazyLock<Arc<Terms>> = LazyLock::new(|| {
    Arc::new(Terms { monomials: vec![0], coefficients: vec![BigInt::one()], ..Terms::clone(&ZERO) })
});

impl Terms {
    pub fn new(vars: Arc<[Var]>, packing: Packing) -> Self {
        Self { vars, packing, monomials: Vec::new(), coefficients: Vec::new() }
    }

    pub fn monomial(&self, term: usize) -> &[u64] {
        &self.monomials[term * self.packing.words..][..self.packing.words]
    }

    /// Appends a term below the others, unless it is zero.
    pub fn push(&mut self, monomial: &[u64], coefficient: BigInt) {
        if !coefficient.is_zero() {
            self.monomials.extend_from_slice(monomial);
            self.coefficients.push(coefficient);
        }
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The sorted union of the variables of both.
    pub fn vars_with(&self, other: &Self) -> Arc<[Var]> {
        let covers = |a: &Self, b: &Self| {
            let mut rest = a.vars.iter();
            b.vars.iter().all(|var| rest.any(|own| own == var))
        };
        if covers(self, other) {
            return self.vars.clone();
        }
        if covers(other, self) {
            return other.vars.clone();
        }
        let mut vars = [&self.vars[..], &other.vars[..]].concat();
        vars.sort();
        vars.dedup();
        vars.into()
    }

    /// Calls `visit` with each term's exponents of `vars`.
    pub fn for_each_row(&self, vars: &[Var], mut visit: impl FnMut(&[u32])) {
        if *vars == *self.vars {
            let mut row = vec![0; vars.len()];
            for monomial in self.monomials.chunks_exact(self.packing.words) {
                self.packing.unpack(monomial, &mut row);
                visit(&row);
            }
            return;
        }
        let places: Vec<Option<usize>> =
            vars.iter().map(|var| self.vars.binary_search(var).ok()).collect();
        let (mut own, mut row) = (vec![0; self.vars.len()], vec![0; vars.len()]);
        for monomial in self.monomials.chunks_exact(self.packing.words) {
            self.packing.unpack(monomial, &mut own);
            for (slot, place) in row.iter_mut().zip(&places) {
                *slot = place.map_or(0, |place| own[place]);
            }
            visit(&row);
        }
    }

    /// The monomials packed for other sorted variables, which include all that occur.
    pub fn packed_for(&self, vars: &[Var], packing: Packing) -> Cow<'_, [u64]> {
        if packing == self.packing && *vars == *self.vars {
            return Cow::Borrowed(&self.monomials);
        }
        let mut words = Vec::with_capacity(self.coefficients.len() * packing.words);
        self.for_each_row(vars, |row| packing.pack(row, &mut words));
        Cow::Owned(words)
    }

    /// Drops the variables that do not occur, and takes the packing that the degree calls for.
    pub fn tighten(&mut self) {
        let mut union = vec![0; self.packing.words];
        for monomial in self.monomials.chunks_exact(self.packing.words) {
            union.iter_mut().zip(monomial).for_each(|(all, word)| *all |= word);
        }
        let mut occurs = vec![0; self.vars.len()];
        self.packing.unpack(&union, &mut occurs);
        let vars = if occurs.contains(&0) {
            self.vars
                .iter()
                .zip(&occurs)
                .filter(|&(_, &bits)| bits != 0)
                .map(|(var, _)| var.clone())
                .collect()
        } else {
            self.vars.clone()
        };
        let packing = Packing::new(vars.len(), self.packing.degree(&self.monomials));
        if packing != self.packing {
            self.monomials = self.packed_for(&vars, packing).into_owned();
            (self.vars, self.packing) = (vars, packing);
        }
    }

    /// The canonical form of `scale` times these terms.
    pub fn into_poly(mut self, scale: BigRational) -> Poly {
        let Some(leading) = self.coefficients.first().filter(|_| !scale.is_zero()) else {
            return Poly::zero();
        };
        let mut common = integer::gcd_all(&self.coefficients);
        if leading.is_negative() {
            common = -common;
        }
        if common.magnitude().is_one() && common.is_negative() {
            self.coefficients.iter_mut().for_each(|c| *c = -std::mem::take(c));
        } else if !common.is_one() {
            self.coefficients.iter_mut().for_each(|c| *c /= &common);
        }
        self.into_primitive_poly(integer::product(&scale, &common.into()))
    }

    /// The same for terms that are known to be primitive, with a positive leading coefficient.
    pub fn into_primitive_poly(mut self, content: BigRational) -> Poly {
        self.tighten();
        Poly { content, terms: Arc::new(self) }
    }
}

impl Poly {
    pub fn zero() -> Self {
        Self { content: BigRational::zero(), terms: ZERO.clone() }
    }

    pub fn one() -> Self {
        Self::from(1)
    }

    pub fn is_zero(&self) -> bool {
        self.content.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.is_constant() && self.content.is_one()
    }

    pub fn is_constant(&self) -> bool {
        self.terms.vars.is_empty()
    }

    /// Whether all its variables are names.
    pub fn is_plain(&self) -> bool {
        self.vars().last().is_none_or(Var::is_name)
    }

    pub fn as_constant(&self) -> Option<&BigRational> {
        self.is_constant().then_some(&self.content)
    }

    pub fn as_var(&self) -> Option<&Var> {
        (self.term_count() == 1 && self.total_degree() == 1 && self.content.is_one())
            .then(|| &self.vars()[0])
    }

    /// The variables that occur, sorted.
    pub fn vars(&self) -> &[Var] {
        &self.terms.vars
    }

    /// The variables in `polys` other than `vars`, sorted.
    pub fn others<'a>(polys: impl IntoIterator<Item = &'a Self>, vars: &[Var]) -> Vec<Var> {
        Var::union(polys.into_iter().flat_map(Self::vars).filter(|name| !vars.contains(name)))
    }

    /// The same without the algebraic numbers: the generic parameters.
    pub fn parameters<'a>(polys: impl IntoIterator<Item = &'a Self>, vars: &[Var]) -> Vec<Var> {
        Var::union(polys.into_iter().flat_map(Self::unknowns).filter(|name| !vars.contains(name)))
    }

    pub fn contains(&self, var: &Var) -> bool {
        self.vars().binary_search(var).is_ok()
    }

    pub fn term_count(&self) -> usize {
        self.terms.coefficients.len()
    }

    /// The content, which has the sign of the leading coefficient.
    pub fn content(&self) -> &BigRational {
        &self.content
    }

    /// The polynomial over its content: coprime integer coefficients, the leading one positive.
    pub fn primitive(&self) -> Self {
        if self.is_zero() {
            Self::zero()
        } else {
            Self { content: BigRational::one(), terms: self.terms.clone() }
        }
    }

    /// The coefficients of the primitive part, in the order of the terms.
    pub fn integer_coefficients(&self) -> &[BigInt] {
        &self.terms.coefficients
    }

    /// The coefficient of a term, counted from the leading one.
    pub fn term_coefficient(&self, term: usize) -> BigRational {
        let integer = self.terms.coefficients.get(term).cloned().unwrap_or_default();
        integer::product(&self.content, &integer.into())
    }

    /// The length in bits of the longest coefficient of the primitive part.
    pub fn height(&self) -> u64 {
        self.terms.coefficients.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// Each term's exponents of `vars`, which may be any variables in any order.
    pub fn exponents(&self, vars: &[Var]) -> Exponents {
        let mut entries = Vec::with_capacity(self.term_count() * vars.len());
        self.terms.for_each_row(vars, |row| entries.extend_from_slice(row));
        Exponents { height: self.term_count(), width: vars.len(), entries }
    }

    /// The total degree, taken as 0 for zero.
    pub fn total_degree(&self) -> u32 {
        if self.is_zero() { 0 } else { self.terms.packing.degree(&self.terms.monomials) }
    }

    /// The total degree in some of the variables.
    pub fn degree_in(&self, vars: &[Var]) -> u32 {
        if let [var] = vars {
            return self.degree(var);
        }
        let mut degree = 0;
        self.terms.for_each_row(vars, |row| degree = degree.max(row.iter().sum()));
        degree
    }

    pub fn degree(&self, var: &Var) -> u32 {
        let Ok(place) = self.vars().binary_search(var) else { return 0 };
        self.terms.packing.column(&self.terms.monomials, place).fold(0, u32::max)
    }

    pub fn scaled(&self, factor: &BigRational) -> Self {
        if factor.is_zero() {
            return Self::zero();
        }
        Self { content: integer::product(&self.content, factor), terms: self.terms.clone() }
    }
}

/// The highest total degree in `vars` of some polynomials, taken as 0 if there are none.
pub fn degree_of<'a>(polys: impl IntoIterator<Item = &'a Poly>, vars: &[Var]) -> u32 {
    polys.into_iter().map(|f| f.degree_in(vars)).max().unwrap_or(0)
}

/// The largest number of which the contents of some polynomials are integer multiples.
pub fn common_content<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> BigRational {
    polys.into_iter().fold(BigRational::zero(), |gcd, f| integer::fraction_gcd(&gcd, &f.content))
}

/// The multiples, all by one positive number, that have coprime integer coefficients.
pub fn without_common_content(polys: &[Poly]) -> Vec<Poly> {
    let scale = common_content(polys).recip();
    polys.iter().map(|f| f.scaled(&scale)).collect()
}

impl From<BigRational> for Poly {
    fn from(content: BigRational) -> Self {
        if content.is_zero() { Self::zero() } else { Self { content, terms: ONE.clone() } }
    }
}

impl From<BigInt> for Poly {
    fn from(n: BigInt) -> Self {
        BigRational::from_integer(n).into()
    }
}

impl From<i64> for Poly {
    fn from(n: i64) -> Self {
        BigInt::from(n).into()
    }
}

impl From<&Var> for Poly {
    fn from(var: &Var) -> Self {
        let mut terms = Terms::new(Arc::new([var.clone()]), Packing::new(1, 1));
        terms.packing.pack(&[1], &mut terms.monomials);
        terms.coefficients.push(BigInt::one());
        Self { content: BigRational::one(), terms: Arc::new(terms) }
    }
}

// The content is compared and hashed by its parts. `BigRational` would expand it into a continued
// fraction, recursively.
impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.content, &other.content);
        a.numer() == b.numer() && a.denom() == b.denom() && self.terms == other.terms
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.content.numer(), self.content.denom(), &self.terms).hash(state);
    }
}

impl Fingerprint for Terms {
    fn feed(&self, digest: &mut Digest) {
        (&self.vars[..], (&self.monomials[..], &self.coefficients[..])).feed(digest);
    }
}

impl Fingerprint for Poly {
    fn feed(&self, digest: &mut Digest) {
        (&self.content, &*self.terms).feed(digest);
    }
}

/// A fixed order for sorting: numbers by value, then by degree, length, variables and terms.
impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (&self.terms, &other.terms);
        (self.total_degree().cmp(&other.total_degree()))
            .then_with(|| self.term_count().max(1).cmp(&other.term_count().max(1)))
            .then_with(|| a.vars.cmp(&b.vars))
            .then_with(|| {
                if self.is_constant() {
                    Ordering::Equal
                } else {
                    (&b.monomials, &a.coefficients).cmp(&(&a.monomials, &b.coefficients))
                }
            })
            .then_with(|| {
                let (a, b) = (&self.content, &other.content);
                if a.denom() == b.denom() {
                    return a.numer().cmp(b.numer());
                }
                (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
            })
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
