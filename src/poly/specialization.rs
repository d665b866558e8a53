//! Polynomials modulo a prime, at values of their parameters. All algebra above the engine gets
//! its residues here.

use std::slice;

use super::{Poly, RatFun, Var};
use crate::base::Rng;
use crate::modular::{Attempt, BiPoly, Failure, Field, Sparse, UniPoly};

/// A prime, and values for some names. It is unlucky for a polynomial if the prime divides a
/// denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Specialization {
    pub field: Field,
    names: Vec<Var>,
    values: Vec<u64>,
}

impl Specialization {
    pub fn new(field: Field, names: &[Var], values: &[u64]) -> Self {
        Self { field, names: names.to_vec(), values: values.to_vec() }
    }

    /// For polynomials with no parameters.
    pub fn modulo(field: Field) -> Self {
        Self::new(field, &[], &[])
    }

    /// The same prime, with random values for more names.
    pub fn and_random(&self, names: &[Var], rng: &mut Rng) -> Self {
        self.and(names, &self.field.random_vector(names.len(), rng))
    }

    pub fn values(&self) -> &[u64] {
        &self.values
    }

    /// The same, with values for more names.
    pub fn and(&self, names: &[Var], values: &[u64]) -> Self {
        let (names, values) = ([&self.names, names].concat(), [&self.values, values].concat());
        Self { field: self.field, names, values }
    }

    /// The coefficient of each term, times its powers of the names that have values.
    pub fn residues(&self, f: &Poly) -> Attempt<Vec<u64>> {
        let field = self.field;
        let content = field.reduce_fraction(f.content()).ok_or(Failure::Unlucky)?;
        let reduce = |c| field.mul(field.reduce(c), content);
        let mut residues: Vec<u64> = f.integer_coefficients().iter().map(reduce).collect();
        if !self.names.is_empty() {
            let exponents = f.exponents(&self.names);
            for (k, &x) in self.values.iter().enumerate().take(self.names.len()) {
                field.multiply_by_powers(&mut residues, x, exponents.column(k));
            }
        }
        Ok(residues)
    }

    /// The value of a polynomial all of whose names have one.
    pub fn value(&self, f: &Poly) -> Attempt<u64> {
        Ok(self.residues(f)?.into_iter().fold(0, |sum, term| self.field.add(sum, term)))
    }

    /// The same for a fraction. It is unlucky at a pole.
    pub fn fraction(&self, f: &RatFun) -> Attempt<u64> {
        self.field
            .div(self.value(f.numerator())?, self.value(f.denominator())?)
            .ok_or(Failure::Unlucky)
    }

    /// What is left of `f` in `vars`, its terms in descending lexicographic order.
    pub fn sparse(&self, f: &Poly, vars: &[Var]) -> Attempt<Sparse> {
        Ok(Sparse::sum(vars.len(), f.exponents(vars).rows().zip(self.residues(f)?), self.field))
    }

    /// The same in dense form, for one or two `vars`.
    pub fn bivariate(&self, f: &Poly, vars: &[Var]) -> Attempt<BiPoly> {
        let exponents = f.exponents(vars);
        let degree = |k| if k < vars.len() { exponents.column(k).max().unwrap_or(0) } else { 0 };
        Ok(BiPoly::sum(exponents.rows().zip(self.residues(f)?), [0, 1].map(degree), self.field)?)
    }

    pub fn bivariates(&self, polys: &[Poly], vars: &[Var]) -> Attempt<Vec<BiPoly>> {
        polys.iter().map(|f| self.bivariate(f, vars)).collect()
    }

    pub fn univariate(&self, f: &Poly, var: &Var) -> Attempt<UniPoly> {
        Ok(self.bivariate(f, slice::from_ref(var))?.on_line(&UniPoly::zero(), self.field))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{poly, vars};

    #[test]
    fn a_prime_in_a_denominator_is_unlucky_and_not_zero() {
        let (at, x) = (Specialization::new(Field::new(7), &vars("a"), &[3]), vars("x"));
        assert_eq!(at.univariate(&poly("a^2*x+x/2+7"), &x[0]), Ok(UniPoly::new(vec![0, 6])));
        assert_eq!(at.bivariate(&poly("x/7"), &x), Err(Failure::Unlucky));
        assert_eq!(at.sparse(&poly("x/7"), &x), Err(Failure::Unlucky));
        assert_eq!(at.value(&poly("a/14")), Err(Failure::Unlucky));
    }
}
