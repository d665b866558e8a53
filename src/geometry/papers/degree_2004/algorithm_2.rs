//! Algorithm 2: the map degree from the fibre through one point.

use super::elimination::pencil_name;
use super::{Eliminator, Equations};
use crate::base::{Context, Result, Rng};
use crate::geometry::map::{Step, factored, record_factored, tuple, vote};
use crate::modular::{Attempt, BiPoly, Failure, Field, UniPoly, generically};
use crate::poly::{self, Poly};

/// Small values of `h` to show a reader. The first that is not special is taken.
const SHOWN_POINTS: [[i64; 2]; 6] = [[3, 2], [2, 1], [2, 3], [5, 2], [4, 7], [11, 5]];

/// The map degree, from equations that have been through step 1. The other steps run at random
/// points modulo random primes, until the trials agree.
pub fn map_degree(equations: &Equations, ctx: &Context) -> Result<u64> {
    let vars = &equations.vars;
    let count = vote(&equations.polys(), vars, ctx, &|at, rng| {
        // Step 2: the G_i at a point, and the common denominator.
        let field = at.field;
        let mut curves = equations.reduced([field.random(rng), field.random(rng)], at)?;
        if vars.len() == 1 {
            let polys = curves.iter().filter_map(|g| g.rows().first());
            return Ok(UniPoly::gcd_all(polys, field, ctx)?.degree());
        }
        curves.swap(0, equations.pivot);
        let poles = at.bivariate(&equations.poles, vars)?;
        // Step 5: the degree of S.
        Ok(modular_coordinate_polynomial(&curves, &poles, field, rng, ctx)?.degree())
    })?;
    ctx.record(|| {
        let method = match &vars[..] {
            [_, t2] => format!(
                "S_1 is the content in Z of the resultant in {t2} of G_{} and {}. T is the same with the common denominator among the equations, and S is S_1 without the roots of T",
                equations.pivot + 1,
                pencil_name(equations.list.len(), equations.pivot)
            ),
            _ => "S is the gcd of the G_i".to_owned(),
        };
        Step::new(format!("The input is too large to follow by hand, so the work is done modulo random primes, at a random {}. {method}. Independent trials agree that S has degree {count}, so P has map degree {count}.", tuple(&equations.point)))
    });
    Ok(count)
}

/// The same for a reader: over Q, at a small point whose fibre is as large as random ones.
pub fn shown_map_degree(equations: &Equations, ctx: &Context) -> Result<u64> {
    let (count, Equations { vars, poles, .. }) = (map_degree(equations, &ctx.silent())?, equations);
    for point in SHOWN_POINTS.map(|point| point.map(Poly::from)) {
        // Step 2.
        let curves: Vec<Poly> = equations.at(&point, ctx)?.iter().map(Poly::primitive).collect();
        let fiber = Eliminator { equations: &curves, pivot: equations.pivot, vars };
        let is_defined = !poles.substitute(vars, &point, ctx)?.is_zero();
        let attempt = |ctx: &Context| {
            let (h, [h1, h2]) = (tuple(&equations.point), &point);
            let text = format!("Choose a point, {h} = ({h1}, {h2}), and drop constant factors.");
            ctx.record(|| Step::new(text).with_each("G", &curves));
            // Step 5.
            Ok((u64::from(coordinate_polynomial(&fiber, poles, ctx)?.degree(&vars[0])) == count)
                .then_some(()))
        };
        if is_defined && fiber.is_affordable() && ctx.tentatively(attempt)?.is_some() {
            ctx.record(|| {
                Step::new(format!(
                    "S has a root for each point of this fibre, and its degree is {count}. A special point might give another number, but random ones modulo large primes give the same. So P has map degree {count}."
                ))
            });
            return Ok(count);
        }
    }
    map_degree(equations, ctx)
}

