//! Greatest common divisors.

use super::Poly;
use crate::base::{Context, Result};

/// The gcd over Q, made primitive; zero only if both are.
pub fn gcd(a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
    if a.is_zero() || b.is_zero() {
        return Ok((a + b).primitive());
    }
    let Some(var) = a.vars().iter().find(|var| b.contains(var)) else { return Ok(Poly::one()) };
    // A primitive remainder sequence in one shared variable.
    let main = std::slice::from_ref(var);
    let content = gcd(&a.content_in(main, ctx)?, &b.content_in(main, ctx)?, ctx)?;
    let (mut a, mut b) = (a.primitive_in(main, ctx)?, b.primitive_in(main, ctx)?);
    while !b.is_zero() {
        while !a.is_zero() && a.degree(var) >= b.degree(var) {
            let top = a
                .leading_coefficient(var)
                .mul(&Poly::monomial(main, &[a.degree(var) - b.degree(var)]), ctx)?;
            a = &a.mul(&b.leading_coefficient(var), ctx)? - &top.mul(&b, ctx)?;
        }
        (a, b) = (b, a.primitive_in(main, ctx)?);
    }
    a.mul(&content, ctx)
}

/// The primitive gcd of many polynomials; zero if there are none.
pub fn gcd_all<'a>(polys: impl IntoIterator<Item = &'a Poly>, ctx: &Context) -> Result<Poly> {
    let mut polys: Vec<&Poly> = polys.into_iter().collect();
    polys.sort_by_key(|p| p.term_count());
    polys.into_iter().try_fold(Poly::zero(), |common, p| {
        if common.is_one() { Ok(common) } else { gcd(&common, p, ctx) }
    })
}

/// The lcm over Q, made primitive.
pub fn lcm(a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
    if a.is_zero() || b.is_zero() {
        return Ok(Poly::zero());
    }
    Ok(a.exact_div(&gcd(a, b, ctx)?, ctx)?.mul(b, ctx)?.primitive())
}
