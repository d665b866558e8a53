//! Generic parameters, for the algorithms that work over Q alone.

use crate::base::{Context, Result};
use crate::geometry::{Parametrization, Reparametrization};
use crate::poly::{Poly, RatFun};

/// A surface's projective components, split into their coefficients of the generic parameters.
///
/// Those coefficients are a parametrization over Q in a larger space. An `R` with no parameters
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
            return Ok(Self { surface: p.clone(), monomials: Vec::new() });
        }
        let (mut coefficients, mut monomials) = (Vec::new(), Vec::new());
        for component in p.projective(ctx)? {
            let split = component.coefficients_in(&parameters);
            monomials.push(
                split.keys().map(|exponents| Poly::monomial(&parameters, exponents)).collect(),
            );
            coefficients.extend(split.into_values());
        }
        let last = coefficients.pop().unwrap_or_else(Poly::one);
        let components = coefficients
            .into_iter()
            .map(|c| RatFun::new(c, last.clone(), ctx))
            .collect::<Result<_>>()?;
        Ok(Self { surface: Parametrization::unchecked(components, p.vars().to_vec()), monomials })
    }

    /// Turns a decomposition of the coefficients into one of the surface.
    pub fn restore(&self, found: Reparametrization, ctx: &Context) -> Result<Reparametrization> {
        let mut coefficients = found.q.projective(ctx)?.into_iter();
        let mut form = Vec::new();
        for monomials in &self.monomials {
            let terms =
                monomials.iter().zip(&mut coefficients).map(|(monomial, c)| monomial.mul(&c, ctx));
            form.push(Poly::sum(&terms.collect::<Result<Vec<_>>>()?));
        }
        let Some(denominator) = form.pop() else { return Ok(found) };
        let components = form
            .into_iter()
            .map(|c| RatFun::new(c, denominator.clone(), ctx))
            .collect::<Result<_>>()?;
        Ok(Reparametrization {
            q: Parametrization::unchecked(components, found.q.vars().to_vec()),
            r: found.r,
        })
    }
}