/// `S` for one fibre. `poles` is the common denominator. It is
/// right if no point of the fibre lies on one vertical line with a pole that solves the
/// equations, or with an asymptote of the pivot.
pub fn coordinate_polynomial(fiber: &Eliminator, poles: &Poly, ctx: &Context) -> Result<Poly> {
    // Step 3: S_1 and T, by Theorem 1.
    let all = fiber.common_roots(ctx)?;
    let [t1, t2] = fiber.vars else { return Ok(all) };
    if all.is_zero() {
        return Ok(all);
    }
    let fixed = fiber.content_of_resultant(Some(poles), ctx)?;
    let has_poles = poles.degree_in(fiber.vars) > 0;
    if has_poles && ctx.is_recording() {
        let (pivot, last) = (fiber.pivot + 1, fiber.equations.len() + 1);
        let step = Step::new(format!(
            "G_{last} is the common denominator. T is the gcd of the coefficients, in the new variables, of the resultant of G_{pivot} and {} + W G_{last}. Its roots are the values of {t1} at the common zeros where a component is 0/0, and at any at infinity.",
            pencil_name(fiber.equations.len(), fiber.pivot)
        ));
        let step =
            step.with(format!("G_{last}"), factored(poles, ctx)?).with("T", factored(&fixed, ctx)?);
        ctx.record(|| step);
    }
    // Step 4. The paper divides S_1 by T, but a base point may count for more in S_1.
    let finite = without_factors_of(&all, &fixed, ctx)?;
    let moving =
        without_factors_of(&finite, &fiber.equations[fiber.pivot].leading_coefficient(t2), ctx)?;
    let without = if has_poles { "the roots of T, and without " } else { "" };
    // With no denominator, the roots of T are among those of the leading coefficient.
    let text = if moving != finite || !has_poles && moving != all {
        format!(
            "S is S_1 without {without}the roots of the leading coefficient of G_{} in {t2}, where the curves meet only at infinity.",
            fiber.pivot + 1
        )
    } else if !has_poles {
        "P has no denominator, so no root comes from a component that is 0/0, and S = S_1.".into()
    } else if moving == all {
        "S_1 shares no root with T, so S = S_1.".into()
    } else if finite.degree(t1) + fixed.degree(t1) == all.degree(t1) {
        "S is S_1 divided by T.".into()
    } else {
        "S is S_1 without the roots of T, however often it has them.".into()
    };
    if moving == all {
        ctx.record(|| Step::new(text));
    } else {
        record_factored(&text, "S", &moving, ctx)?;
    }
    Ok(moving)
}

/// The same modulo a prime, against the first curve. A content in `Z` is a gcd at two random values.
fn modular_coordinate_polynomial(
    curves: &[BiPoly],
    poles: &BiPoly,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<UniPoly> {
    let mut against = |more: Option<&BiPoly>| {
        let member = BiPoly::random_member(curves[1..].iter().chain(more), field, rng);
        let resultant = curves[0].resultant(&member, field, rng, ctx)?;
        generically(!resultant.is_zero()).map(|()| resultant)
    };
    // Step 3: S_1, and a polynomial that shares with it just the roots of T.
    let (all, fixed) = (against(None)?.gcd(&against(None)?, field, ctx)?, against(Some(poles))?);
    // Step 4.
    let asymptotes = curves[0].rows().last().ok_or(Failure::Unlucky)?;
    Ok(without_roots_of(all, &fixed.mul(asymptotes, field), field, ctx)?)
}

fn without_factors_of(f: &Poly, g: &Poly, ctx: &Context) -> Result<Poly> {
    let (mut rest, mut common) = (f.clone(), poly::gcd(f, g, ctx)?);
    while !common.is_constant() {
        rest = rest.exact_div(&common, ctx)?;
        common = poly::gcd(&rest, &common, ctx)?;
    }
    Ok(rest)
}

/// `f` with every root of `g` removed, whatever its multiplicity.
fn without_roots_of(mut f: UniPoly, g: &UniPoly, field: Field, ctx: &Context) -> Result<UniPoly> {
    let mut common = f.gcd(g, field, ctx)?;
    while common.degree() > 0 && !f.is_zero() {
        f = f.quotient(&common, field);
        common = f.gcd(&common, field, ctx)?;
    }
    Ok(f)
}
