//! Division and its tests, on polynomials over Q(parameters).

use super::algebra::standard_monomials;
use super::division::{Element, PolyRing};
use super::ring::{Exact, Polynomials};
use crate::base::{Context, Result};
use crate::modular::Order;
use crate::poly::{Poly, RatFun, Var};

/// Evaluates `$work` with `$ring` over the integers if `$polys` have no parameters, and otherwise
/// over the polynomials in those.
macro_rules! exactly {
    ($polys:expr, $vars:expr, $order:expr, $ctx:expr, |$ring:ident| $work:expr) => {
        if Poly::others($polys, $vars).is_empty() {
            let $ring = PolyRing { ring: super::ring::Integers, order: $order, ctx: $ctx };
            $work
        } else {
            let $ring = PolyRing { ring: super::ring::Polynomials, order: $order, ctx: $ctx };
            $work
        }
    };
}
pub(super) use exactly;

impl<R: Exact> PolyRing<'_, R> {
    /// The primitive parts of those that are not zero.
    pub fn import(self, polys: &[Poly], vars: &[Var]) -> Vec<Element<R>> {
        polys
            .iter()
            .filter(|f| !f.is_zero())
            .map(|f| self.ring.import(f, vars).sorted(self.order))
            .collect()
    }

    fn normal_form(self, f: &Poly, divisors: &[Poly], vars: &[Var]) -> Result<RatFun> {
        let found = self.remainder(
            self.ring.import(f, vars).sorted(self.order),
            &self.import(divisors, vars),
        )?;
        let numerator = self.ring.export(&found.multiple, vars, self.ctx)?.scaled(f.content());
        RatFun::new(numerator, found.scale.into(), self.ctx)
    }

    pub fn export(self, polys: &[Element<R>], vars: &[Var]) -> Result<Vec<Poly>> {
        polys.iter().map(|f| self.ring.export(f, vars, self.ctx)).collect()
    }
}

/// The remainder of `f` on division by `divisors`. It is canonical if they are a Gröbner basis.
pub fn normal_form(
    f: &Poly,
    divisors: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<RatFun> {
    exactly!(divisors.iter().chain([f]), vars, order, ctx, |polys| polys
        .normal_form(f, divisors, vars))
}

/// Whether each of `members` reduces to zero by `basis`.
pub fn contains_all(
    basis: &[Poly],
    members: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<bool> {
    exactly!(basis.iter().chain(members), vars, order, ctx, |polys| {
        let basis = polys.import(basis, vars);
        for member in polys.import(members, vars) {
            if !polys.remainder(member, &basis)?.multiple.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    })
}

/// Whether `basis`, in which no leading monomial divides another, is a Gröbner basis of an ideal
/// that holds `members`.
pub fn is_basis_for(
    basis: &[Poly],
    members: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<bool> {
    if !contains_all(basis, members, vars, order, ctx)? {
        return Ok(false);
    }
    exactly!(basis, vars, order, ctx, |polys| polys.is_basis(&polys.import(basis, vars)))
}

/// The number of zeros of a Gröbner basis that has finitely many, with multiplicity.
pub fn count_zeros(basis: &[Poly], vars: &[Var], order: Order, ctx: &Context) -> Result<usize> {
    let basis = PolyRing { ring: Polynomials, order, ctx }.import(basis, vars);
    Ok(standard_monomials(&basis, vars.len())?.len())
}

/// The multiple of `f` whose leading coefficient in `plex(vars)` starts with a positive term.
pub fn with_positive_lead(f: &Poly, vars: &[Var]) -> Poly {
    let lead = vars.iter().fold(f.clone(), |lead, var| lead.leading_coefficient(var));
    f.scaled(&num_traits::signum(lead.content().clone()))
}
