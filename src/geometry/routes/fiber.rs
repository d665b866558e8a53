//! Fibres, their proofs, and their explanation by the 2004 paper.

use super::degree::generic_fiber;
use super::{Method, general, implicitize, map_degree};
use crate::base::{Context, Error, Result};
use crate::geometry::fiber::{Fiber, FiberPlace, FiberSystem, characteristic_polynomial, is_limit};
use crate::geometry::map::{Parametrization, Step, factored, listed, record_factored};
use crate::geometry::papers::degree_2004::{Eliminator, algorithm_1, algorithm_2};
use crate::groebner::{self, Order};
use crate::poly::{Poly, Tower, Var};

/// The fibre of `p` at a place.
pub fn fiber(p: &Parametrization, place: &FiberPlace, ctx: &Context) -> Result<Fiber> {
    let (system, vars, quiet) = (FiberSystem::new(p, place, ctx)?, p.vars(), &ctx.silent());
    let basis = match p.is_general() {
        true => general::level_basis(&p.level_set(&system.image, ctx)?, &system.image, 0, quiet)?,
        false => basis(&system, vars, quiet)?,
    };
    if basis[0].is_constant() {
        return Err(missed(&system, quiet)?);
    }
    let found = Fiber::new(
        basis,
        vars,
        &Tower::of(p.parts().chain(system.image.iter().flat_map(|x| x.parts()))),
        quiet,
    )?;
    if ctx.is_recording() {
        let is_derived = !p.is_general()
            && p.is_small()
            && derive(&system, &coordinate_polynomial(&system, quiet)?, ctx)?;
        explain_basis(&found.basis, found.length, vars, is_derived, ctx)?;
    }
    Ok(found)
}

/// The polynomial whose roots are the first variable's values on a fibre, with multiplicity.
pub fn fiber_polynomial(p: &Parametrization, place: &FiberPlace, ctx: &Context) -> Result<Poly> {
    let system = FiberSystem::new(p, place, ctx)?;
    let found = coordinate_polynomial(&system, &ctx.silent())?;
    if found.is_constant() {
        return Err(missed(&system, &ctx.silent())?);
    }
    if ctx.is_recording() && !(p.is_small() && derive(&system, &found, ctx)?) {
        let text = format!(
            "The fibre is the common zeros of the G_i at which no denominator vanishes. S is the characteristic polynomial of {} on the functions on it. It is computed modulo primes and lifted.",
            p.vars()[0]
        );
        record_factored(&text, "S", &found, ctx)?;
    }
    Ok(found)
}

/// The system to compute with.
fn smallest(system: &FiberSystem, ctx: &Context) -> Result<FiberSystem> {
    if system.is_generic { generic_fiber(&system.p, ctx) } else { Ok(system.clone()) }
}

/// The lexicographic basis for `vars`. A proof shows first that its zeros are in the fibre. They
/// are all of the generic one if they are as many as the proved map degree, and all of any other
/// if the basis vanishes on it.
fn basis(system: &FiberSystem, vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    if !ctx.wants_proof() {
        return smallest(system, ctx)?.basis(vars, ctx);
    }
    let degree =
        system.is_generic.then(|| map_degree(&system.p, Method::Default, ctx)).transpose()?;
    ctx.until_proved("the fibre", |ctx| {
        let system = smallest(system, ctx)?;
        let basis = system.basis(vars, ctx)?;
        let is_whole = match degree {
            Some(degree) => groebner::count_zeros(&basis, vars, Order::Plex, ctx)? as u64 == degree,
            None => system.is_annihilated_by(&basis, ctx)?,
        };
        Ok((is_whole && system.holds_zeros_of(&basis, vars, ctx)?).then_some(basis))
    })
}

fn coordinate_polynomial(system: &FiberSystem, ctx: &Context) -> Result<Poly> {
    match system.p.vars() {
        _ if !ctx.wants_proof() => smallest(system, ctx)?.coordinate_polynomial(ctx),
        [t1, t2] => {
            characteristic_polynomial(&basis(system, &[t2.clone(), t1.clone()], ctx)?, t1, t2, ctx)
        }
        vars => Ok(basis(system, vars, ctx)?.remove(0)),
    }
}

/// The error for an empty fibre, which tells a limit point from one that is off the image. For a
/// surface, the proof puts the point into the implicit equations.
fn missed(FiberSystem { p, image, .. }: &FiberSystem, ctx: &Context) -> Result<Error> {
    let mut is_on = true;
    if p.is_curve() || !ctx.wants_proof() {
        is_on = is_limit(p, image, ctx)?;
    } else if image.len() > 2 {
        let taken: Vec<Var> = image.iter().flat_map(|x| x.vars()).chain(p.names()).collect();
        let coordinates: Vec<Var> =
            (0..image.len()).map(|i| Var::fresh(&format!("x{i}"), &taken)).collect();
        for f in implicitize(p, &coordinates, Method::Default, ctx)? {
            is_on &= f.compose(&coordinates, image, ctx)?.is_zero();
        }
    }
    let (point, kind) = (listed(image), p.kind());
    Ok(Error::input(if is_on {
        format!("{point} is on the {kind}, but P reaches it only as a limit, so its fibre is empty")
    } else {
        format!(
            "{point} is not on the {kind}. To take the fibre through given values of the variables, use at="
        )
    }))
}

/// Records how the paper's resultants lead to the coordinate polynomial, and says whether they do:
/// they need general position, and the coordinates are not to be changed here.
fn derive(system: &FiberSystem, wanted: &Poly, ctx: &Context) -> Result<bool> {
    let (p, equations, vars) = (&system.p, system.equations(ctx)?, system.p.vars());
    let poles = p.projective(ctx)?.pop().unwrap_or_else(Poly::one);
    for pivot in (0..equations.len()).filter(|&i| equations[i].contains(&vars[vars.len() - 1])) {
        let fiber = Eliminator { equations: &equations, pivot, vars };
        let attempt = |ctx: &Context| {
            let found = match system.is_generic {
                true => algorithm_1::coordinate_polynomial(&fiber, &p.generic_point(), ctx)?,
                false => algorithm_2::coordinate_polynomial(&fiber, &poles, ctx)?,
            };
            Ok((found.normalized(ctx)? == wanted.normalized(ctx)?).then_some(()))
        };
        if fiber.is_affordable() && ctx.tentatively(attempt)?.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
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
            "B is the lexicographic Gröbner basis of the common zeros of the G_i at which no denominator vanishes. It is computed modulo primes and lifted."
        }
    };
    let reading = match vars {
        [t1, t2] => format!(
            " The roots of B_1 are the values of {t2}, and the rest of B gives {t1} at each."
        ),
        _ => String::new(),
    };
    let step = Step::new(format!(
        "{source}{reading} The points, with multiplicity, are as many as the monomials that no leading monomial of B divides: {length}."
    ));
    let rest = basis[1..].iter().map(Into::into);
    let step = step.with_each("B", [factored(&basis[0], ctx)?].into_iter().chain(rest));
    ctx.record(|| step);
    Ok(())
}
