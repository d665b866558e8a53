//! Gröbner bases over Q. Names outside the order are parameters, in the field of coefficients.

mod buchberger;
mod interpolation;
mod polynomial;
mod quotient;
mod ring;
#[cfg(test)]
mod tests;

pub use interpolation::{Residues, Sample, lift_polys};
pub use polynomial::Order;
pub use quotient::{Quotient, distinct_roots};

use crate::base::{Context, Error, Result};
use crate::poly::{Poly, RatFun, Var};
use buchberger::{buchberger, interreduce};
use polynomial::Polynomial;
use ring::{Exact, Integers, Polynomials};

/// The order is changed by linear algebra in quotients up to this dimension,
const MAX_QUOTIENT: usize = 1500;
/// and with up to this many parameters, since the interpolation in them is dense.
const MAX_PARAMETERS: usize = 2;

/// The reduced Gröbner basis, by ascending leading monomials. The first of `vars` is the greatest.
/// Each member is primitive, with a positive leading coefficient.
pub fn basis(generators: &[Poly], vars: &[Var], order: Order, ctx: &Context) -> Result<Vec<Poly>> {
    if parameters(generators, vars).is_empty() {
        basis_over(&Integers, generators, vars, order, ctx)
    } else {
        basis_over(&Polynomials, generators, vars, order, ctx)
    }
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

/// The remainder of `f` on division by `divisors`. It is canonical if they are a Gröbner basis.
pub fn normal_form(
    f: &Poly,
    divisors: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<RatFun> {
    if parameters(divisors.iter().chain([f]), vars).is_empty() {
        remainder_over(&Integers, f, divisors, vars, order, ctx)
    } else {
        remainder_over(&Polynomials, f, divisors, vars, order, ctx)
    }
}

/// The names in `polys` other than `vars`, sorted.
pub fn parameters<'a>(polys: impl IntoIterator<Item = &'a Poly>, vars: &[Var]) -> Vec<Var> {
    Var::union(polys.into_iter().flat_map(Poly::vars).filter(|name| !vars.contains(name)))
}

fn import_all<R: Exact>(
    ring: &R,
    polys: &[Poly],
    vars: &[Var],
    order: Order,
) -> Vec<Polynomial<R::Element>> {
    polys.iter().filter(|f| !f.is_zero()).map(|f| ring.import(f, vars, order)).collect()
}

fn remainder_over<R: Exact>(
    ring: &R,
    f: &Poly,
    divisors: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<RatFun> {
    let divisors = import_all(ring, divisors, vars, order);
    let divisors: Vec<_> = divisors.iter().collect();
    let found = ring.import(f, vars, order).remainder(&divisors, ring, ctx)?;
    let numerator = ring.export(&found.multiple, vars, ctx)?.scaled(f.content());
    RatFun::new(numerator, found.scale.into(), ctx)
}

/// A basis that eliminates is far harder to find directly than one by degree, so it starts from that.
fn basis_over<R: Exact>(
    ring: &R,
    generators: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let export = |basis: &[Polynomial<R::Element>]| -> Result<Vec<Poly>> {
        basis.iter().map(|f| ring.export(f, vars, ctx)).collect()
    };
    let given = import_all(ring, generators, vars, order);
    if (0..given.len()).all(|i| given[..i].iter().all(|g| g.lead().is_coprime_to(given[i].lead())))
    {
        return export(&interreduce(given, ring, ctx)?);
    }
    let graded = buchberger(import_all(ring, generators, vars, Order::Tdeg), ring, ctx)?;
    let polys = export(&graded)?;
    if order == Order::Tdeg {
        return Ok(polys);
    }
    let resorted = import_all(ring, &polys, vars, order);
    if resorted.iter().zip(&graded).all(|(f, g)| f.lead() == g.lead()) {
        return export(&interreduce(resorted, ring, ctx)?);
    }
    let leads: Vec<_> = graded.iter().map(Polynomial::lead).collect();
    if order == Order::Plex
        && let Some(staircase) = quotient::staircase(&leads, vars.len(), MAX_QUOTIENT)
        && parameters(&polys, vars).len() <= MAX_PARAMETERS
    {
        return change_order(&polys, staircase.len(), vars, ctx);
    }
    // Homogeneous generators keep the degrees of the intermediate polynomials down.
    let homogeneous = resorted.iter().map(Polynomial::homogenized).collect();
    let found = buchberger(homogeneous, ring, ctx)?;
    export(&interreduce(found.iter().map(Polynomial::dehomogenized).collect(), ring, ctx)?)
}

/// The lexicographic basis from a `tdeg` one with a quotient of finite dimension, modulo primes.
///
/// The result is proved: its members lie in the ideal, and their leading monomials leave a
/// staircase of the right size.
fn change_order(
    graded: &[Poly],
    dimension: usize,
    vars: &[Var],
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let names = parameters(graded, vars);
    let basis = lift_polys(
        "changing the order of a basis",
        vars,
        &names,
        &mut ctx.rng(graded),
        ctx,
        |sample, _| {
            let Some(quotient) = Quotient::new(graded, vars, sample, ctx)? else { return Ok(None) };
            (quotient.dimension() == dimension)
                .then(|| quotient.lexicographic_basis(ctx))
                .transpose()
        },
    )?;
    if !contains_all(graded, &basis, vars, Order::Tdeg, ctx)? {
        return Err(Error::internal("a lexicographic basis failed its check"));
    }
    Ok(basis)
}

/// Whether each of `members` reduces to zero by `basis`.
pub fn contains_all(
    basis: &[Poly],
    members: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<bool> {
    for member in members {
        if !normal_form(member, basis, vars, order, ctx)?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}
