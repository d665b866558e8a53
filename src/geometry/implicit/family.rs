//! A parametrization modulo a prime, with values for its generic parameters.

use super::graph::Points;
use super::relation::{Attempt, Failure};
use crate::base::{Context, Result, Rng, limits};
use crate::geometry::Parametrization;
use crate::geometry::reduction::BiPoly;
use crate::modular::{Field, UniPoly};
use crate::poly::{Poly, Polygon, RatFun, Var};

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
    fn support(&self) -> impl Iterator<Item = Exponent> {
        self.exponents.iter().flatten().copied()
    }

    /// A bound on the number of preimages of a hyperplane for a curve, or of two for a surface.
    pub fn volume(&self) -> u64 {
        if self.p.is_curve() {
            return self.support().map(|exponent| exponent[0].into()).max().unwrap_or(0);
        }
        Polygon::hull(self.support().map(|e| e.map(i64::from)).collect()).volume()
    }

    /// The number of terms in the components.
    pub fn terms(&self) -> usize {
        let terms = |f: &RatFun| f.numerator().term_count() + f.denominator().term_count();
        self.p.components().iter().map(terms).sum()
    }

    pub fn at(&self, values: &[u64], field: Field) -> Attempt<Member> {
        let reduce = |(f, exponents): (&Poly, &Vec<Exponent>)| {
            let residues = f.residues_at(&self.parameters, values, field)?;
            let term = |(&exponent, coefficient)| Term { exponent, coefficient };
            Some(exponents.iter().zip(residues).map(term).collect())
        };
        let form = self.form.iter().zip(&self.exponents).map(reduce).collect::<Option<_>>();
        let degrees = [0, 1].map(|k| self.support().map(|e| e[k]).max().unwrap_or(0));
        let (form, dimension) = (form.ok_or(Failure::Unlucky)?, self.p.vars().len());
        Ok(Member { field, dimension, form, degrees })
    }

    pub fn at_random(&self, field: Field, rng: &mut Rng) -> Attempt<Member> {
        self.at(&self.parameters.iter().map(|_| field.random(rng)).collect::<Vec<_>>(), field)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub exponent: Exponent,
    pub coefficient: u64,
}

/// One member of a [`Family`], over a prime field.
pub struct Member {
    pub field: Field,
    /// The number of variables.
    pub dimension: usize,
    /// The numerators, then the denominator. An exponent may repeat.
    pub form: Vec<Vec<Term>>,
    /// The highest exponent of each variable.
    pub degrees: Exponent,
}

impl Member {
    /// The number of components.
    pub fn ambient(&self) -> usize {
        self.form.len() - 1
    }

    /// One polynomial of the common form.
    pub fn dense(&self, index: usize) -> Result<BiPoly> {
        let [width, height] = self.degrees.map(|degree| degree as usize + 1);
        limits::check_bytes("the dense form of a polynomial", 64.0 * width as f64 * height as f64)?;
        let mut rows = vec![vec![0; width]; height];
        for &Term { exponent: [i, j], coefficient } in &self.form[index] {
            let entry = &mut rows[j as usize][i as usize];
            *entry = self.field.add(*entry, coefficient);
        }
        Ok(BiPoly::new(rows.into_iter().map(UniPoly::new).collect()))
    }

    /// The Newton polygon of a generic combination of the form.
    pub fn polygon(&self) -> Polygon {
        Polygon::hull(self.form.iter().flatten().map(|term| term.exponent.map(i64::from)).collect())
    }

    /// A random point of the graph: the components' values, then the variables'.
    pub fn sample(&self, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
        Ok(Points::random(self, 1, rng, ctx)?.first())
    }
}
