//! Exact checks on a basis that was lifted from primes.
//!
//! The fibre's ideal `J` is what remains of the ideal `I` of its equations when the poles are
//! removed: the polynomials that some power of the denominators takes into `I`.

use super::FiberSystem;
use crate::base::{Context, Result};
use crate::groebner::{self, FiniteAlgebra, Order};
use crate::modular::generically;
use crate::poly::{Poly, Trials, Var};

/// Primes tried for one at which no zero of a basis is a pole.
const PRIMES_TRIED: u32 = 12;

impl FiberSystem {
    /// Whether the zeros of a lexicographic basis are proved to be in the fibre, with no higher
    /// multiplicities: whether its ideal holds `J`.
    ///
    /// It does if it holds `I`, and the denominators are units modulo it. They are if they are so
    /// at one specialization that keeps the leading terms, as a determinant is not zero there.
    pub fn holds_zeros_of(&self, basis: &[Poly], vars: &[Var], ctx: &Context) -> Result<bool> {
        let poles = self.denominators();
        let proof =
            Trials::over(basis.iter().chain(&poles), vars, ctx).within(PRIMES_TRIED, |at, _| {
                let all = FiniteAlgebra::from_basis(basis, vars, Order::Plex, at, ctx)?;
                generically(all.without_zeros_of(&poles, vars, at)?.dimension() == all.dimension())
            })?;
        Ok(proof.is_some()
            && groebner::is_basis_for(basis, &self.equations(ctx)?, vars, Order::Plex, ctx)?)
    }

    /// Whether some polynomials are proved to vanish on the whole fibre: whether they are in `J`.
    ///
    /// It takes a proved basis of `I`. No higher power of the denominators is needed than `I` has
    /// zeros.
    pub fn is_annihilated_by(&self, polys: &[Poly], ctx: &Context) -> Result<bool> {
        let (vars, poles) = (self.p.vars(), Poly::product(&self.denominators(), ctx)?);
        let ideal = groebner::basis(&self.equations(ctx)?, vars, Order::Tdeg, &ctx.proving())?;
        let reduce = |f: &Poly| {
            Ok(groebner::normal_form(f, &ideal, vars, Order::Tdeg, ctx)?.numerator().primitive())
        };
        let highest = groebner::count_zeros(&ideal, vars, Order::Tdeg, ctx)?;
        for f in polys {
            let times_poles = |rest: Poly, _| {
                if rest.is_zero() { Ok(rest) } else { reduce(&rest.mul(&poles, ctx)?) }
            };
            if !(0..highest).try_fold(reduce(f)?, times_poles)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
