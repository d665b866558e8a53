//! The singular points of a plane curve, exactly, with their invariants.

use super::algebra::Algebra;
use super::explain;
use super::genus::reduced_equation;
use super::lines::Form;
use super::position::GeneralCurve;
use crate::base::{Context, Error, Result};
use crate::geometry::base_points::{Orbit, common_zeros};
use crate::modular::{Attempt, Failure, MAX_UNLUCKY, generically};
use crate::poly::{Poly, Specialization, Trials, Var};

/// Conjugate singular points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SingularPoint {
    pub orbit: Orbit,
    pub invariants: Invariants,
}

/// Those of each point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Invariants {
    pub multiplicity: usize,
    /// The number of nodes that it counts for in the genus.
    pub delta: usize,
    pub branches: usize,
}

/// The singular points of `f = 0` in the projective plane, the affine ones first.
///
/// They are the common zeros of the partial derivatives. Their invariants are read from the
/// resolution modulo primes, until two agree.
pub fn singularities(f: &Poly, coordinates: &[Var], ctx: &Context) -> Result<Vec<SingularPoint>> {
    let f = reduced_equation(f, coordinates, ctx)?;
    if f.degree_in(coordinates) == 1 {
        return Ok(Vec::new());
    }
    let Form { poly, vars } = Form::new(&f, coordinates, &[]);
    let polars: Vec<Poly> =
        vars.iter().map(|var| poly.derivative(var).dehomogenized(&vars[2])).collect();
    let orbits = common_zeros(&polars, coordinates, ctx)?;
    if orbits.is_empty() {
        return Ok(Vec::new());
    }
    let (mut trials, mut votes) = (Trials::over([&f], coordinates, ctx), Vec::new());
    for _ in 0..MAX_UNLUCKY {
        let vote = trials.until_lucky("resolving singularities", |at, rng| {
            let curve = GeneralCurve::new(&f, coordinates, at, rng, ctx)?;
            let count = curve.singularities.iter().map(|own| own.point().algebra.degree() as u32);
            generically(count.sum::<u32>() == orbits.iter().map(Orbit::count).sum::<u32>())?;
            orbits
                .iter()
                .map(|orbit| invariants(orbit, &curve, at, ctx))
                .collect::<Attempt<Vec<_>>>()
        })?;
        if votes.contains(&vote) {
            let point = |(orbit, invariants)| SingularPoint { orbit, invariants };
            let points: Vec<_> = orbits.into_iter().zip(vote).map(point).collect();
            explain::points(&points, ctx);
            return Ok(points);
        }
        votes.push(vote);
    }
    Err(Error::internal("the trials for singular points did not agree"))
}

/// Those of the points modulo a prime that have the first coordinate of one in the orbit.
fn invariants(
    orbit: &Orbit,
    curve: &GeneralCurve,
    at: &Specialization,
    ctx: &Context,
) -> Attempt<Invariants> {
    let minimal = at.univariate(&orbit.minimal, &orbit.root)?.monic(at.field);
    generically(minimal.degree() == orbit.count() as usize)?;
    let algebra = Algebra::new(&minimal, at.field);
    let [x, y, z] = [0, 1, 2].map(|k| at.univariate(&orbit.coordinates[k], &orbit.root));
    let [x, _, z] = curve.moved([x?, y?, z?]).map(|c| algebra.number(&c));
    let abscissa = algebra.mul(&x, &algebra.inverse(&z, ctx)?);
    for own in &curve.singularities {
        let value = algebra.compose(own.point().algebra.modulus(), &abscissa);
        if minimal.gcd(&value, at.field, ctx)?.degree() > 0 {
            let multiplicity = own.point().multiplicity;
            return Ok(Invariants { multiplicity, delta: own.delta(), branches: own.branches() });
        }
    }
    Err(Failure::Unlucky)
}
