//! The equations of one fibre, and what its algebra gives modulo primes.

use super::FiberPlace;
use crate::base::{Context, Error, Result};
use crate::geometry::map::{Parametrization, Step, arguments, listed, tuple};
use crate::groebner::{FiniteAlgebra, Trace, with_positive_lead};
use crate::modular::{Field, Sparse};
use crate::poly::{Poly, RatFun, Trials, Var, gcd_all};

/// The finite set of values at which `p` is defined and equal to `image`.
#[derive(Clone)]
pub struct FiberSystem {
    pub p: Parametrization,
    pub image: Vec<RatFun>,
    pub is_generic: bool,
    /// The names of `h`.
    through: Vec<Var>,
}

impl FiberSystem {
    pub fn new(p: &Parametrization, place: &FiberPlace, ctx: &Context) -> Result<Self> {
        let is_generic = matches!(place, FiberPlace::Generic);
        let (image, through) = (place.image(p, ctx)?, p.generic_point());
        let system = Self { p: p.clone(), image, is_generic, through };
        if ctx.is_recording() {
            let over = match place {
                FiberPlace::Generic => format!(
                    "X = P({}), for a generic {}",
                    arguments(&system.through),
                    tuple(&system.through)
                ),
                FiberPlace::At(values) => {
                    format!("X = P({})", listed(values).trim_matches(['[', ']']))
                }
                FiberPlace::Point(_) => "the point X".to_owned(),
            };
            let step = Step::new(format!(
                "The fibre lies over {over}. It is where each component p_i/q_i takes the value X_i. Clearing denominators gives the equations G_i."
            ));
            let step = step.with("X", &system.image[..]).with_each("G", &system.equations(ctx)?);
            ctx.record(|| step);
        }
        if p.vars().len() == 2 && !is_generic {
            // A factor of every equation divides no denominator, or it would divide its numerator.
            let common = gcd_all(&system.equations(ctx)?, ctx)?.primitive_in(p.vars(), ctx)?;
            if !common.is_constant() {
                return Err(Error::input(format!(
                    "this fibre is a curve, not a finite set: all of {common} = 0 lands on {}. Take another point, or the generic fibre",
                    listed(&system.image)
                )));
            }
        }
        Ok(system)
    }

    /// The generic fibre of other functions, through the same `h`.
    pub fn of_inner_map(&self, r: Vec<RatFun>) -> Self {
        let image = r.iter().map(|f| f.renamed(self.p.vars(), &self.through)).collect();
        Self { p: self.p.with_components(r), image, ..self.clone() }
    }

    /// The equations `p_i - x_i q_i` that are not zero, without denominators.
    pub fn equations(&self, ctx: &Context) -> Result<Vec<Poly>> {
        Ok(self.p.level_set(&self.image, ctx)?.equations)
    }

    pub(super) fn denominators(&self) -> Vec<Poly> {
        let mut denominators: Vec<Poly> =
            self.p.components().iter().map(|f| f.denominator().clone()).collect();
        denominators.sort();
        denominators.dedup();
        denominators
    }

    /// The reduced lexicographic basis, for the variables in either order. It is `[1]` if the
    /// fibre is empty.
    pub fn basis(&self, vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
        self.lift(vars, vars, ctx, |algebra, _| algebra.lexicographic_basis())
    }

    /// The characteristic polynomial of the first variable on the fibre's algebra. Its square-free
    /// layers are lifted apart, since they have far lower degrees in the other names.
    pub fn coordinate_polynomial(&self, ctx: &Context) -> Result<Poly> {
        let layers = self.lift(self.p.vars(), &self.p.vars()[..1], ctx, |algebra, field| {
            let (mut rest, mut layers) = (algebra.characteristic_polynomial(0)?, Vec::new());
            while rest.degree() > 0 {
                let layer = rest.distinct_roots(field, ctx)?;
                rest = rest.quotient(&layer, field);
                layers.push(Sparse::in_one_variable(1, 0, &layer));
            }
            Ok(layers)
        })?;
        Poly::product(&layers, ctx)
    }

    /// Lifts polynomials in `kept` that are read from the fibre's algebra in `vars`, modulo primes.
    ///
    /// The generic fibre of a map `R` of the line or plane is found over a generic point of its
    /// image, which is then put equal to `R(h)`: there are far fewer values to interpolate.
    fn lift(
        &self,
        vars: &[Var],
        kept: &[Var],
        ctx: &Context,
        read: impl Fn(FiniteAlgebra, Field) -> Result<Vec<Sparse>> + Sync,
    ) -> Result<Vec<Poly>> {
        let (h, is_dominant) = (&self.through, self.p.components().len() == vars.len());
        let is_pulled_back = self.is_generic && is_dominant;
        let image =
            if is_pulled_back { h.iter().map(RatFun::from).collect() } else { self.image.clone() };
        let (equations, denominators) =
            (Self { image, ..self.clone() }.equations(ctx)?, self.denominators());
        let mut trials = Trials::over(equations.iter().chain(&denominators), vars, ctx);
        let trace = Trace::for_lifting();
        let found = trials.lift("computing the fibre", kept, &|at, _| {
            let all = FiniteAlgebra::new(&equations, vars, at, &trace, ctx)?;
            Ok(read(all.without_zeros_of(&denominators, vars, at)?, at.field)?)
        })?;
        let pulled_back = |f: Poly| match is_pulled_back {
            true => f.compose(h, &self.image, ctx)?.numerator().primitive_in(kept, ctx),
            false => Ok(f),
        };
        found.into_iter().map(|f| Ok(with_positive_lead(&pulled_back(f)?, kept))).collect()
    }
}
