//! The part of a decomposition that is free of the generic parameters, which is cheaper to find.

use crate::base::{Context, Result};
use crate::geometry::map::affine;
use crate::geometry::{Parametrization, Reparametrization};
use crate::poly::Poly;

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
