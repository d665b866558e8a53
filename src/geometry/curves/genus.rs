//! The genus of a plane curve, and the number of its components.

use super::explain;
use super::lines::{highest_point, is_monoid};
use super::position::GeneralCurve;
use super::toric::by_monomials;
use crate::base::{Context, Error, Result};
use crate::modular::MAX_UNLUCKY;
use crate::poly::{Poly, RatFun, Tower, Trials, Var, square_free};

/// So many primes must give the best count.
const VOTES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Genus {
    /// For several components, the sum of their genera, less their number, plus 1.
    pub genus: i64,
    /// Over the algebraic closure of the field of the coefficients.
    pub components: u32,
}

/// The equation without its factors that are free of the coordinates. It is an error unless that
/// is the equation of a curve, with no repeated factor.
pub fn reduced_equation(f: &Poly, coordinates: &[Var], ctx: &Context) -> Result<Poly> {
    if f.degree_in(coordinates) == 0 {
        let names = Vec::from_iter(coordinates.iter().map(Var::name));
        let (first, last) = names.split_at(names.len() - 1);
        let kind = if first.len() == 1 { "curve" } else { "surface" };
        return Err(Error::input(format!(
            "the equation is constant in {} and {}, so it defines no {kind}",
            first.join(", "),
            last[0]
        )));
    }
    let f = f.primitive_in(coordinates, ctx)?;
    match square_free(&f, ctx)?.factors.iter().find(|factor| factor.multiplicity > 1) {
        Some(_) => Err(Error::input("the equation is not reduced: it has a repeated factor")),
        None => Ok(f),
    }
}

/// The genus of the curve `f = 0` in the projective plane, from its images modulo primes.
///
/// An image that is reduced and of the same degree has no higher genus, since the delta invariant
/// is upper semicontinuous, and no fewer components. So it is proved that the genus is at least
/// this, and that the components are at most so many. They are exact for almost all primes.
pub fn genus(f: &Poly, coordinates: &[Var], ctx: &Context) -> Result<Genus> {
    let f = reduced_equation(f, coordinates, ctx)?;
    let is_rational = monoid_point(&f, coordinates, ctx)?.is_some()
        || by_monomials(&f, coordinates, &Var::fresh("t", f.vars()), &ctx.silent())?.is_some();
    let found = match is_rational {
        true => Genus { genus: 0, components: 1 },
        false => by_resolution(&f, coordinates, ctx)?,
    };
    explain::genus(&f, coordinates, found, ctx).map(|()| found)
}

/// The point of multiplicity `d - 1` of an irreducible curve, if it is seen to have one.
pub fn monoid_point(f: &Poly, coordinates: &[Var], ctx: &Context) -> Result<Option<Vec<RatFun>>> {
    let Some(point) = highest_point(f, coordinates, &Tower::of([f]), ctx)? else { return Ok(None) };
    Ok(is_monoid(f, coordinates, &point, ctx)?.then_some(point))
}

/// The genus of a reduced curve, from its singular points modulo primes.
pub fn by_resolution(f: &Poly, coordinates: &[Var], ctx: &Context) -> Result<Genus> {
    let (mut trials, mut votes) = (Trials::over([f], coordinates, ctx), Vec::new());
    for _ in 0..MAX_UNLUCKY {
        votes.push(trials.until_lucky("the genus", |at, rng| {
            let curve = GeneralCurve::new(f, coordinates, at, rng, ctx)?;
            Ok(Genus { genus: curve.genus(), components: curve.components(rng, ctx)? })
        })?);
        let best = |a: Genus, b: &Genus| Genus {
            genus: a.genus.max(b.genus),
            components: a.components.min(b.components),
        };
        let best = votes.iter().fold(votes[0], best);
        if votes.iter().filter(|&&vote| vote == best).count() >= VOTES {
            return Ok(best);
        }
    }
    Err(Error::internal("the trials for a genus did not agree"))
}
