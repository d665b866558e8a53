//! Algorithm PRSC: the proper reparametrization of a curve in `t`, over the field of all other names.

use std::slice;

use num_rational::BigRational;

use crate::base::{Context, Result};
use crate::geometry::degree::degree_in_one_variable;
use crate::geometry::reparametrize::luroth::{
    self, Decomposition, fiber_equations, simplest_quotient,
};
use crate::geometry::{Parametrization, Quantity, Step};
use crate::poly::{Poly, RatFun, Var, gcd_all, resultant};

/// `P = Q(R)` in the variable number `k`, with `Q` proper in it; `None` if `P` is so already. The
/// caller verifies the result.
///
/// A reader of small input is shown the steps as printed. Otherwise [`luroth`] finds the same `R`
/// and `Q` with neither the gcd in two variables nor the resultants.
pub fn decompose(p: &Parametrization, k: usize, ctx: &Context) -> Result<Option<Decomposition>> {
    // Step 3 comes first, as a count modulo primes gives the degree of S.
    match degree_in_one_variable(p, k, ctx)? {
        1 => Ok(None),
        _ if ctx.is_recording() && p.is_small() => as_printed(p, &p.vars()[k], ctx).map(Some),
        degree => luroth::decompose(p, &p.vars()[k], degree, ctx).map(Some),
    }
}

fn as_printed(p: &Parametrization, t: &Var, ctx: &Context) -> Result<Decomposition> {
    let s = Var::fresh("h", &p.names());
    // Step 1: the polynomials H_j.
    let equations = fiber_equations(p, t, &Poly::from(&s), ctx)?;
    // Step 2: their gcd S.
    let common = gcd_all(&equations, ctx)?.primitive_in(slice::from_ref(t), ctx)?;
    let degree = common.degree(t);
    ctx.record(|| {
        Step::new(format!("For each component p_i/q_i, G_i = p_i({t}) q_i({s}) - q_i({t}) p_i({s}) vanishes where it has the same value at {t} and at {s}. Their gcd S has degree {degree} in {t}, which is the map degree in {t}."))
            .with_each("G", &equations)
            .with("S", &common)
    });
    from_gcd(p, t, &s, &common, ctx)
}

/// Steps 4 to 6: `R` and `Q` from the gcd `S(t, s)` of the fibre's equations.
pub fn from_gcd(
    p: &Parametrization,
    t: &Var,
    s: &Var,
    common: &Poly,
    ctx: &Context,
) -> Result<Decomposition> {
    let (x, degree) = (Var::fresh("x", &p.names()), common.degree(t));
    // Step 4: a quotient of two coefficients of S.
    let r = simplest_quotient(common.coefficients(s).into_values().collect(), t, ctx)?;
    ctx.record(|| Step::new(format!("Any non-constant quotient of two coefficients of S in {s} takes one value on each fibre. Take the simplest.")).with("R", &r));
    let mut step = Step::new(format!(
        "The resultant L_i of q_i {x} - p_i and the numerator of {s} - R, with respect to {t}, is a power of a polynomial that is linear in {x}. Solving it for {x} gives a component of Q."
    ));
    let mut q = Vec::new();
    for (f, i) in p.components().iter().zip(1..) {
        // Step 5: L_i is a power of a linear polynomial, so its two top coefficients give its root.
        let power = resultant(&f.level(&x, ctx)?, &r.level(s, ctx)?, t, ctx)?;
        let leading =
            power.coefficient(&x, degree).scaled(&BigRational::from_integer(degree.into()));
        let root = RatFun::new(-&power.coefficient(&x, degree - 1), leading, ctx)?;
        step = step.with(
            format!("L_{i}"),
            Quantity::Product(vec![(root.level(&x, ctx)?.primitive(), degree)]),
        );
        q.push(root.renamed(slice::from_ref(s), slice::from_ref(t)));
    }
    // Step 6.
    ctx.record(|| step.with("Q", &q[..]));
    Ok(Decomposition { q, r })
}
