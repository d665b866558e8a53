//! Gröbner bases over Q. Names outside the order are parameters, in the field of coefficients.

mod buchberger;
mod interpolation;
mod polynomial;
mod quotient;
mod ring;
mod sample;
#[cfg(test)]
mod tests;

pub use interpolation::lift_polys;
pub use polynomial::Order;
pub use quotient::{Quotient, distinct_roots, ideal_of_points};
pub use sample::{Residues, Sample};

use crate::base::{Context, Result, Rng};
use crate::poly::{Poly, RatFun, Var};
use buchberger::{bounded_buchberger, buchberger, interreduce};
use polynomial::Polynomial;
use ring::{Exact, Integers, Polynomials, Ring};

/// The order is changed by linear algebra in quotients up to this dimension,
const MAX_QUOTIENT: usize = 1500;
/// and with up to this many parameters, since the interpolation in them is dense.
const MAX_PARAMETERS: usize = 2;
/// Once integers have grown by this many bits, the work goes on modulo primes.
const MAX_GROWTH: u64 = 600;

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

/// The multiple of `f` whose leading coefficient in `plex(vars)` starts with a positive term.
pub fn with_positive_lead(f: &Poly, vars: &[Var]) -> Poly {
    let lead = vars.iter().fold(f.clone(), |lead, var| lead.leading_coefficient(var));
    f.scaled(&num_traits::signum(lead.content().clone()))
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
    let max_bits =
        |polys: &[Poly]| MAX_GROWTH + 4 * polys.iter().map(Poly::height).max().unwrap_or(0);
    let by_degree = import_all(ring, generators, vars, Order::Tdeg);
    let polys = match bounded_buchberger(by_degree, ring, max_bits(generators), ctx)? {
        Some(graded) => export(&graded)?,
        None => modular_basis(generators, vars, Order::Tdeg, ctx)?,
    };
    if order == Order::Tdeg {
        return Ok(polys);
    }
    let [graded, resorted] =
        [Order::Tdeg, order].map(|order| import_all(ring, &polys, vars, order));
    if resorted.iter().zip(&graded).all(|(f, g)| f.lead() == g.lead()) {
        return export(&interreduce(resorted, ring, ctx)?);
    }
    let leads: Vec<_> = graded.iter().map(Polynomial::lead).collect();
    if order == Order::Plex
        && quotient::staircase(&leads, vars.len(), MAX_QUOTIENT).is_some()
        && parameters(&polys, vars).len() <= MAX_PARAMETERS
    {
        return change_order(&polys, vars, ctx);
    }
    match by_homogenizing(&resorted, ring, max_bits(&polys), ctx)? {
        Some(found) => export(&found),
        None => modular_basis(&polys, vars, order, ctx),
    }
}

/// The lexicographic basis from a `tdeg` one with a quotient of finite dimension, modulo primes.
fn change_order(graded: &[Poly], vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    let image = |sample: &Sample, _: &mut Rng| {
        let quotient = Quotient::from_basis(graded, vars, Order::Tdeg, sample, ctx)?;
        quotient.map(|quotient| quotient.lexicographic_basis(ctx)).transpose()
    };
    let (names, mut rng) = (parameters(graded, vars), ctx.rng(graded));
    let basis = lift_polys("changing the order of a basis", vars, &names, &mut rng, ctx, image)?;
    Ok(basis.iter().map(|f| with_positive_lead(f, vars)).collect())
}

/// Buchberger's algorithm modulo primes, which escapes the growth of intermediate coefficients. The
/// result agrees with the basis modulo one more prime.
fn modular_basis(
    generators: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let image = |sample: &Sample, _: &mut Rng| {
        let Some(images) = sample.images(generators, vars, order) else { return Ok(None) };
        let basis = match order {
            Order::Tdeg => buchberger(images, &sample.field, ctx)?,
            _ => by_homogenizing(&images, &sample.field, u64::MAX, ctx)?.unwrap_or_default(),
        };
        Ok(Some(basis.iter().map(Residues::from).collect()))
    };
    lift_polys("computing a Gröbner basis", vars, &[], &mut ctx.rng(generators), ctx, image)
}

/// Homogeneous generators keep the degrees of the intermediate polynomials down.
fn by_homogenizing<R: Ring>(
    generators: &[Polynomial<R::Element>],
    ring: &R,
    max_bits: u64,
    ctx: &Context,
) -> Result<Option<Vec<Polynomial<R::Element>>>> {
    let homogeneous = generators.iter().map(Polynomial::homogenized).collect();
    let Some(found) = bounded_buchberger(homogeneous, ring, max_bits, ctx)? else {
        return Ok(None);
    };
    interreduce(found.iter().map(Polynomial::dehomogenized).collect(), ring, ctx).map(Some)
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

/// Whether non-zero polynomials are a lexicographic Gröbner basis, by Buchberger's criterion.
pub fn is_basis(polys: &[Poly], vars: &[Var], ctx: &Context) -> Result<bool> {
    let members = import_all(&Polynomials, polys, vars, Order::Plex);
    let divisors: Vec<_> = members.iter().collect();
    for (i, f) in members.iter().enumerate() {
        for g in members[..i].iter().filter(|g| !g.lead().is_coprime_to(f.lead())) {
            if !f
                .s_polynomial(g, &Polynomials, ctx)?
                .remainder(&divisors, &Polynomials, ctx)?
                .multiple
                .is_zero()
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
