//! A fibre as a Gröbner basis, as a polynomial in the first variable, and as a list of points.

use super::Place;
use super::elimination::{factored, record_factored};
use super::system::System;
use crate::base::{Context, Result};
use crate::geometry::{Parametrization, Step};
use crate::groebner::{self, Order, Quotient, Sample};
use crate::modular::Primes;
use crate::poly::{Poly, RatFun, Var, factor, gcd_all};

/// A finite set of values of the variables, at none of which a denominator vanishes.
#[derive(Clone, Debug)]
pub struct Fiber {
    /// The reduced lexicographic Gröbner basis, the first variable being the greatest.
    pub basis: Vec<Poly>,
    /// The number of points with their multiplicities.
    pub length: usize,
    /// The number of distinct points.
    pub count: usize,
    /// The points whose coordinates are rational functions of the other names.
    pub rational_points: Vec<Vec<RatFun>>,
}

/// The fibre of `p` at a place.
pub fn fiber(p: &Parametrization, place: &Place, ctx: &Context) -> Result<Fiber> {
    let (system, vars) = (System::new(p, place, ctx)?, p.vars());
    let basis = system.basis(ctx)?;
    let (length, count) = count_zeros(&basis, vars, ctx)?;
    if ctx.is_recording() {
        let is_derived = p.is_small() && system.derive(&system.coordinate_polynomial(ctx)?, ctx)?;
        explain_basis(&basis, length, vars, is_derived, ctx)?;
    }
    Ok(Fiber { rational_points: rational_points(&basis, vars, ctx)?, basis, length, count })
}

fn explain_basis(
    basis: &[Poly],
    length: usize,
    vars: &[Var],
    is_derived: bool,
    ctx: &Context,
) -> Result<()> {
    let source = match (vars, is_derived) {
        ([_], true) => return Ok(()),
        (_, true) => {
            "The common zeros of S and the G_i are exactly the fibre. B is the lexicographic Gröbner basis of these polynomials."
        }
        (_, false) => {
            "B is the lexicographic Gröbner basis of the common zeros of the G_i at which no denominator vanishes. It is computed modulo primes and lifted to Q."
        }
    };
    ctx.record(|| Step::new(source).with_each("B", basis));
    if let [t1, t2] = vars {
        let step = Step::new(format!(
            "The roots of B_1 are the values of {t2}, and the rest of B gives {t1} at each. The points, with multiplicity, are as many as the monomials that no leading monomial of B divides: {length}."
        ));
        let step = step.with("B_1", factored(&basis[0], ctx)?);
        ctx.record(|| step);
    }
    Ok(())
}

/// The polynomial whose roots are the first variable's values on a fibre, with multiplicity.
pub fn fiber_polynomial(p: &Parametrization, place: &Place, ctx: &Context) -> Result<Poly> {
    let system = System::new(p, place, ctx)?;
    let found = system.coordinate_polynomial(ctx)?;
    if ctx.is_recording() && !(p.is_small() && system.derive(&found, ctx)?) {
        let text = format!(
            "The fibre is the common zeros of the G_i at which no denominator vanishes. S is the characteristic polynomial of {} on the functions on it. It is computed modulo primes and lifted to Q.",
            p.vars()[0]
        );
        record_factored(&text, "S", &found, ctx)?;
    }
    Ok(found)
}

/// The number of zeros of a basis, with and without multiplicity.
fn count_zeros(basis: &[Poly], vars: &[Var], ctx: &Context) -> Result<(usize, usize)> {
    let (parameters, mut rng) = (groebner::parameters(basis, vars), ctx.rng(basis));
    let mut primes = Primes::new(&mut rng, ctx);
    // Points can merge or escape modulo a prime, but they cannot split.
    let mut most = (0, 0);
    for _ in 0..2 {
        let sample = Sample::random(primes.draw()?, &parameters, &mut rng);
        if let Some(quotient) = Quotient::from_basis(basis, vars, Order::Plex, &sample, ctx)? {
            most = most.max((quotient.dimension(), quotient.reduced(ctx)?.dimension()));
        }
    }
    Ok(most)
}

/// The zeros of a lexicographic basis over the field of the other names, from the last variable up.
fn rational_points(basis: &[Poly], vars: &[Var], ctx: &Context) -> Result<Vec<Vec<RatFun>>> {
    let Some((last, earlier)) = vars.split_last() else { return Ok(vec![Vec::new()]) };
    let common = gcd_all(basis.iter().filter(|f| f.degree_in(earlier) == 0), ctx)?;
    let mut points = Vec::new();
    for line in factor(&common, ctx)?
        .factors
        .into_iter()
        .map(|factor| factor.base)
        .filter(|f| f.degree(last) == 1)
    {
        let root = [RatFun::new(-&line.coefficient(last, 0), line.coefficient(last, 1), ctx)?];
        let restrict =
            |f: &Poly| Ok(f.compose(&vars[earlier.len()..], &root, ctx)?.numerator().clone());
        let rest = basis
            .iter()
            .filter(|f| f.degree_in(earlier) > 0)
            .map(restrict)
            .collect::<Result<Vec<_>>>()?;
        points.extend(
            rational_points(&rest, earlier, ctx)?
                .into_iter()
                .map(|start| [&start[..], &root].concat()),
        );
    }
    points.sort();
    Ok(points)
}
