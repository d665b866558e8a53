//! The equation of a plane curve, of a surface in space, or of another hypersurface.

use super::graph::Graph;
use super::hypersurface::{BLIND_COLUMNS, Hypersurface};
use super::{lifting, resultants};
use crate::base::{Context, Error, Result};
use crate::poly::Poly;

/// Up to so many preimages of a line, slicing is taken at once. For `[s^n+t^2+s*t, t^2+s^3+1,
/// s*t+s]` with n = 12, 25 and 50 it took 26 ms, 95 ms and over 2 s, and exact resultants 39 ms,
/// 180 ms and 1.8 s. A smaller form of a curve cost 11 ms more than it saved at 50 preimages, and
/// broke even at 200.
pub const EASY_VOLUME: u64 = 100;
/// Beyond so many, exact resultants are not given up. It is an estimate: slicing grows with about
/// the power 4.5, which makes that minutes.
const HARD_VOLUME: u64 = 400;
/// With more terms than this, the resultants of a surface are taken to be dense. It is an estimate.
const FEW_TERMS: usize = 30;
/// A null space with more monomials would pass the size limit.
const MAX_COLUMNS: usize = 8000;

/// The irreducible equation, if there is a shorter way to it than slicing.
///
/// Null spaces come first, as a low degree makes them cheap whatever the input. Slicing is dense
/// in the coordinates, so for sparse input of high degree exact resultants are tried before it.
pub fn short_equation(graph: &Graph, ctx: &Context) -> Result<Option<Poly>> {
    let (volume, terms) = (graph.volume(), graph.terms());
    let pivot = resultants::pivot_degree(graph.p);
    let by_hand =
        if graph.p.is_curve() { volume <= 8 } else { volume <= 12 && pivot <= 2 && terms <= 24 };
    if ctx.is_recording() && by_hand {
        return resultants::equation(graph, f64::INFINITY, ctx).map(Some);
    }
    match modular(graph, ctx, &|at, rng| Hypersurface::of_low_degree(at, volume, rng, ctx)) {
        Err(Error::NotFound(_)) => {}
        found => return found.map(Some),
    }
    if volume > EASY_VOLUME && (pivot <= 2 || volume > HARD_VOLUME && terms <= FEW_TERMS) {
        // What slicing would cost, in the measure of `resultants::equation`.
        let budget =
            if volume > HARD_VOLUME { f64::INFINITY } else { (volume as f64).powi(2) * 4.0 };
        match resultants::equation(graph, budget, ctx) {
            Err(Error::NotFound(_) | Error::Limit(_)) if volume <= HARD_VOLUME => {}
            found => return found.map(Some),
        }
    }
    Ok(None)
}

/// The irreducible equation, of any degree.
pub fn sliced_equation(graph: &Graph, ctx: &Context) -> Result<Poly> {
    modular(graph, ctx, &|at, rng| Hypersurface::of_any_degree(at, rng, ctx))
}

/// The equation of a hypersurface in any dimension, unless its degree is too high for null spaces.
/// Sparse input gets only a short look, as elimination suits it.
pub fn lowest_equation(graph: &Graph, ctx: &Context) -> Result<Option<Poly>> {
    let budget = if graph.is_sparse() { BLIND_COLUMNS } else { MAX_COLUMNS };
    match modular(graph, ctx, &|at, rng| Hypersurface::of_lowest_degree(at, budget, rng, ctx)) {
        Err(Error::NotFound(_)) => Ok(None),
        found => found.map(Some),
    }
}

fn modular(graph: &Graph, ctx: &Context, survey: &lifting::Survey<Hypersurface>) -> Result<Poly> {
    let mut found = lifting::find("implicit equation", graph, ctx, survey)?;
    let equation = found.polys.swap_remove(0);
    ctx.record(|| found.plan.first_step());
    ctx.record(|| found.plan.second_step().with("F", &equation));
    ctx.record(|| found.check.step("F(P) = 0"));
    Ok(equation)
}
