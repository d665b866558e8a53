//! The choice of a route to a basis.

use super::division::PolyRing;
use super::exact::{count_zeros, exactly, extent_of_basis};
use super::f4::Trace;
use super::lifted::{
    likely_basis, likely_extent, proved_basis, proved_change_of_order, suits_linear_algebra,
};
use super::ring::Exact;
use super::staircase::Extent;
use crate::base::{Context, Result};
use crate::modular::{Blocks, Order, Sparse};
use crate::poly::{Poly, Var, cofactors};

/// Each parameter multiplies the cost of a change of order by linear algebra. For a conic and a cubic
/// with 1, 2, 3 and 4 of them it took 7, 16, 45 and 170 ms, and Buchberger's algorithm 7, 9, 10 and
/// 63.
const MAX_PARAMETERS: usize = 2;
/// The work that Buchberger's algorithm gets before the primes take over. It is an estimate of a
/// millisecond, which is what the smallest lift takes.
const BUDGET: f64 = 2e4;
/// Each parameter multiplies that by so much, as it does the number of images. It is an estimate.
const BUDGET_PER_PARAMETER: f64 = 10.0;

/// The reduced Gröbner basis, by ascending leading monomials. The first of `vars` is the greatest.
/// Each member is primitive, with a positive leading coefficient.
pub fn basis(generators: &[Poly], vars: &[Var], order: Order, ctx: &Context) -> Result<Vec<Poly>> {
    basis_without(generators, vars, order, 0, ctx)
}

/// Its members that are free of so many first variables, which the order eliminates.
pub fn basis_without(
    generators: &[Poly],
    vars: &[Var],
    order: Order,
    eliminated: usize,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let mut found = exactly!(generators, vars, order, ctx, |polys| basis_over(
        polys, generators, vars, eliminated
    ))?;
    found.retain(|f| f.degree_in(&vars[..eliminated]) == 0);
    Ok(found)
}

/// A `tdeg` basis in `kept` of the members of an ideal that are free of `dropped`.
pub fn eliminate(
    generators: &[Poly],
    dropped: &[Var],
    kept: &[Var],
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let order = Order::Lexdeg(Blocks::new([dropped.len()])?);
    basis_without(generators, &[dropped, kept].concat(), order, dropped.len(), ctx)
}

/// The size of the set of common zeros.
pub fn extent(generators: &[Poly], vars: &[Var], ctx: &Context) -> Result<Extent> {
    if !ctx.wants_proof() {
        return likely_extent(generators, vars, &Trace::default(), ctx);
    }
    extent_of_basis(&basis(generators, vars, Order::Tdeg, ctx)?, vars, Order::Tdeg, ctx)
}

/// A basis of the radical of polynomials that have finitely many zeros. By Seidenberg's lemma, it is
/// enough to add a square-free polynomial in each variable.
pub fn radical(generators: &[Poly], vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    let (mut polys, mut rotated) = (generators.to_vec(), vars.to_vec());
    for var in vars {
        rotated.rotate_left(1);
        let least = basis(&polys, &rotated, Order::Plex, ctx)?.swap_remove(0);
        let part = cofactors(&least, &least.derivative(var), ctx)?.left;
        if part.degree(var) < least.degree(var) {
            polys.push(part);
        }
    }
    basis(&polys, vars, Order::Tdeg, ctx)
}

/// The number of distinct zeros of polynomials that have finitely many, proved.
pub fn count_distinct_zeros(generators: &[Poly], vars: &[Var], ctx: &Context) -> Result<usize> {
    count_zeros(&radical(generators, vars, &ctx.proving())?, vars, Order::Tdeg, ctx)
}

/// Small input stays exact, which needs no proof. The members with one of the `eliminated` first
/// variables may be left out.
fn basis_over<R: Exact>(
    polys: PolyRing<R>,
    generators: &[Poly],
    vars: &[Var],
    eliminated: usize,
) -> Result<Vec<Poly>> {
    let PolyRing { order, ctx, .. } = polys;
    let given = polys.import(generators, vars);
    if (0..given.len()).all(|i| given[..i].iter().all(|g| g.lead().is_coprime_to(given[i].lead())))
    {
        return polys.export(&polys.interreduce(given)?, vars);
    }
    let parameters = Poly::parameters(generators, vars).len();
    // With parameters, proving a lifted basis takes longer than finding it exactly.
    let budget = match parameters > 0 && ctx.wants_proof() {
        true => f64::INFINITY,
        false => BUDGET * BUDGET_PER_PARAMETER.powi(parameters.min(100) as i32),
    };
    let by_degree = PolyRing { order: Order::Tdeg, ..polys };
    let basis = match by_degree.within_budget(by_degree.import(generators, vars), budget)? {
        Some(graded) => polys.export(&graded, vars)?,
        None if ctx.wants_proof() => proved_basis(generators, vars, Order::Tdeg, ctx)?,
        None => return likely_basis(generators, vars, order, eliminated, ctx),
    };
    if order == Order::Tdeg {
        return Ok(basis);
    }
    let [graded, resorted] = [by_degree, polys].map(|polys| polys.import(&basis, vars));
    if resorted.iter().zip(&graded).all(|(f, g)| f.lead() == g.lead()) {
        return polys.export(&polys.interreduce(resorted)?, vars);
    }
    let is_linear_algebra = parameters <= MAX_PARAMETERS
        && suits_linear_algebra(Extent::of(&graded, vars.len(), ctx)?, order);
    if !is_linear_algebra
        && let Some(forms) =
            polys.within_budget(resorted.iter().map(Sparse::homogenized).collect(), budget)?
    {
        return polys.export(&polys.dehomogenized(&forms)?, vars);
    }
    match ctx.wants_proof() {
        false => likely_basis(&basis, vars, order, eliminated, ctx),
        true if is_linear_algebra => proved_change_of_order(&basis, vars, ctx),
        true => proved_basis(&basis, vars, order, ctx),
    }
}
