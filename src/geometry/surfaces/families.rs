//! Finding a pencil of lines or of plane conics on a surface.

use std::slice;

use super::conics::Conic;
use super::surface::{Surface, cross_product};
use super::verdict::{Irrationality, Verdict};
use crate::base::{Context, Result};
use crate::geometry::curves;
use crate::geometry::implicit::{Graph, monomials};
use crate::geometry::inverse::inverse;
use crate::geometry::map::{Parametrized, Step};
use crate::poly::{Poly, RatFun, Var};
use crate::{linear, numbers};

/// The members are sought with coefficients of up to so many times the degree of the surface.
const DEGREE_FACTOR: u32 = 4;

/// For an equation of degree 2 in two of the coordinates.
pub fn in_parallel_planes(surface: &Surface, ctx: &Context) -> Result<Verdict> {
    let mut verdict = Verdict::Unknown;
    for (k, var) in surface.vars.iter().enumerate() {
        if surface.equation.degree_in(&[&surface.vars[..k], &surface.vars[k + 1..]].concat()) == 2 {
            verdict = verdict.or_else(ctx, || level_curves(surface, &var.into(), ctx))?;
        }
    }
    Ok(verdict)
}

/// A surface of revolution is tangent to the velocity `ω × X + v` of a turn, which is a linear
/// condition. Its circles are where the height `ω · X` and the speed are constant.
pub fn revolution(surface: &Surface, ctx: &Context) -> Result<Verdict> {
    let (position, normal) = (&surface.hyperplanes()[..3], surface.gradient(&surface.equation));
    let rates = cross_product(position, &normal, ctx)?.into_iter().chain(normal).map(RatFun::from);
    let Some(motion) = linear::relations(&Vec::from_iter(rates), &surface.vars, ctx)?.pop() else {
        return Ok(Verdict::Unknown);
    };
    let (axis, drift) = motion.split_at(3);
    let turn = cross_product(axis, position, ctx)?;
    let velocity: Vec<Poly> = turn.iter().zip(drift).map(|(a, b)| a + b).collect();
    let height = Poly::dot(axis.iter().zip(position), ctx)?.primitive();
    let speed = Poly::dot(velocity.iter().zip(&velocity), ctx)?.primitive();
    if height.is_zero() {
        return Ok(Verdict::Unknown);
    }
    let what =
        "It is a surface of revolution, and two functions that are constant on its circles are";
    over_curve(surface, &[speed.into(), height.into()], what, ctx)
}

/// For two functions that map the surface onto a plane curve, with lines or plane conics as fibres.
/// A parameter of that curve gives the pencil. A step says `what` they are, and then names them.
pub fn over_curve(
    surface: &Surface,
    base: &[RatFun],
    what: &str,
    ctx: &Context,
) -> Result<Verdict> {
    let (names, silent) = (surface.fresh("a", 2), &ctx.silent());
    let columns = Vec::from_iter(monomials(2, 2 * surface.degree() as usize));
    let Some(curve) = surface.relations(base, &names, &columns, 1, ctx)?.pop() else {
        return Ok(Verdict::Unknown);
    };
    let genus = curves::genus(&curve, &names, silent)?.genus;
    ctx.record(|| {
        let rest = if genus == 0 { " A parameter of that curve is the next function." } else { "" };
        Step::new(format!(
            "{what} {} and {}. They satisfy K = 0, which is a curve of genus {genus}.{rest}",
            names[0], names[1]
        ))
        .with_named(names.iter().map(Var::name), base)
        .with("K", &curve)
    });
    if genus > 0 {
        surface.verify(&curve, &names, base, ctx)?;
        return Ok(Verdict::Irrational(Irrationality::MapsOntoCurve { genus }));
    }
    let Parametrized { q, extension } =
        curves::parametrize(&curve, &names, &surface.fresh("u", 1)[0], &surface.field, silent)?;
    if let Some(reason) = extension.filter(|_| !surface.can_adjoin(q.components())) {
        return Ok(Verdict::NeedsNumbers(reason));
    }
    let parameter = inverse(&Graph::new(&q, &names, silent)?, silent)?;
    let mut u = numbers::substituted(&parameter, &names, base, ctx)?;
    let surface = surface.joined(&mut u, ctx)?;
    Ok(level_curves(&surface, &u[0], ctx)?.after(extension))
}

/// For a function whose level curves are lines or plane conics. The plane, and then the curve in it,
/// are the lowest relations among the coordinates over `K(u)`.
pub fn level_curves(surface: &Surface, u: &RatFun, ctx: &Context) -> Result<Verdict> {
    let name = &surface.fresh("u", 1)[0];
    let lowest = |vars: &[Var], degree: usize| {
        let powers = 0..=DEGREE_FACTOR * surface.degree();
        let with = |k| monomials(vars.len(), degree).map(move |row| [&row[..], &[k]].concat());
        let functions = Vec::from_iter(vars.iter().map(RatFun::from).chain([u.clone()]));
        let names = [vars, slice::from_ref(name)].concat();
        let found = surface.relations(
            &functions,
            &names,
            &Vec::from_iter(powers.flat_map(with)),
            1,
            ctx,
        )?;
        Result::Ok(found.into_iter().next().map(|equation| Conic { equation, names, functions }))
    };
    let Some(plane) = lowest(&surface.vars, 1)? else { return Ok(Verdict::Unknown) };
    let solved = surface.vars.iter().filter(|var| plane.equation.contains(var));
    let solved = solved.min_by_key(|var| plane.equation.coefficient(var, 1).degree(name));
    let Some(solved) = solved else { return Ok(Verdict::Unknown) };
    let kept = Vec::from_iter(surface.vars.iter().filter(|&var| var != solved).cloned());
    if let Some(line) = lowest(&kept, 1)? {
        let along = &kept[usize::from(!line.equation.contains(&kept[1]))];
        ctx.record(|| {
            Step::new(format!(
                "The level curves of {name} are lines, and {along} is a parameter on each."
            ))
            .with(name.name(), u)
        });
        return Ok(Verdict::rational(vec![u.clone(), along.into()]));
    }
    let Some(conic) = lowest(&kept, 2)? else { return Ok(Verdict::Unknown) };
    let verdict = ctx.tentatively(|ctx| {
        ctx.record(|| {
            Step::new(format!(
                "The level curves of {name} are conics: the zeros of C in the planes L = 0."
            ))
            .with(name.name(), u)
            .with("L", &plane.equation)
            .with("C", &conic.equation)
        });
        conic.verdict(surface, ctx)
    })?;
    if let Some(Verdict::NeedsNumbers(_) | Verdict::Rational { extension: Some(_), .. }) = verdict {
        for Conic { equation, names, functions } in [&plane, &conic] {
            surface.verify(equation, names, functions, ctx)?;
        }
    }
    Ok(verdict.unwrap_or(Verdict::Unknown))
}
