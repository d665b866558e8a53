//! Greatest common divisors.
//!
//! One image in each variable bounds the gcd's degree in it, which proves most pairs coprime. For
//! the others, the gcd is interpolated from modular images, densely or sparsely, and verified by
//! division.

mod cofactors;
mod modular;
mod sparse;

pub use cofactors::Cofactors;

use super::images::gcd_degrees;
use super::support::Deflation;
use super::{Poly, Var, newton, size, translates};
use crate::base::{Context, Error, Result};
use crate::modular::DegreeBounds;

/// The [normalized](Poly::normalized) gcd; zero only if both are.
pub fn gcd(a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
    Ok(cofactors(a, b, ctx)?.gcd)
}

/// The gcd with both cofactors, which cost nothing more. All are zero if both polynomials are.
pub fn cofactors(a: &Poly, b: &Poly, ctx: &Context) -> Result<Cofactors> {
    if a.is_zero() || b.is_zero() || a.terms == b.terms {
        let gcd = if a.is_zero() { b } else { a }.primitive();
        let found =
            Cofactors { gcd, left: a.content().clone().into(), right: b.content().clone().into() };
        return if found.gcd.is_algebraic() { found.with_normal_gcd(ctx) } else { Ok(found) };
    }
    if a.is_algebraic() || b.is_algebraic() {
        return super::extension::gcd::cofactors(a, b, ctx);
    }
    if !a.vars().iter().any(|var| b.contains(var)) {
        return Ok(Cofactors::coprime(a, b));
    }
    let vars = a.terms.vars_with(&b.terms);
    let lows = |p: &Poly| -> Vec<u32> {
        if p.order() == 0 {
            vec![0; vars.len()]
        } else {
            p.degree_ranges(&vars).iter().map(|s| s.low).collect()
        }
    };
    let (low_a, low_b) = (lows(a), lows(b));
    if low_a.iter().chain(&low_b).all(|&low| low == 0) {
        return without_monomials(a, b, &vars, ctx);
    }
    let shared: Vec<u32> = low_a.iter().zip(&low_b).map(|(a, b)| *a.min(b)).collect();
    let monomial = Poly::monomial(&vars, &shared);
    let rest = if a.term_count() == 1 || b.term_count() == 1 {
        None
    } else {
        Some(cofactors(&a.lowered(&vars, &low_a), &b.lowered(&vars, &low_b), ctx)?)
    };
    let Some(rest) = rest.filter(|rest| !rest.gcd.is_one()) else {
        let (left, right) = (a.lowered(&vars, &shared), b.lowered(&vars, &shared));
        return Ok(Cofactors { gcd: monomial, left, right });
    };
    let own = |low: &[u32]| Poly::monomial(&vars, low).lowered(&vars, &shared);
    Ok(Cofactors {
        gcd: rest.gcd.mul(&monomial, ctx)?,
        left: rest.left.mul(&own(&low_a), ctx)?,
        right: rest.right.mul(&own(&low_b), ctx)?,
    })
}

/// The gcd of two polynomials in `vars` that no variable divides.
fn without_monomials(a: &Poly, b: &Poly, vars: &[Var], ctx: &Context) -> Result<Cofactors> {
    if let Some(deflation) = Deflation::common(&[a, b], vars) {
        let small = cofactors(&deflation.deflate(a), &deflation.deflate(b), ctx)?;
        if small.gcd.is_one() {
            return Ok(Cofactors::coprime(a, b));
        }
        let [gcd, left, right] =
            [&small.gcd, &small.left, &small.right].map(|p| deflation.inflate(p));
        return Ok(Cofactors::normalized(&gcd, &left, &right));
    }
    if a.is_form() && b.is_form() {
        return of_forms(a, b, &vars[vars.len() - 1], ctx);
    }
    if newton::proves_coprime(a, b, vars, ctx)? {
        return Ok(Cofactors::coprime(a, b));
    }
    if let Some(found) = by_parts(a, b, ctx)? {
        return Ok(found);
    }
    let mut rng = ctx.rng(&(a, b));
    ctx.check()?;
    // At high degrees an image in each variable would cost more than the whole sparse gcd.
    if vars.len() > 1 && newton::is_thin(a) && newton::is_thin(b) {
        let unshared = vars.iter().filter(|var| !a.contains(var) || !b.contains(var));
        let unshared: Vec<Var> = unshared.cloned().collect();
        if !unshared.is_empty() {
            return free_of(&unshared, a, b, ctx);
        }
        match sparse::cofactors(a, b, vars, &mut rng, ctx) {
            Err(Error::Limit(_)) => {}
            outcome => return outcome,
        }
    }
    // In one variable, the image that gives the bound would only be computed again.
    let [low, high] = [u32::min, u32::max].map(|end| end(a.total_degree(), b.total_degree()));
    // The limits are estimates of where that quadratic gcd outweighs the rest.
    if vars.len() == 1 && low > 500 && high / low < 4 {
        let bounds = DegreeBounds { partial: vec![low.into()], total: low.into() };
        return modular::primitive_gcd(a, b, vars, 0, &bounds, &mut rng, ctx);
    }
    let Some(bounds) = gcd_degrees(a, b, vars, &mut rng, ctx)? else {
        return Ok(Cofactors::coprime(a, b));
    };
    let meets_bounds = |p: &Poly| {
        u64::from(p.total_degree()) <= bounds.total
            && p.degree_ranges(vars)
                .iter()
                .map(|range| u64::from(range.high))
                .eq(bounds.partial.iter().copied())
    };
    for candidate in [a, b].into_iter().filter(|p| meets_bounds(p)) {
        if let Some(found) = Cofactors::checked(candidate.primitive(), a, b, ctx)? {
            return Ok(found);
        }
    }
    let absent: Vec<Var> = vars
        .iter()
        .zip(&bounds.partial)
        .filter(|&(_, &d)| d == 0)
        .map(|(var, _)| var.clone())
        .collect();
    if !absent.is_empty() {
        return free_of(&absent, a, b, ctx);
    }
    if vars.len() > 1 && is_sparse(a, b, &bounds) {
        return sparse::cofactors(a, b, vars, &mut rng, ctx);
    }
    let main = modular::main_variable(a, b, vars, &bounds);
    let part = modular::primitive_gcd(a, b, vars, main, &bounds, &mut rng, ctx)?;
    if meets_bounds(&part.gcd) {
        return Ok(part);
    }
    let content = free_of(&vars[main..=main], &part.left, &part.right, ctx)?;
    Ok(Cofactors { gcd: part.gcd.mul(&content.gcd, ctx)?, ..content })
}

