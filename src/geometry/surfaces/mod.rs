//! Surfaces that are given by their equations: a birational map to the plane, or a proof that there is
//! none over their field.
//!
//! Adjunction takes a rational surface to a plane, a quadric, a pencil of lines or of conics, or a del
//! Pezzo surface (Schicho, 1998). The classes that can be seen at once are tried first.

mod adjoints;
mod centre;
mod cone;
mod conics;
mod cubic;
mod del_pezzo;
mod families;
mod lines;
mod sampling;
mod surface;
#[cfg(test)]
mod tests;
mod verdict;

use crate::base::{Context, Result};
use crate::geometry::implicit::monomials;
use crate::geometry::map::{Step, affine};
use crate::geometry::reparametrize::polish;
use crate::groebner::Extent;
use crate::poly::{Poly, RatFun, Var};
pub use adjoints::is_absolutely_irreducible;
use adjoints::{Singularities, adjoints, singularities};
pub use centre::centre;
pub use cone::Cone;
pub use surface::{POINTS_WANTED, Surface, images, into_space, small_pairs};
pub use verdict::{Irrationality, MAX_EXTENSION, Verdict};

/// Adjoints are not computed above this degree, for a surface or for a model of it.
pub const MAX_ADJOINED_DEGREE: u32 = 12;
/// A surface is replaced by the image of its adjoints so many times at most.
const MAX_ADJUNCTIONS: u32 = 4;

/// What can be said of any surface.
pub fn verdict(surface: &Surface, ctx: &Context) -> Result<Verdict> {
    classified(surface, MAX_ADJUNCTIONS, ctx)
}

/// The same for one that is no graph and no cone, and has no [`centre()`].
pub fn verdict_without_centre(surface: &Surface, ctx: &Context) -> Result<Verdict> {
    by_curves(surface, MAX_ADJUNCTIONS, ctx)
}

/// The other two coordinates, if the equation is linear in one. The last such one is solved for.
pub fn graph(surface: &Surface) -> Option<Vec<RatFun>> {
    let linear = surface.vars.iter().rev().filter(|var| surface.equation.degree(var) == 1);
    let solved =
        linear.min_by_key(|var| surface.equation.coefficient(var, 1).degree_in(&surface.vars))?;
    Some(surface.vars.iter().filter(|&var| var != solved).map(RatFun::from).collect())
}

fn classified(surface: &Surface, adjunctions: u32, ctx: &Context) -> Result<Verdict> {
    if let Some(free) = graph(surface) {
        ctx.record(|| {
            Step::new(format!(
                "The equation is linear in one coordinate, so {} and {} are parameters.",
                free[0], free[1]
            ))
        });
        return Ok(Verdict::rational(free));
    }
    Verdict::by(ctx, || {
        Cone::of(surface, ctx)?.map_or(Ok(Verdict::Unknown), |cone| cone.verdict(ctx))
    })?
    .or_else(ctx, || centre::monoid(surface, ctx))?
    .or_else(ctx, || by_curves(surface, adjunctions, ctx))
}

fn by_curves(surface: &Surface, adjunctions: u32, ctx: &Context) -> Result<Verdict> {
    let verdict = families::in_parallel_planes(surface, ctx)?
        .or_else(ctx, || families::revolution(surface, ctx))?;
    verdict.or_else(ctx, || match surface.degree() {
        3 => cubic::verdict(surface, ctx),
        degree @ 4.. => match singularities(surface, ctx)? {
            Singularities::Unknown if degree > MAX_ADJOINED_DEGREE => Ok(Verdict::Unknown),
            Singularities::Unknown => by_adjunction(surface, adjunctions, ctx),
            kind => {
                let is_smooth = kind == Singularities::None;
                Ok(Verdict::Irrational(Irrationality::OnlyNodes { degree, is_smooth }))
            }
        },
        _ => Ok(Verdict::Unknown),
    })
}

/// `K + H` is constant on conics, and is trivial on a del Pezzo surface. If it is empty the surface
/// is ruled, and `K + 2 H` is constant on its lines. Otherwise its image is a simpler model.
fn by_adjunction(surface: &Surface, adjunctions: u32, ctx: &Context) -> Result<Verdict> {
    let degree = surface.degree() as usize;
    let mut members = adjoints(surface, degree - 3, ctx)?;
    let count = members.len();
    ctx.record(|| {
        Step::new(format!(
            "The adjoint surfaces of degree {} form a linear system of dimension {count}.",
            degree - 3
        ))
    });
    if count < 2 {
        members = adjoints(surface, degree - 2, ctx)?;
        ctx.record(|| {
            Step::new(format!(
                "So take those of degree {}, which have dimension {}.",
                degree - 2,
                members.len()
            ))
        });
    }
    if count == 1 {
        return match members.len() {
            size if size != degree + 1 => Ok(Verdict::Unknown),
            5 => del_pezzo::quartic(surface, &members, ctx),
            _ => del_pezzo::of_high_degree(surface, &members, ctx),
        };
    }
    let functions = affine(&members, ctx)?;
    match &functions[..] {
        [] => Ok(Verdict::Unknown),
        [u] => {
            ctx.record(|| Step::new("Take the quotient of two of them."));
            families::level_curves(surface, u, ctx)
        }
        _ => match surface.fiber(&functions, ctx)? {
            Extent::Infinite(_) => {
                let (rest, last) = members.split_at(members.len() - 2);
                let mixed = Poly::combination(rest, 1..);
                let base = affine(&[&[mixed], last].concat(), ctx)?;
                families::over_curve(
                    surface,
                    &base,
                    "Their quotients map the surface onto a curve, and two of those are",
                    ctx,
                )
            }
            Extent::Finite(1) if functions.len() == 2 => {
                ctx.record(|| {
                    Step::new("Their quotients take different values at different general points.")
                });
                Ok(Verdict::rational(functions))
            }
            Extent::Finite(1) if adjunctions > 0 => {
                through_model(surface, &members, adjunctions - 1, ctx)
            }
            Extent::Finite(_) => Ok(Verdict::Unknown),
        },
    }
}

/// The verdict on the image of a birational linear system, after a projection to space.
fn through_model(
    surface: &Surface,
    members: &[Poly],
    adjunctions: u32,
    ctx: &Context,
) -> Result<Verdict> {
    let (points, vars) = (surface.points(ctx)?, surface.fresh("X", 3));
    let members = polish::short_members(
        into_space(members, &surface.vars, &points, ctx)?,
        &surface.vars,
        ctx,
    )?;
    let functions = affine(&members, ctx)?;
    if functions.len() != 3 || !surface.is_birational(&functions, ctx)? {
        return Ok(Verdict::Unknown);
    }
    let mut found = None;
    for degree in [3, 6, MAX_ADJOINED_DEGREE as usize] {
        if found.is_none() {
            found = surface
                .relations(&functions, &vars, &Vec::from_iter(monomials(3, degree)), 1, ctx)?
                .pop();
        }
    }
    let Some(equation) = found else { return Ok(Verdict::Unknown) };
    ctx.record(|| {
        Step::new("These functions map the surface birationally onto the zeros of G, and the work goes on there.")
            .with_named(vars.iter().map(Var::name), &functions)
            .with("G", &equation)
    });
    let known = images(&functions, &surface.vars, &points, ctx).collect::<Result<_>>()?;
    let model = Surface { equation, vars, known, ..surface.clone() };
    let verdict = classified(&model, adjunctions, ctx)?;
    // The model's proof would speak of the model.
    if let Verdict::Irrational(_) = verdict {
        return Ok(Verdict::Unknown);
    }
    verdict.pulled_back(&model.vars, &functions, ctx)
}
