//! A parametrization modulo a prime, with values for its generic parameters.

use super::relation::{Attempt, Failure};
use crate::base::{Context, Result, Rng};
use crate::geometry::Parametrization;
use crate::modular::Field;
use crate::poly::{Poly, Var};

/// The exponents of the two variables. For a curve the second is zero.
pub type Exponent = [u32; 2];

/// A parametrization over its common denominator, ready to be reduced many times.
pub struct Family<'a> {
    pub p: &'a Parametrization,
    /// The numerators, then the denominator.
    pub form: Vec<Poly>,
    pub parameters: Vec<Var>,
    exponents: Vec<Vec<Exponent>>,
}

impl<'a> Family<'a> {
    pub fn new(p: &'a Parametrization, ctx: &Context) -> Result<Self> {
        let form = p.projective(ctx)?;
        let pair = |row: &[u32]| [row[0], row.get(1).copied().unwrap_or(0)];
        let exponents =
            form.iter().map(|f| f.exponents(p.vars()).rows().map(pair).collect()).collect();
        Ok(Self { p, form, parameters: p.parameters(), exponents })
    }

    /// The exponents of all terms, with repeats.
    pub fn support(&self) -> impl Iterator<Item = Exponent> + Clone {
        self.exponents.iter().flatten().copied()
    }

    pub fn at(&self, values: &[u64], field: Field) -> Attempt<Specialization> {
        let reduce = |(f, exponents): (&Poly, &Vec<Exponent>)| {
            let residues = f.residues_at(&self.parameters, values, field)?;
            let term = |(&exponent, coefficient)| Term { exponent, coefficient };
            Some(exponents.iter().zip(residues).map(term).collect())
        };
        let form = self.form.iter().zip(&self.exponents).map(reduce).collect::<Option<_>>();
        let degrees = [0, 1].map(|k| self.support().map(|e| e[k]).max().unwrap_or(0));
        let (form, dimension) = (form.ok_or(Failure::Unlucky)?, self.p.vars().len());
        Ok(Specialization { field, dimension, form, degrees })
    }

    pub fn at_random(&self, field: Field, rng: &mut Rng) -> Attempt<Specialization> {
        self.at(&self.parameters.iter().map(|_| field.random(rng)).collect::<Vec<_>>(), field)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub exponent: Exponent,
    pub coefficient: u64,
}

/// One member of a [`Family`], over a prime field.
pub struct Specialization {
    pub field: Field,
    /// The number of variables.
    pub dimension: usize,
    /// The numerators, then the denominator. An exponent may repeat.
    pub form: Vec<Vec<Term>>,
    degrees: Exponent,
}

impl Specialization {
    /// The number of components.
    pub fn ambient(&self) -> usize {
        self.form.len() - 1
    }

    /// A random point of the graph: the components' values, then the variables'.
    pub fn sample(&self, rng: &mut Rng) -> Attempt<Vec<u64>> {
        let field = self.field;
        let terms: usize = self.form.iter().map(Vec::len).sum();
        for _ in 0..8 {
            let point = [field.random(rng), field.random(rng)];
            let tables =
                [0, 1].map(|k| field.powers(point[k], (self.degrees[k] as usize + 1).min(terms)));
            let power = |k: usize, e: u32| {
                tables[k].get(e as usize).copied().unwrap_or_else(|| field.pow(point[k], e.into()))
            };
            let add = |sum, term: &Term| {
                let monomial = field.mul(power(0, term.exponent[0]), power(1, term.exponent[1]));
                field.mul_add(term.coefficient, monomial, sum)
            };
            let mut values: Vec<u64> = self.form.iter().map(|f| f.iter().fold(0, add)).collect();
            if let Some(inverse) = values.pop().and_then(|denominator| field.inv(denominator)) {
                values.iter_mut().for_each(|value| *value = field.mul(*value, inverse));
                values.extend(&point[..self.dimension]);
                return Ok(values);
            }
        }
        Err(Failure::Unlucky)
    }
}
