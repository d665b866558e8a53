//! The resultant by pseudo-remainders, for sparse polynomials.

use std::collections::BTreeMap;

use num_rational::BigRational;

use crate::base::{Context, Result, limits};
use crate::poly::{Poly, Var};

/// The subresultant remainder sequence of Collins and Brown, whose divisions are all exact.
pub(super) fn resultant(polys: &[Poly; 2], var: &Var, ctx: &Context) -> Result<Poly> {
    let [mut a, mut b] = polys.each_ref().map(|p| p.coefficients(var));
    let mut negative = false;
    if degree(&a) < degree(&b) {
        std::mem::swap(&mut a, &mut b);
        negative = degree(&a) & degree(&b) & 1 == 1;
    }
    let (mut g, mut h) = (Poly::one(), Poly::one());
    while degree(&b) > 0 {
        let drop = degree(&a) - degree(&b);
        negative ^= degree(&a) & degree(&b) & 1 == 1;
        let divisor = g.mul(&h.pow(drop, ctx)?, ctx)?;
        let mut rest = pseudo_remainder(a, &b, ctx)?;
        for c in rest.values_mut() {
            *c = c.exact_div(&divisor, ctx)?;
        }
        (a, b) = (b, rest);
        g = leading(&a);
        if degree(&b) > 0 || degree(&a) > 1 {
            h = power_quotient(&g, &h, drop, ctx)?;
        }
    }
    let result = power_quotient(&leading(&b), &h, degree(&a), ctx)?;
    Ok(result.scaled(&BigRational::from_integer(if negative { -1 } else { 1 }.into())))
}

impl Poly {
    /// The remainder by `divisor` in `var`, times the power of the divisor's leading coefficient
    /// that the difference of the degrees calls for.
    pub fn pseudo_remainder(&self, divisor: &Self, var: &Var, ctx: &Context) -> Result<Self> {
        if self.degree(var) < divisor.degree(var) {
            return Ok(self.clone());
        }
        let rest = pseudo_remainder(self.coefficients(var), &divisor.coefficients(var), ctx)?;
        Self::with_coefficients(var, rest.iter().map(|(&k, c)| (k, c)), ctx)
    }
}

/// The non-zero coefficients of a polynomial in one variable.
type Coefficients = BTreeMap<u32, Poly>;

fn degree(p: &Coefficients) -> u32 {
    p.keys().next_back().copied().unwrap_or(0)
}

fn leading(p: &Coefficients) -> Poly {
    p.values().next_back().cloned().unwrap_or_else(Poly::zero)
}

/// `g^n / h^(n-1)`. Every partial result is a polynomial too (Lazard).
fn power_quotient(g: &Poly, h: &Poly, n: u32, ctx: &Context) -> Result<Poly> {
    match n {
        0 => Ok(h.clone()),
        1 => Ok(g.clone()),
        _ if n % 2 == 1 => power_quotient(g, h, n - 1, ctx)?.mul(g, ctx)?.exact_div(h, ctx),
        _ => power_quotient(g, h, n / 2, ctx)?.pow(2, ctx)?.exact_div(h, ctx),
    }
}

/// The remainder of `lc(b)^(deg a - deg b + 1) a` by `b`.
fn pseudo_remainder(mut a: Coefficients, b: &Coefficients, ctx: &Context) -> Result<Coefficients> {
    let (n, lead) = (degree(b), leading(b));
    let mut steps = degree(&a) - n + 1;
    limits::check_bytes("the resultant", 256.0 * f64::from(steps / n))?;
    let scale = |a: &mut Coefficients, factor: &Poly| {
        a.values_mut().try_for_each(|c| c.mul(factor, ctx).map(|product| *c = product))
    };
    while let Some(top) = a.last_entry().filter(|top| *top.key() >= n) {
        ctx.check()?;
        let (exponent, top) = top.remove_entry();
        if !lead.is_one() {
            scale(&mut a, &lead)?;
        }
        for (e, c) in b.range(..n) {
            let place = e + exponent - n;
            let c = &a.remove(&place).unwrap_or_else(Poly::zero) - &c.mul(&top, ctx)?;
            if !c.is_zero() {
                a.insert(place, c);
            }
        }
        steps -= 1;
    }
    scale(&mut a, &lead.pow(steps, ctx)?)?;
    Ok(a)
}
