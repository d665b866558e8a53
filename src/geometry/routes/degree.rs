//! The map degree, and its proofs. `docs/certainty.md` gives the arguments in full.

use super::{Method, decomposition, general};
use crate::base::{Context, Result};
use crate::geometry::degree::{
    degree_of_plane_map, is_proved_proper, is_upper_bound, likely_degree, suits_basis,
};
use crate::geometry::fiber::{FiberPlace, FiberSystem};
use crate::geometry::papers::degree_2004::{Equations, algorithm_1, algorithm_2};
use crate::geometry::papers::mubasis_2021::theorem_4_degree;
use crate::geometry::{Parametrization, Step};
use crate::groebner::{self, Order};

/// The number of points in a generic fibre of `p`. If someone is reading the steps, small input
/// takes the route of the 2004 paper, which can be followed by hand.
pub fn map_degree(p: &Parametrization, method: Method, ctx: &Context) -> Result<u64> {
    if p.is_general() {
        return general::map_degree(p, method, ctx);
    }
    let is_shown = ctx.is_recording() && p.is_small();
    let equations = match method {
        Method::MuBasis => theorem_4_degree::equations(p, ctx)?,
        _ if method == Method::Resultants || is_shown => {
            ctx.record(|| {
                let which = if p.moving_components().count() < p.components().len() { " that is not constant" } else { "" };
                Step::new(format!(
                    "The map degree is the number of values t with P(t) = P(h), for a generic h. Each component p_i/q_i{which} gives an equation G_i = p_i(t) q_i(h) - q_i(t) p_i(h) for them."
                ))
            });
            Equations::of(p, ctx)?
        }
        _ => return by_fibers(p, ctx),
    };
    let equations = equations.in_general_position(is_shown, ctx)?;
    if ctx.wants_proof() || is_shown && p.is_curve() {
        return algorithm_1::map_degree(&equations, ctx)?
            .map_or_else(|| between_bounds(p, ctx), Ok);
    }
    if is_shown {
        algorithm_2::shown_map_degree(&equations, ctx)
    } else {
        algorithm_2::map_degree(&equations, ctx)
    }
}

/// The fastest route.
fn by_fibers(p: &Parametrization, ctx: &Context) -> Result<u64> {
    if let Some(deflated) = p.deflated() {
        let (rest, index) = (&deflated.rest, deflated.powers.index());
        ctx.record(|| {
            Step::new(format!("P depends only on powers of its variables. Taking those powers as new variables divides the map degree by {index}."))
                .with("P", rest.components())
        });
        return Ok(index * by_fibers(rest, ctx)?);
    }
    let likely = likely_degree(p, ctx)?;
    ctx.record(|| {
        let method = if p.is_curve() {
            "The roots of their gcd are the fibre through h"
        } else if suits_basis(&p.moving_part()) {
            "They are sparse, so the points are counted by a Gröbner basis: they are as many as the monomials that no leading monomial divides"
        } else {
            "The gcd of two resultants of their combinations has a root for each point of the fibre through h, and for each base point. The base points are the roots that a second h shares"
        };
        Step::new(format!(
            "The input is too large to follow by hand, so the work is done modulo random primes. For a random h, form G_i = p_i(t) q_i(h) - q_i(t) p_i(h) from each component p_i/q_i. {method}. Independent trials agree that the fibre has {likely} point{}.",
            if likely == 1 { "" } else { "s" }
        ))
    });
    if ctx.wants_proof() { proved_degree(p, likely, ctx) } else { Ok(likely) }
}

/// The map degree, proved. `likely` only picks the proof to try first.
fn proved_degree(p: &Parametrization, likely: u64, ctx: &Context) -> Result<u64> {
    let moving = p.moving_part();
    if !p.is_curve() && moving.components().len() == 2 {
        return degree_of_plane_map(moving.components(), p.vars(), ctx);
    }
    if likely == 1 && is_proved_proper(p, ctx)? {
        return Ok(1);
    }
    let found = decomposition::quick(p, likely, ctx)?;
    let inner = if p.is_curve() {
        let r = &found.r[0];
        r.degree_in(p.vars()).into()
    } else {
        degree_of_plane_map(&found.r, p.vars(), &ctx.silent())?
    };
    ctx.record(|| {
        Step::new(format!("For a proof, P is written as Q(R), and that is verified exactly. R has map degree {inner}, and map degrees multiply."))
            .with("R", found.inner())
            .with("Q", found.q.components())
    });
    if is_proved_proper(&found.q, ctx)? {
        return Ok(inner);
    }
    Ok(inner * map_degree(&found.q, Method::Resultants, ctx)?)
}

/// The generic fibre of `p`, as that of a smaller map if one is found.
pub(super) fn generic_fiber(p: &Parametrization, ctx: &Context) -> Result<FiberSystem> {
    let system = FiberSystem::new(p, &FiberPlace::Generic, &ctx.silent())?;
    Ok(decomposition::inner_map(p, ctx)?.map_or(system.clone(), |r| system.of_inner_map(r)))
}

/// The map degree of a surface, from a lower and an upper bound that are both exact. The lower one
/// is the number of zeros of a basis that are proved to be in the generic fibre.
pub fn between_bounds(p: &Parametrization, ctx: &Context) -> Result<u64> {
    let p = &p.with_lower_degree_last();
    ctx.until_proved("the map degree", |ctx| {
        let (system, vars) = (generic_fiber(p, ctx)?, p.vars());
        let basis = system.basis(vars, ctx)?;
        let count = groebner::count_zeros(&basis, vars, Order::Plex, ctx)?;
        ctx.record(|| {
            Step::new(format!(
                "The resultant is too large to expand in h, so the degree of S is found between two exact bounds. Every G_i reduces to zero, with h as a parameter, by the basis B, which has {count} zeros. At one h, the resultants have a gcd of that degree, and a gcd cannot shrink there. So the map degree is {count}."
            ))
            .with("B", &basis[..])
        });
        Ok((system.holds_zeros_of(&basis, vars, ctx)? && is_upper_bound(p, count, ctx)?).then_some(count as u64))
    })
}
