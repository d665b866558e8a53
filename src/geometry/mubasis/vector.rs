//! Vectors of polynomials modulo a prime, and the way back to Q.

use std::cmp::Reverse;

use crate::base::{Error, Result};
use crate::geometry::Parametrization;
use crate::modular::{Attempt, BiPoly, Evaluation, Field, Monomial, Sparse, UniPoly};
use crate::poly::{Poly, Specialization, Trials, Var};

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

/// A vector of polynomials in two variables, modulo a prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector {
    pub width: usize,
    /// One polynomial, in which the power of a first variable marks the place. Its terms descend
    /// by [`Term::order`].
    pub marked: Sparse,
}

impl Vector {
    /// From terms in any order, repeats included.
    pub fn new(width: usize, terms: impl IntoIterator<Item = (Term, u64)>, field: Field) -> Self {
        let mut loose: Vec<_> = terms.into_iter().filter(|&(_, c)| c != 0).collect();
        loose.sort_by_key(|(term, _)| term.order());
        let sums = loose.chunk_by(|a, b| a.0 == b.0).rev().map(|equal| {
            let Term { exponents: [i, j], place } = equal[0].0;
            ([place as u32, i, j], equal.iter().fold(0, |sum, &(_, c)| field.add(sum, c)))
        });
        Self { width, marked: Sparse::new(3, sums) }
    }

    /// The image of polynomials in two `vars`.
    pub fn of(polys: &[Poly], vars: &[Var], at: &Specialization) -> Attempt<Self> {
        let mut terms = Vec::new();
        for (place, poly) in polys.iter().enumerate() {
            let term = |row: &[u32]| Term { exponents: [row[0], row[1]], place };
            terms.extend(poly.exponents(vars).rows().map(term).zip(at.residues(poly)?));
        }
        Ok(Self::new(polys.len(), terms, at.field))
    }

    /// The terms, in ascending order.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (Term, u64)> {
        let term = |m: Monomial| Term { exponents: [m[1], m[2]], place: m[0] as usize };
        self.marked.terms().rev().map(move |(m, &c)| (term(m), c))
    }

    pub fn lead(&self) -> Option<Term> {
        self.entries().next_back().map(|(term, _)| term)
    }

    pub fn term_count(&self) -> usize {
        self.marked.term_count()
    }

    pub fn degree(&self) -> u32 {
        self.lead().map_or(0, Term::degree)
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
    trials: &mut Trials,
    image: &Evaluation<Specialization, Vec<Vector>>,
) -> Result<Vec<Vec<Poly>>> {
    let [marker, unused] = ["x", "y"].map(|name| Var::fresh(name, &p.names()));
    let vars = [marker.clone(), p.vars()[0].clone(), p.vars().get(1).cloned().unwrap_or(unused)];
    let polys = trials.lift("mu-basis", &vars, &|at, rng| {
        Ok(image(at, rng)?.into_iter().map(|vector| vector.marked).collect())
    })?;
    if polys.iter().any(Poly::is_zero) {
        return Err(Error::internal("a row of the mu-basis is zero"));
    }
    let places = 0..=p.components().len() as u32;
    Ok(polys.iter().map(|f| places.clone().map(|j| f.coefficient(&marker, j)).collect()).collect())
}
