//! The map degree, and its proofs. `docs/certainty.md` gives the arguments in full.

use super::{Method, decomposition, general};
use crate::base::{Context, Result};
use crate::geometry::degree::{
    degree_of_plane_map, is_proved_proper, is_upper_bound, likely_degree, suits_basis,
};
use crate::geometry::fiber::{FiberPlace, FiberSystem};
use crate::geometry::letters::{about, name_of, record_stage};
use crate::geometry::map::{Parametrization, Step, arguments, tuple};
use crate::geometry::papers::degree_2004::{Equations, algorithm_1, algorithm_2};
use crate::geometry::papers::mubasis_2021::theorem_4_degree;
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
        _ if method == Method::Resultants || is_shown => Equations::of(p, ctx)?,
        _ => return by_fibers(p, ctx),
    };
    let equations = equations.in_general_position(is_shown, ctx)?;
    let count = |ctx: &Context| {
        ctx.record(|| match method {
            Method::MuBasis => theorem_4_degree::definition(&equations),
            _ => Step::new(definition(p)),
        });
        if ctx.wants_proof() || is_shown && p.is_curve() {
            algorithm_1::map_degree(&equations, ctx)
        } else if is_shown {
            algorithm_2::shown_map_degree(&equations, ctx).map(Some)
        } else {
            algorithm_2::map_degree(&equations, ctx).map(Some)
        }
    };
    ctx.tentatively(|ctx| equations.with_shear_explained(p, ctx, count))?
        .map_or_else(|| between_bounds(p, ctx), Ok)
}

/// What the `G_i` of the 2004 paper are.
fn definition(p: &Parametrization) -> String {
    let point = p.generic_point();
    let (t, h) = (arguments(p.vars()), arguments(&point));
    let has_constants = p.moving_components().count() < p.components().len();
    let which = if has_constants { " that is not constant" } else { "" };
    format!(
        "The map degree is the number of values {} with P({t}) = P({h}), for a generic {}. Each component p_i/q_i{which} gives an equation G_i = p_i({t}) q_i({h}) - q_i({t}) p_i({h}) for them.",
        tuple(p.vars()),
        tuple(&point)
    )
}

/// The fastest route.
fn by_fibers(p: &Parametrization, ctx: &Context) -> Result<u64> {
    if let Some(deflated) = p.deflated() {
        let (rest, index) = (&deflated.rest, deflated.powers.index());
        record_stage(p, ctx, || {
            deflated.decomposition().step(format!(
                "P depends only on the powers R of its variables, so P = Q(R). R has map degree {index}."
            ))
        })?;
        return product(index, rest, ctx, || map_degree(rest, Method::Default, ctx));
    }
    let likely = likely_degree(p, ctx)?;
    if ctx.wants_proof() {
        return proved_degree(p, likely, ctx);
    }
    ctx.record(|| {
        let method = if p.is_curve() {
            "Its points are the roots of the gcd of the G_i"
        } else if suits_basis(&p.moving_part()) {
            "The G_i are sparse, so the points are counted by a Gröbner basis: they are as many as the monomials that no leading monomial divides"
        } else {
            "The gcd of two resultants of combinations of the G_i has a root for each point of the fibre, and for each base point. The base points are the roots that a second fibre shares"
        };
        Step::new(format!(
            "{} The input is too large to follow by hand, so the fibre is a random one, modulo a random prime. {method}. Independent trials agree that P has map degree {likely}.",
            definition(p)
        ))
    });
    Ok(likely)
}

/// The map degree of `P = Q(R)`, from that of `R` and a way to find that of `q`.
fn product(
    inner: u64,
    q: &Parametrization,
    ctx: &Context,
    outer: impl FnOnce() -> Result<u64>,
) -> Result<u64> {
    let outer = about(&name_of(q, ctx), ctx, outer)?;
    let degree = inner * outer;
    ctx.record(|| {
        Step::new(format!(
            "Map degrees multiply, and {outer} times {inner} is {degree}. So P has map degree {degree}."
        ))
    });
    Ok(degree)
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
    let outer = || match is_proved_proper(&found.q, ctx)? {
        true => Ok(1),
        false => map_degree(&found.q, Method::Resultants, ctx),
    };
    if found.q == *p {
        return outer();
    }
    record_stage(p, ctx, || {
        found.step(format!(
            "For a proof, a search finds P = Q(R), and that is verified exactly. An exact count shows that R has map degree {inner}."
        ))
    })?;
    product(inner, &found.q, ctx, outer)
}

/// The generic fibre of `p`, as that of a smaller map if one is found.
pub(super) fn generic_fiber(p: &Parametrization, ctx: &Context) -> Result<FiberSystem> {
    let system = FiberSystem::new(p, &FiberPlace::Generic, &ctx.silent())?;
    Ok(decomposition::inner_map(p, ctx)?.map_or(system.clone(), |r| system.of_inner_map(r)))
}

/// The map degree of a surface, from a lower and an upper bound that are both exact. The lower one
/// is the number of zeros of a basis that are proved to be in the generic fibre.
pub fn between_bounds(p: &Parametrization, ctx: &Context) -> Result<u64> {
    let (h, p) = (tuple(&p.generic_point()), &p.with_lower_degree_last());
    ctx.until_proved("the map degree", |ctx| {
        let (system, vars) = (generic_fiber(p, ctx)?, p.vars());
        let basis = system.basis(vars, ctx)?;
        let count = groebner::count_zeros(&basis, vars, Order::Plex, ctx)?;
        ctx.record(|| {
            Step::new(format!(
                "A resultant with {h} as a symbol would be too large, so the count is made between two exact bounds. The {count} zeros of the basis B are proved to lie in the fibre through {h}. At one value of {h}, resultants of the fibre's equations have a gcd of that degree, and a gcd cannot shrink there. So P has map degree {count}."
            ))
            .with("B", &basis[..])
        });
        Ok((system.holds_zeros_of(&basis, vars, ctx)? && is_upper_bound(p, count, ctx)?).then_some(count as u64))
    })
}
