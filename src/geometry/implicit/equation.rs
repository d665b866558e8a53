//! The choice of a route to the equation of a plane curve, or of a surface in space.

use super::family::{Family, Member};
use super::hypersurface::Equation;
use super::relation::Attempt;
use super::{lifting, resultants};
use crate::base::{Context, Error, Result, Rng};
use crate::geometry::degree::map_degree;
use crate::geometry::{Certainty, Parametrization, Reparametrization, Step, reparametrize};
use crate::poly::{Poly, Var};

/// Up to so many preimages of a line, slicing takes a second at most.
const EASY_VOLUME: u64 = 100;
/// Beyond so many, it takes minutes.
const HARD_VOLUME: u64 = 400;
/// With more terms than this, the resultants of a surface are dense.
const FEW_TERMS: usize = 30;

/// The irreducible equation.
///
/// Null spaces come first, as a low degree makes them cheap whatever the input. Slicing is dense
/// in the coordinates, so for sparse input of high degree exact resultants are tried before it.
pub fn find(
    family: &Family,
    coordinates: &[Var],
    certainty: Certainty,
    ctx: &Context,
) -> Result<Poly> {
    let (volume, terms) = (family.volume(), family.terms());
    let pivot = resultants::pivot_degree(family.p);
    let by_hand =
        if family.p.is_curve() { volume <= 8 } else { volume <= 12 && pivot <= 2 && terms <= 24 };
    if ctx.is_recording() && by_hand {
        return resultants::equation(family, coordinates, f64::INFINITY, ctx);
    }
    let low = |at: &Member, rng: &mut Rng| Equation::of_low_degree(at, volume, rng, ctx);
    match modular(family, coordinates, certainty, ctx, low) {
        Err(Error::NotFound(_)) => {}
        found => return found,
    }
    if volume > EASY_VOLUME && (pivot <= 2 || volume > HARD_VOLUME && terms <= FEW_TERMS) {
        // What slicing would cost, in the measure of `resultants::equation`.
        let budget =
            if volume > HARD_VOLUME { f64::INFINITY } else { (volume as f64).powi(2) * 4.0 };
        match resultants::equation(family, coordinates, budget, ctx) {
            Err(Error::NotFound(_) | Error::Limit(_)) if volume <= HARD_VOLUME => {
                ctx.record(|| {
                    Step::new(
                        "The next resultant would be too large, so start again by another route.",
                    )
                });
            }
            found => return found,
        }
    }
    if let Some(q) = smaller_form(family, ctx)? {
        return find(&Family::new(&q, ctx)?, coordinates, certainty, ctx);
    }
    modular(family, coordinates, certainty, ctx, |at, rng| Equation::of_any_degree(at, rng, ctx))
}

/// A smaller parametrization of the same image. Slicing pays for every preimage of a line, so a
/// short search is worth its time if there are many.
fn smaller_form(family: &Family, ctx: &Context) -> Result<Option<Parametrization>> {
    let (p, quiet) = (family.p, ctx.silent());
    if family.volume() <= EASY_VOLUME {
        return Ok(None);
    }
    let index = map_degree(p, Certainty::Probabilistic, &quiet)?;
    if index == 1 {
        return Ok(None);
    }
    let Reparametrization { q, r } = match reparametrize::for_proof(p, index, &quiet) {
        Err(Error::NotFound(_) | Error::Limit(_)) => return Ok(None),
        found => found?,
    };
    if Family::new(&q, ctx)?.volume() >= family.volume() {
        return Ok(None);
    }
    ctx.record(|| {
        Step::new(format!("P has map degree {index}, and P = Q(R) for a smaller Q with the same image. From here on, P stands for Q."))
            .with("Q", q.components())
            .with("R", &r[..])
    });
    Ok(Some(q))
}

fn modular(
    family: &Family,
    coordinates: &[Var],
    certainty: Certainty,
    ctx: &Context,
    survey: impl Fn(&Member, &mut Rng) -> Attempt<Equation>,
) -> Result<Poly> {
    let mut found =
        lifting::find("implicit equation", family, coordinates, certainty, ctx, survey)?;
    let equation = found.polys.swap_remove(0);
    ctx.record(|| found.plan.first_step());
    ctx.record(|| found.plan.second_step().with("F", &equation));
    ctx.record(|| found.check.step("F(P) = 0"));
    Ok(equation)
}
