//! Algorithm PRSC: the proper reparametrization of a curve in `t`, over the field of all other names.

use std::collections::BTreeMap;
use std::slice;

use num_rational::BigRational;

use crate::base::{Context, Error, Result};
use crate::geometry::degree::degree_in_one_variable;
use crate::geometry::map::{Parametrization, Quantity, Reparametrization, Step, factored};
use crate::geometry::reparametrize::luroth::{self, fiber_equations, simplest_quotient};
use crate::poly::{Poly, RatFun, Var, factor, gcd_all, resultant};

/// The steps are shown as printed up to this degree in the variable, this one in all the names, and
/// so many terms in a numerator or a denominator.
const MAX_SHOWN_DEGREE: u32 = 16;
const MAX_SHOWN_TOTAL_DEGREE: u32 = 20;
const MAX_SHOWN_TERMS: usize = 20;

/// `P = Q(R)` in the variable number `k`, with `Q` proper in it; `None` if `P` is so already. The
/// caller verifies the result.
///
/// A reader of small input is shown the steps as printed. Otherwise [`luroth`] finds the same `R`
/// and `Q` with neither the gcd in two variables nor the resultants.
pub fn decompose(
    p: &Parametrization,
    k: usize,
    ctx: &Context,
) -> Result<Option<Reparametrization>> {
    // Step 3 comes first, as a count modulo primes gives the degree of S.
    match degree_in_one_variable(p, k, ctx)? {
        1 => Ok(None),
        _ if ctx.is_recording() && is_short(p, &p.vars()[k]) => {
            as_printed(p, &p.vars()[k], ctx).map(Some)
        }
        degree => luroth::decompose(p, &p.vars()[k], degree, ctx).map(Some),
    }
}

fn is_short(p: &Parametrization, t: &Var) -> bool {
    p.parts().all(|part| {
        part.degree(t) <= MAX_SHOWN_DEGREE
            && part.degree_in_unknowns() <= MAX_SHOWN_TOTAL_DEGREE
            && part.term_count() <= MAX_SHOWN_TERMS
    })
}

/// The name of a second value of `t`: the papers' `s` for `t` and `s1` for `t1`, or else `h`.
pub fn second_variable(p: &Parametrization, t: &Var) -> Var {
    let (taken, index) = (p.names(), t.name().strip_prefix('t'));
    let usual = index
        .filter(|index| index.chars().all(|c| c.is_ascii_digit()))
        .map(|index| format!("s{index}"));
    let free = usual.filter(|name| Var::fresh(name, &taken).name() == name);
    Var::fresh(free.as_deref().unwrap_or("h"), &taken)
}

fn as_printed(p: &Parametrization, t: &Var, ctx: &Context) -> Result<Reparametrization> {
    let s = second_variable(p, t);
    // Step 1: the polynomials H_j.
    let equations = fiber_equations(p, t, &Poly::from(&s), ctx)?;
    // Step 2: their gcd S.
    let common = gcd_all(&equations, ctx)?.primitive_in(slice::from_ref(t), ctx)?;
    let shown = equations.iter().map(|f| factored(f, ctx)).collect::<Result<Vec<_>>>()?;
    let step = || {
        Step::new(format!("For each component p_i/q_i of P, H_i = p_i({t}) q_i({s}) - q_i({t}) p_i({s}) vanishes where it has the same value at {t} and at {s}. They are shown up to a constant, and S is their gcd in {t}."))
            .with_each("H", shown)
    };
    from_gcd(p, t, &s, &common, step, ctx)
}

/// Steps 4 to 6: `R` and `Q` from the gcd `S(t, s)` of the fibre's equations. `source` is the step
/// that shows those.
pub fn from_gcd(
    p: &Parametrization,
    t: &Var,
    s: &Var,
    common: &Poly,
    source: impl FnOnce() -> Step,
    ctx: &Context,
) -> Result<Reparametrization> {
    let (x, degree) = (Var::fresh("x", &p.names()), common.degree(t));
    // Step 4: a quotient of two coefficients of S.
    let r = simplest_quotient(common.coefficients(s).into_values().collect(), t, ctx)?;
    let (mut q, mut powers) = (Vec::new(), Vec::new());
    for f in p.components() {
        // Step 5: L_i is a power of a linear polynomial, so its two top coefficients give its root.
        let power = resultant(&f.level(&x, ctx)?, &r.level(s, ctx)?, t, ctx)?;
        let leading =
            power.coefficient(&x, degree).scaled(&BigRational::from_integer(degree.into()));
        let root = RatFun::new(-&power.coefficient(&x, degree - 1), leading, ctx)?;
        powers.push(Quantity::Product(vec![(root.level(&x, ctx)?.primitive(), degree)]));
        // Step 6.
        q.push(root.renamed(slice::from_ref(s), slice::from_ref(t)));
    }
    let found = luroth::in_one_variable(p, t, r.clone(), q);
    if ctx.is_recording() {
        let factors = Vec::from_iter(factor(common, ctx)?.factors.into_iter().map(|f| f.base));
        // The equations of a generic fibre have no repeated root.
        let coefficients = Poly::product(&factors, ctx)?.coefficients(s);
        let mut step =
            source().with("S", Quantity::Product(factors.into_iter().map(|f| (f, 1)).collect()));
        step.text += &format!(
            " S has degree {degree} in {t}. So as a curve in {t}, P has map degree {degree}."
        );
        ctx.record(|| step);
        let (quotient, labels) = (
            quotient_of(&coefficients, &r, t, ctx)?,
            coefficients.keys().map(|j| format!("C_{j}")),
        );
        ctx.record(|| {
            Step::new(format!("C_i is the coefficient of {s}^i in S. Any quotient of two of them that is not constant takes one value on each fibre. R puts the simplest for {t}, which is {quotient}."))
                .with_named(labels, coefficients.values())
                .with("R", found.inner())
        });
        ctx.record(|| {
            Step::new(format!("Clear the denominators in {x} = component i of P, and in {s} = that quotient. Up to a factor without {x}, their resultant in {t} is L_i, a power of a polynomial that is linear in {x}. Its root, with {t} for {s}, is component i of Q, and P = Q(R)."))
                .with_each("L", powers)
                .with("Q", found.q.components())
        });
    }
    Ok(found)
}

/// Which of the `coefficients` `C_j` make up `r`, in words.
fn quotient_of(
    coefficients: &BTreeMap<u32, Poly>,
    r: &RatFun,
    t: &Var,
    ctx: &Context,
) -> Result<String> {
    let mut scaled = None;
    for (i, above) in coefficients {
        for (j, below) in coefficients {
            match RatFun::new(above.clone(), below.clone(), ctx)?.div(r, ctx)? {
                ratio if ratio == 1.into() => return Ok(format!("C_{i}/C_{j}")),
                ratio if ratio == (-1).into() => return Ok(format!("-C_{i}/C_{j}")),
                ratio if !ratio.contains(t) => {
                    scaled.get_or_insert(format!("C_{i}/C_{j} without its factor {ratio}"));
                }
                _ => {}
            }
        }
    }
    scaled.ok_or_else(|| Error::internal("R is no quotient of two coefficients"))
}
