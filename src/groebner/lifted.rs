//! Bases that are found modulo primes, which escapes the growth of intermediate coefficients, and
//! their proofs.

use super::algebra::FiniteAlgebra;
use super::division::PolyRing;
use super::exact::{contains_all, is_basis_for, with_positive_lead};
use crate::base::{Context, Result};
use crate::modular::{Failure, Order};
use crate::poly::{Poly, Trials, Var};

const TASK: &str = "computing a Gröbner basis";

/// The reduced basis of generators with no parameters.
pub fn basis(generators: &[Poly], vars: &[Var], order: Order, ctx: &Context) -> Result<Vec<Poly>> {
    if ctx.wants_proof() {
        return proved_basis(generators, vars, order, ctx);
    }
    likely_basis(generators, vars, order, order != Order::Tdeg, ctx)
}

/// Buchberger's algorithm modulo primes. The result agrees with the basis modulo one more prime.
fn likely_basis(
    generators: &[Poly],
    vars: &[Var],
    order: Order,
    homogenizes: bool,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    Trials::over(generators, vars, ctx).lift(TASK, vars, &|at, _| {
        let polys = PolyRing::at(at, order, ctx);
        let images = polys.images(generators, vars, at)?;
        if homogenizes {
            polys.buchberger_on_forms(&images, 0)?.ok_or(Failure::Unlucky)
        } else {
            Ok(polys.basis(images)?)
        }
    })
}

/// The same with Arnold's proof (2003), which needs forms.
///
/// Let `G` be lifted from the basis modulo `p` of the ideal `I` of the homogenized generators. If
/// `G` is a Gröbner basis and reduces the generators to zero, its ideal holds `I`. In each degree
/// it has the dimension that `I` has modulo `p`, and `I` has no less over Q. So the two are equal.
/// The checks cost one reduction over Z for each pair of the basis.
fn proved_basis(
    generators: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let w = Var::fresh("w", vars);
    let forms: Vec<Poly> =
        generators.iter().map(|f| f.homogenized(vars, &w, f.degree_in(vars))).collect();
    let all = [vars, &[w]].concat();
    let basis = ctx.until_proved("a Gröbner basis", |ctx| {
        let basis = likely_basis(&forms, &all, order, false, ctx)?;
        Ok(is_basis_for(&basis, &forms, &all, order, ctx)?.then_some(basis))
    })?;
    super::exact::exactly!(&basis, &all, order, ctx, |polys| polys
        .export(&polys.dehomogenized(&polys.import(&basis, &all))?, vars))
}

/// The lexicographic basis from a `tdeg` one with finitely many zeros, by linear algebra.
///
/// Its leading monomials leave as many monomials standard as the ideal has zeros. So it is proved
/// once its members are seen to be in the ideal.
pub fn change_order(graded: &[Poly], vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    ctx.until_proved("a change of order", |ctx| {
        let basis = Trials::over(graded, vars, ctx).lift(
            "changing the order of a basis",
            vars,
            &|at, _| {
                Ok(FiniteAlgebra::from_basis(graded, vars, Order::Tdeg, at, ctx)?
                    .lexicographic_basis()?)
            },
        )?;
        let is_sure = !ctx.wants_proof() || contains_all(graded, &basis, vars, Order::Tdeg, ctx)?;
        Ok(is_sure.then(|| basis.iter().map(|f| with_positive_lead(f, vars)).collect()))
    })
}
