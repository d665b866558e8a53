//! The graph of a parametrization, exactly and modulo a prime.

use super::points::GraphPoints;
use crate::base::{Context, Result, Rng};
use crate::geometry::Parametrization;
use crate::modular::{Attempt, BiPoly, Field, Monomial, Sparse};
use crate::poly::{Poly, Polygon, Specialization, Var};

/// The exponents of the two variables. For a curve the second is zero.
pub type Exponent = [u32; 2];

/// A parametrization over its common denominator, ready to be reduced many times.
pub struct Graph<'a> {
    pub p: &'a Parametrization,
    /// The numerators, then the denominator.
    pub form: Vec<Poly>,
    pub parameters: Vec<Var>,
    /// The highest exponent of each variable.
    degrees: Exponent,
}

fn lattice_point(exponents: &[u32]) -> [i64; 2] {
    [0, 1].map(|k| exponents.get(k).map_or(0, |&e| e.into()))
}

impl<'a> Graph<'a> {
    pub fn new(p: &'a Parametrization, ctx: &Context) -> Result<Self> {
        let form = p.projective(ctx)?;
        let degree =
            |k: usize| p.vars().get(k).and_then(|var| form.iter().map(|f| f.degree(var)).max());
        let degrees = [0, 1].map(|k| degree(k).unwrap_or(0));
        Ok(Self { p, form, parameters: p.parameters(), degrees })
    }

    /// A bound on the number of preimages of a hyperplane for a curve, or of two for a surface.
    pub fn volume(&self) -> u64 {
        if self.p.is_curve() {
            return self.degrees[0].into();
        }
        let exponents: Vec<_> = self.form.iter().map(|f| f.exponents(self.p.vars())).collect();
        Polygon::hull(exponents.iter().flat_map(|all| all.rows().map(lattice_point)).collect())
            .volume()
    }

    /// The number of terms in the components.
    pub fn terms(&self) -> usize {
        self.p.parts().map(Poly::term_count).sum()
    }

    pub fn at(&self, at: &Specialization) -> Attempt<ModularGraph> {
        let form = self.form.iter().map(|f| at.sparse(f, self.p.vars())).collect::<Attempt<_>>()?;
        Ok(ModularGraph {
            field: at.field,
            dimension: self.p.vars().len(),
            form,
            degrees: self.degrees,
        })
    }
}

/// A [`Graph`] over a prime field, with values for the generic parameters.
pub struct ModularGraph {
    pub field: Field,
    /// The number of variables.
    pub dimension: usize,
    /// The numerators, then the denominator.
    pub form: Vec<Sparse>,
    /// The highest exponent of each variable.
    pub degrees: Exponent,
}

impl ModularGraph {
    /// The number of components.
    pub fn ambient(&self) -> usize {
        self.form.len() - 1
    }

    /// The monomials of the form, with repeats.
    pub fn monomials(&self) -> impl Iterator<Item = Monomial<'_>> + Clone {
        self.form.iter().flat_map(Sparse::monomials)
    }

    /// One polynomial of the form.
    pub fn dense(&self, index: usize) -> Result<BiPoly> {
        BiPoly::sum(
            self.form[index].terms().map(|(m, &c)| (m.exponents(), c)),
            self.degrees,
            self.field,
        )
    }

    /// The Newton polygon of a generic combination of the form.
    pub fn polygon(&self) -> Polygon {
        Polygon::hull(self.monomials().map(|m| lattice_point(&m)).collect())
    }

    /// A random point: the components' values, then the variables'.
    pub fn random_point(&self, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
        Ok(GraphPoints::random(self, 1, rng, ctx)?.first())
    }
}
