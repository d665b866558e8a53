//! Surfaces without generic parameters that stand in for one with them, as they are cheaper to search.

use crate::base::{Context, Error, Result};
use crate::geometry::degree::likely_degree;
use crate::geometry::map::affine;
use crate::geometry::{Parametrization, Reparametrization, Step, letters};
use crate::poly::{Poly, RatFun};

/// A surface's projective components, split into their coefficients of the generic parameters.
///
/// Those coefficients are a parametrization without them, in a larger space. An `R` with no parameters
/// decomposes the surface exactly when it decomposes them.
pub struct Flattened {
    pub surface: Parametrization,
    /// For each projective component, the monomials in the parameters that its coefficients multiply.
    monomials: Vec<Vec<Poly>>,
}

impl Flattened {
    pub fn of(p: &Parametrization, ctx: &Context) -> Result<Self> {
        let parameters = p.parameters();
        if parameters.is_empty() {
            return Ok(Self::whole(p));
        }
        let (mut coefficients, mut monomials) = (Vec::new(), Vec::new());
        for component in p.projective(ctx)? {
            let split = component.coefficients_in(&parameters);
            monomials.push(split.keys().map(|key| Poly::monomial(&parameters, key)).collect());
            coefficients.extend(split.into_values());
        }
        Ok(Self { surface: p.with_components(affine(&coefficients, ctx)?), monomials })
    }

    /// The surface as it is, with its parameters.
    pub fn whole(p: &Parametrization) -> Self {
        Self { surface: p.clone(), monomials: Vec::new() }
    }

    /// What steps call `self.surface`, where `P` is the surface with its parameters.
    pub fn name(&self) -> &'static str {
        if self.monomials.is_empty() { "P" } else { "W" }
    }

    /// Runs `work` on `self.surface`, after a step that shows it if it is new. It was made of `p`.
    pub fn explained<T>(
        &self,
        p: &Parametrization,
        ctx: &Context,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        letters::about(&letters::name_of(p, ctx), ctx, || {
            if !self.monomials.is_empty() {
                ctx.record(|| {
                    Step::new("Put P over a common denominator, and split each polynomial into its coefficients of the generic parameters. Their quotients by the last form the map W. An inner map without parameters serves P just when it serves W.")
                        .with("W", self.surface.components())
                });
            }
            letters::about(self.name(), ctx, work)
        })
    }

    /// Turns a decomposition of the coefficients into one of the surface.
    pub fn restore(&self, found: Reparametrization, ctx: &Context) -> Result<Reparametrization> {
        if self.monomials.is_empty() {
            return Ok(found);
        }
        let coefficients = found.q.projective(ctx)?;
        let mut rest = coefficients.iter();
        let form = self.monomials.iter().map(|own| Poly::dot(own.iter().zip(&mut rest), ctx));
        let form = form.collect::<Result<Vec<_>>>()?;
        Ok(Reparametrization { q: found.q.with_components(affine(&form, ctx)?), r: found.r })
    }
}

/// The surface at some integer values of its parameters at which it keeps its degree and its
/// `map_degree`; `None` if a few draws find none. The values are long enough to be seldom squares.
pub fn at_integers(
    p: &Parametrization,
    map_degree: u64,
    ctx: &Context,
) -> Result<Option<Parametrization>> {
    let (parameters, mut rng) = (p.parameters(), ctx.rng(p));
    for _ in 0..3 {
        let values = Vec::from_iter(parameters.iter().map(|_| RatFun::from(rng.between(100, 999))));
        let components = p.components().iter().map(|f| f.compose(&parameters, &values, ctx));
        let special = match components.collect() {
            Err(Error::DivisionByZero) => continue,
            components => p.with_components(components?),
        };
        if special.degree(ctx)? == p.degree(ctx)?
            && special.independent_pair(ctx)?.is_some()
            && likely_degree(&special, ctx)? == map_degree
        {
            return Ok(Some(special));
        }
    }
    Ok(None)
}
