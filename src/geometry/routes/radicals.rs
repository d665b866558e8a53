//! Parametrizations with square roots that no change of the parameters removes.

use std::slice;

use num_bigint::BigInt;

use super::{Method, image_degree, implicitize, map_degree};
use crate::base::{Context, Error, Result};
use crate::geometry::implicit::{check_coordinates, radicals};
use crate::geometry::letters::{about, conclude, name_of, record_stage};
use crate::geometry::{Parametrization, Step};
use crate::numbers::{self, cleared, generators, radicand, roots_in};
use crate::poly::{Poly, RatFun, Var};

/// The first root that has one of the variables under it.
pub fn moving_root(p: &Parametrization) -> Option<Var> {
    roots_in(p.components()).into_iter().find(|root| root.depends_on(p.vars()))
}

/// The map at random integer values of its generic parameters, where the roots are algebraic
/// numbers. The special values lie on a hypersurface, which values of 64 bits all but surely miss.
fn specialized(p: &Parametrization, ctx: &Context) -> Result<Parametrization> {
    let squares = generators(p.components());
    let parts = p.parts().chain(squares.iter().filter_map(radicand).flat_map(RatFun::parts));
    let mut names = Poly::parameters(parts, p.vars());
    names.retain(|name| radicand(name).is_none());
    let mut rng = ctx.rng(p);
    let values: Vec<RatFun> = names.iter().map(|_| BigInt::from(rng.word()).into()).collect();
    Parametrization::new(
        numbers::substituted(p.components(), &names, &values, ctx)?,
        p.vars().to_vec(),
        ctx,
    )
}

/// The map degree, where the roots have only generic parameters under them.
pub fn map_degree_with_roots(p: &Parametrization, method: Method, ctx: &Context) -> Result<u64> {
    if ctx.wants_proof() {
        return Err(Error::input(format!(
            "there is no proof with {} in P. Give its names values, or leave out `deterministic`",
            roots_in(p.components())[0]
        )));
    }
    let special = specialized(p, ctx)?;
    record_stage(p, ctx, || {
        Step::new("Random values for the generic parameters make the square roots numbers, and turn P into Q.")
            .with("Q", special.components())
    })?;
    let degree = about(&name_of(&special, ctx), ctx, || map_degree(&special, method, ctx))?;
    ctx.record(|| {
        Step::new(format!(
            "Random values all but surely keep the map degree, so P has map degree {degree}."
        ))
    });
    Ok(degree)
}

/// Generators of the ideal of the image.
///
/// With roots of parameters alone, the equation is found with an unknown for each. With the roots put
/// back it still vanishes on the image. It is irreducible if it has the degree that the image has at
/// some values of the parameters, since that is never above the generic one.
pub fn implicitize_with_roots(
    p: &Parametrization,
    coordinates: &[Var],
    ctx: &Context,
) -> Result<Vec<Poly>> {
    check_coordinates(p, coordinates)?;
    let (roots, codimension) = (roots_in(p.components()), coordinates.len() - p.vars().len());
    let is_fixed = |root: &&Var| !root.depends_on(p.vars());
    let Some(fixed) = roots.iter().find(is_fixed).filter(|_| codimension > 0) else {
        return match codimension {
            0 => implicitize(p, coordinates, Method::Default, ctx),
            _ => radicals::equations(p, coordinates, ctx),
        };
    };
    let refusal = || {
        Error::NotFound(format!(
            "no equation was found with {fixed} in P. Give its names values, or change them so that the root goes"
        ))
    };
    if codimension > 1 || moving_root(p).is_some() {
        return Err(refusal());
    }
    let unknowns: Vec<Var> = roots.iter().map(|root| Var::new(root.name())).collect();
    let free =
        p.with_components(p.components().iter().map(|f| f.renamed(&roots, &unknowns)).collect());
    record_stage(p, ctx, || {
        Step::new("Q is P with each root taken as an unknown that obeys no relation.")
            .with("Q", free.components())
    })?;
    let implicit = || implicitize(&free, coordinates, Method::Default, ctx);
    let name = name_of(&free, ctx);
    let multiple = about(&name, ctx, implicit)?.remove(0);
    let values: Vec<RatFun> = roots.iter().map(RatFun::from).collect();
    let equation = numbers::substitute(&multiple.into(), &unknowns, &values, ctx)?;
    let mut terms = equation.numerator().coefficients_in(coordinates);
    let Some((_, leading)) = terms.pop_last() else { return Err(refusal()) };
    let monic = numbers::div(&equation.numerator().clone().into(), &leading.into(), ctx)?;
    let equation = cleared(slice::from_ref(&monic), ctx)?.remove(0).normalized(ctx)?;
    let degree = image_degree(&specialized(p, ctx)?, &ctx.silent())?;
    if u64::from(equation.degree_in(coordinates)) == degree {
        conclude(ctx, || {
            Step::new(format!("With the relations of the roots, and up to a constant factor, the equation of {name} becomes F. The image has degree {degree} at random values of the parameters, as F has, so F is irreducible, and is the equation of P."))
                .with("F", &equation)
        });
        Ok(vec![equation])
    } else {
        Err(refusal())
    }
}
