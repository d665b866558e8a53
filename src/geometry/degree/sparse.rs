//! The size of a generic fibre, from a Gröbner basis of its equations.

use crate::base::{Context, Result, Rng};
use crate::geometry::map::Parametrization;
use crate::groebner::{self, Extent, Trace};
use crate::modular::{Attempt, Failure};
use crate::poly::{Poly, Polygon, RatFun, Specialization, Var, degree_of};
use crate::solving::System;

/// A product in a matrix of F4 costs about so many in a resultant. It is an estimate.
const RELATIVE_COST: f64 = 4.0;
/// Resultants that take more products than this, about a minute, are no rival.
const OUT_OF_REACH: f64 = 2e10;

/// The equations of the fibre over a point with new names as coordinates, without the poles.
pub struct Fibers<'a> {
    p: &'a Parametrization,
    image: Vec<Var>,
    system: System,
    trace: Trace,
}

impl<'a> Fibers<'a> {
    pub fn new(p: &'a Parametrization, ctx: &Context) -> Result<Self> {
        let taken = p.names();
        let image: Vec<Var> =
            (0..p.components().len()).map(|k| Var::fresh(&format!("_X{k}"), &taken)).collect();
        let system = p.level_set(&Vec::from_iter(image.iter().map(RatFun::from)), ctx)?;
        Ok(Self { p, image, system: system.saturated(ctx)?, trace: Trace::default() })
    }

    /// The number of points in the fibre through a random point, with multiplicity.
    pub fn count(&self, at: &Specialization, rng: &mut Rng, ctx: &Context) -> Attempt<usize> {
        let through = at.and_random(self.p.vars(), rng);
        let values = self.p.components().iter().map(|f| through.fraction(f));
        let at = at.and(&self.image, &values.collect::<Attempt<Vec<_>>>()?);
        let System { equations, unknowns, .. } = &self.system;
        match groebner::extent_at(equations, unknowns, &at, &self.trace, ctx)? {
            Extent::Finite(count @ 1..) => Ok(count as usize),
            _ => Err(Failure::Unlucky),
        }
    }
}

/// Whether a basis is likely to count the fibre of a surface faster than resultants do.
///
/// Those are dense: for degrees `a >= b` in the variables they take `a b^3` products. A basis works
/// among the common zeros of the two simplest equations, whose number `n` is their mixed volume, and
/// takes about `n^2.5` times one more than the degree of the poles, which need a third unknown.
pub fn suits_basis(p: &Parametrization) -> bool {
    let degrees = p.vars().chunks(1).map(|var| f64::from(degree_of(p.parts(), var)));
    let [a, b] = Vec::from_iter(degrees)[..] else { return false };
    let dense = a * b * a.min(b).powi(2);
    let terms: usize = p.parts().map(Poly::term_count).sum();
    if terms as f64 > a.max(b) {
        return false;
    }
    let support = |f: &RatFun| {
        let all = f.parts().map(|part| part.exponents(p.vars()));
        let rows = all.iter().flat_map(|part| part.rows());
        Polygon::hull(rows.map(|row| [row[0].into(), row[1].into()]).collect())
    };
    let supports: Vec<_> = p.components().iter().map(support).collect();
    let pairs = (0..supports.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
    let volumes = pairs.map(|[i, j]| supports[i].mixed_volume(&supports[j]));
    let least = volumes.filter(|&volume| volume > 0).min();
    let poles = f64::from(1 + degree_of(p.components().iter().map(RatFun::denominator), p.vars()));
    dense > OUT_OF_REACH
        || least.is_some_and(|n| RELATIVE_COST * poles * (n as f64).powf(2.5) < dense)
}
