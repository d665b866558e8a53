//! The graph of a parametrization, exactly and modulo a prime.

use super::points::GraphPoints;
use crate::base::{Context, Result, Rng};
use crate::geometry::Parametrization;
use crate::modular::{Attempt, BiPoly, Field, Monomial, Sparse};
use crate::poly::{Poly, Polygon, Specialization, Var, degree_of};

const FEW_TERMS_PER_COMPONENT: usize = 4;

/// The exponents of the two variables. For a curve the second is zero.
pub type Exponent = [u32; 2];

/// A parametrization over its common denominator, ready to be reduced many times.
pub struct Graph<'a> {
    pub p: &'a Parametrization,
    /// A new name for each component.
    pub coordinates: &'a [Var],
    /// The numerators, then the denominator.
    pub form: Vec<Poly>,
    /// The highest exponent of each variable.
    degrees: Exponent,
}

fn lattice_point(exponents: &[u32]) -> [i64; 2] {
    [0, 1].map(|k| exponents.get(k).map_or(0, |&e| e.into()))
}

/// A bound on the number of preimages of a hyperplane for a curve, or of two for a surface.
pub fn volume(form: &[Poly], vars: &[Var]) -> u64 {
    if vars.len() == 1 {
        return degree_of(form, vars).into();
    }
    let exponents: Vec<_> = form.iter().map(|f| f.exponents(vars)).collect();
    Polygon::hull(exponents.iter().flat_map(|all| all.rows().map(lattice_point)).collect()).volume()
}

impl<'a> Graph<'a> {
    pub fn new(p: &'a Parametrization, coordinates: &'a [Var], ctx: &Context) -> Result<Self> {
        let form = p.projective(ctx)?;
        let degrees = [0, 1].map(|k| p.vars().get(k..=k).map_or(0, |var| degree_of(&form, var)));
        Ok(Self { p, coordinates, form, degrees })
    }

    /// The coordinates, and then the variables.
    pub fn names(&self) -> Vec<Var> {
        [self.coordinates, self.p.vars()].concat()
    }

    pub fn volume(&self) -> u64 {
        volume(&self.form, self.p.vars())
    }

    /// The polynomials `G_i = x_i den(P_i) - num(P_i)`.
    pub fn equations(&self, ctx: &Context) -> Result<Vec<Poly>> {
        self.p.components().iter().zip(self.coordinates).map(|(f, x)| f.level(x, ctx)).collect()
    }

    /// The number of terms in the components.
    pub fn terms(&self) -> usize {
        self.p.parts().map(Poly::term_count).sum()
    }

    /// Whether the components have so few terms that a Gröbner basis may stay sparse.
    pub fn is_sparse(&self) -> bool {
        self.terms() <= FEW_TERMS_PER_COMPONENT * self.coordinates.len()
    }

    pub fn at(&self, at: &Specialization) -> Attempt<ModularGraph> {
        let form = self.form.iter().map(|f| at.sparse(f, self.p.vars())).collect::<Attempt<_>>()?;
        let (field, dimension) = (at.field, self.p.vars().len());
        Ok(ModularGraph { field, dimension, form, degrees: self.degrees })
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
        let terms = self.form[index].terms().map(|(m, &c)| (m.exponents(), c));
        BiPoly::sum(terms, self.degrees, self.field)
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
