//! The choice of a route to a basis.

use super::algebra::staircase;
use super::division::PolyRing;
use super::exact::{count_zeros, exactly};
use super::lifted;
use super::ring::Exact;
use crate::base::{Context, Result};
use crate::modular::Order;
use crate::poly::{Poly, Var, cofactors};

/// The order is changed by linear algebra in quotients up to this dimension. For two dense curves
/// of degree 5 and 7 that took 21 and 90 ms, and Buchberger's algorithm 43 and 500 ms. It is cubic,
/// so it loses on very sparse input: 56 ms against 4 in dimension 1,444.
const MAX_QUOTIENT: usize = 1500;
/// Each parameter multiplies the cost of that. For a conic and a cubic with 1, 2, 3 and 4 of them
/// it took 7, 16, 45 and 170 ms, and Buchberger's algorithm 7, 9, 10 and 63 ms.
const MAX_PARAMETERS: usize = 2;
/// Once integers have grown by this many bits, the work goes on modulo primes. Three dense cubics
/// took 20, 16 and 15 ms with 0, 600 and no bound, and three quintics 610, 570 and 780 ms.
const MAX_GROWTH: u64 = 600;

/// The reduced Gröbner basis, by ascending leading monomials. The first of `vars` is the greatest.
/// Each member is primitive, with a positive leading coefficient.
pub fn basis(generators: &[Poly], vars: &[Var], order: Order, ctx: &Context) -> Result<Vec<Poly>> {
    exactly!(generators, vars, order, ctx, |polys| basis_over(polys, generators, vars))
}

/// A `tdeg` basis in `kept` of the members of an ideal that are free of `dropped`.
pub fn eliminate(
    generators: &[Poly],
    dropped: &[Var],
    kept: &[Var],
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let mut found =
        basis(generators, &[dropped, kept].concat(), Order::Lexdeg(dropped.len()), ctx)?;
    found.retain(|f| f.degree_in(dropped) == 0);
    Ok(found)
}

/// The number of distinct zeros of polynomials that have finitely many, proved. By Seidenberg's
/// lemma, a square-free polynomial in each variable makes their ideal radical.
pub fn count_distinct_zeros(generators: &[Poly], vars: &[Var], ctx: &Context) -> Result<usize> {
    let proved = |polys: &[Poly], vars: &[Var], order| basis(polys, vars, order, &ctx.proving());
    let (mut polys, mut rotated) = (generators.to_vec(), vars.to_vec());
    for var in vars {
        rotated.rotate_left(1);
        polys = proved(&polys, &rotated, Order::Plex)?;
        polys.push(cofactors(&polys[0], &polys[0].derivative(var), ctx)?.left);
    }
    count_zeros(&proved(&polys, vars, Order::Tdeg)?, vars, Order::Tdeg, ctx)
}

/// A basis that eliminates is far harder to find directly than one by degree, so it starts from that.
fn basis_over<R: Exact>(
    polys: PolyRing<R>,
    generators: &[Poly],
    vars: &[Var],
) -> Result<Vec<Poly>> {
    let PolyRing { order, ctx, .. } = polys;
    let given = polys.import(generators, vars);
    if (0..given.len()).all(|i| given[..i].iter().all(|g| g.lead().is_coprime_to(given[i].lead())))
    {
        return polys.export(&polys.interreduce(given)?, vars);
    }
    let max_bits = |polys: &[Poly]| match Poly::parameters(polys, vars).is_empty() {
        true => MAX_GROWTH + 4 * polys.iter().map(Poly::height).max().unwrap_or(0),
        false => u64::MAX,
    };
    let by_degree = PolyRing { order: Order::Tdeg, ..polys };
    let basis =
        match by_degree.buchberger(by_degree.import(generators, vars), max_bits(generators))? {
            Some(graded) => polys.export(&graded, vars)?,
            None => lifted::basis(generators, vars, Order::Tdeg, ctx)?,
        };
    if order == Order::Tdeg {
        return Ok(basis);
    }
    let [graded, resorted] = [by_degree, polys].map(|polys| polys.import(&basis, vars));
    if resorted.iter().zip(&graded).all(|(f, g)| f.lead() == g.lead()) {
        return polys.export(&polys.interreduce(resorted)?, vars);
    }
    if order == Order::Plex
        && staircase(&graded, vars.len(), MAX_QUOTIENT).is_some()
        && Poly::parameters(&basis, vars).len() <= MAX_PARAMETERS
    {
        return lifted::change_order(&basis, vars, ctx);
    }
    match polys.buchberger_on_forms(&resorted, max_bits(&basis))? {
        Some(found) => polys.export(&found, vars),
        None => lifted::basis(&basis, vars, order, ctx),
    }
}
