//! Vectors of polynomials modulo a prime, and the way back to Q.

use std::cmp::Reverse;
use std::slice;

use crate::base::{Context, Error, Result, Rng};
use crate::geometry::Parametrization;
use crate::geometry::reduction::BiPoly;
use crate::groebner::{Residues, Sample, lift_polys};
use crate::modular::{Field, UniPoly};
use crate::poly::{Poly, Var};

/// A monomial at one place of a vector. For a curve the second exponent is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub exponents: [u32; 2],
    pub place: usize,
}

impl Term {
    pub fn degree(self) -> u32 {
        self.exponents[0] + self.exponents[1]
    }

    pub fn divides(self, other: Self) -> bool {
        self.place == other.place && (0..2).all(|k| self.exponents[k] <= other.exponents[k])
    }

    /// The key of a monomial order that goes by degree first.
    pub fn order(self) -> impl Ord {
        (self.degree(), self.exponents[1], Reverse(self.place))
    }
}

/// A sparse vector of polynomials modulo a prime. Its terms ascend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector {
    pub width: usize,
    pub terms: Vec<Term>,
    pub coefficients: Vec<u64>,
}

impl Vector {
    /// From terms in any order, repeats included.
    pub fn new(width: usize, terms: impl IntoIterator<Item = (Term, u64)>, field: Field) -> Self {
        let mut loose: Vec<_> = terms.into_iter().filter(|&(_, c)| c != 0).collect();
        loose.sort_by_key(|(term, _)| term.order());
        let (terms, coefficients) = (loose.chunk_by(|a, b| a.0 == b.0))
            .map(|equal| (equal[0].0, equal.iter().fold(0, |sum, &(_, c)| field.add(sum, c))))
            .filter(|&(_, c)| c != 0)
            .unzip();
        Self { width, terms, coefficients }
    }

    /// The image of polynomials with integer coefficients.
    pub fn of(polys: &[Poly], vars: &[Var], sample: &Sample) -> Self {
        let mut terms = Vec::new();
        for (place, poly) in polys.iter().enumerate() {
            terms.extend(sample.image(poly, vars).unwrap_or_default().terms().map(|(row, c)| {
                (Term { exponents: [row[0], row.get(1).copied().unwrap_or(0)], place }, c)
            }));
        }
        Self::new(polys.len(), terms, sample.field)
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (Term, u64)> {
        self.terms.iter().copied().zip(self.coefficients.iter().copied())
    }

    pub fn degree(&self) -> u32 {
        self.terms.last().map_or(0, |term| term.degree())
    }

    pub fn value(&self, point: [u64; 2], field: Field) -> Vec<u64> {
        let [s, t] = point.map(|x| field.powers(x, self.degree() as usize + 1));
        let mut values = vec![0; self.width];
        for (Term { exponents: [i, j], place }, c) in self.entries() {
            let monomial = field.mul(s[i as usize], t[j as usize]);
            values[place] = field.mul_add(c, monomial, values[place]);
        }
        values
    }

    /// The vector with `value` put for one variable.
    pub fn restricted(&self, var: usize, value: u64, field: Field) -> Self {
        let terms = self.entries().map(|(mut term, c)| {
            let exponent = std::mem::take(&mut term.exponents[var]);
            (term, field.mul(c, field.pow(value, exponent.into())))
        });
        Self::new(self.width, terms, field)
    }

    /// The scalar product with a constant vector.
    pub fn dot(&self, weights: &[u64], field: Field) -> BiPoly {
        let mut rows = vec![Vec::new(); self.degree() as usize + 1];
        for (Term { exponents, place }, c) in self.entries() {
            let (i, row) = (exponents[0] as usize, &mut rows[exponents[1] as usize]);
            row.resize(row.len().max(i + 1), 0);
            row[i] = field.mul_add(c, weights[place], row[i]);
        }
        BiPoly::new(rows.into_iter().map(UniPoly::new).collect())
    }
}

/// Finds vectors of polynomials in the names of `p` from their images, each up to a factor.
pub fn lift_vectors(
    p: &Parametrization,
    rng: &mut Rng,
    ctx: &Context,
    image: impl Fn(&Sample, &mut Rng) -> Result<Option<Vec<Vector>>> + Sync,
) -> Result<Vec<Vec<Poly>>> {
    // A vector travels as one polynomial, in which the power of one more variable marks the place.
    let marker = Var::fresh("x", &p.names());
    let vars = [slice::from_ref(&marker), p.vars()].concat();
    let marked = |vector: &Vector| -> Residues {
        let exponents =
            |term: Term| [&[term.place as u32], &term.exponents[..p.vars().len()]].concat();
        vector.entries().rev().map(|(term, c)| (exponents(term), c)).collect()
    };
    let polys = lift_polys("mu-basis", &vars, &p.parameters(), rng, ctx, |sample, rng| {
        Ok(image(sample, rng)?.map(|vectors| vectors.iter().map(marked).collect()))
    })?;
    if polys.iter().any(Poly::is_zero) {
        return Err(Error::internal("a row of the mu-basis is zero"));
    }
    let places = 0..=p.components().len() as u32;
    Ok(polys.iter().map(|f| places.clone().map(|j| f.coefficient(&marker, j)).collect()).collect())
}