/// The gcd of very sparse polynomials, if one is visibly a product or divides the other.
fn by_parts(a: &Poly, b: &Poly, ctx: &Context) -> Result<Option<Cofactors>> {
    if !translates::is_scattered(a) || !translates::is_scattered(b) {
        return Ok(None);
    }
    let (short, long) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
    let found = if let Some([first, second]) = translates::split(short, ctx)? {
        let one = cofactors(&first, long, ctx)?;
        let two = cofactors(&second, &one.right, ctx)?;
        let (gcd, left) = (one.gcd.mul(&two.gcd, ctx)?, one.left.mul(&two.left, ctx)?);
        Cofactors { gcd, left, right: two.right }
    } else if let Some(right) = translates::try_divide(long, &short.primitive(), ctx)? {
        Cofactors { gcd: short.primitive(), left: short.content().clone().into(), right }
    } else {
        return Ok(None);
    };
    Ok(Some(if std::ptr::eq(short, a) { found } else { found.swapped() }))
}

/// Whether the gcd is likely to have few of the monomials that its degrees allow. The figures are
/// estimates: the sparse route takes about three images for a term and has roots to find, and the
/// dense one takes an image for each monomial.
fn is_sparse(a: &Poly, b: &Poly, bounds: &DegreeBounds) -> bool {
    let (shorter, room) =
        (if a.term_count() <= b.term_count() { a } else { b }, bounds.monomials());
    let terms = shorter.term_count() as f64;
    room > 4.0 * terms + 200.0
        || room > 200.0 && bounds.partial.len() > 2 && size::monomials(shorter, 1) > 10.0 * terms
}

/// The gcd of two forms that `var` does not divide, from that with 1 for it.
fn of_forms(a: &Poly, b: &Poly, var: &Var, ctx: &Context) -> Result<Cofactors> {
    let affine = cofactors(&a.dehomogenized(var), &b.dehomogenized(var), ctx)?;
    if affine.gcd.is_one() {
        return Ok(Cofactors::coprime(a, b));
    }
    let [gcd, left, right] =
        [affine.gcd, affine.left, affine.right].map(|p| p.to_form(var, p.total_degree()));
    Ok(Cofactors::normalized(&gcd, &left, &right))
}

/// The greatest common divisor in which none of `vars` occurs.
fn free_of(vars: &[Var], a: &Poly, b: &Poly, ctx: &Context) -> Result<Cofactors> {
    let (left, right) = (a.coefficients_in(vars), b.coefficients_in(vars));
    let gcd = gcd_all(left.values().chain(right.values()), ctx)?;
    Ok(Cofactors { left: a.exact_div(&gcd, ctx)?, right: b.exact_div(&gcd, ctx)?, gcd })
}

/// The normalized gcd of many polynomials; zero if there are none.
pub fn gcd_all<'a>(polys: impl IntoIterator<Item = &'a Poly>, ctx: &Context) -> Result<Poly> {
    let mut polys: Vec<&Poly> = polys.into_iter().collect();
    polys.sort_by_key(|p| (p.term_count(), p.total_degree()));
    polys.into_iter().try_fold(Poly::zero(), |common, p| {
        if common.is_one() { Ok(common) } else { gcd(&common, p, ctx) }
    })
}

/// The normalized lcm.
pub fn lcm(a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
    cofactors(a, b, ctx)?.left.mul(b, ctx)?.normalized(ctx)
}

#[cfg(test)]
mod tests;
