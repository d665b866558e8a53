//! Conjugate points of the projective plane.

use std::slice;

use crate::base::{Context, Result, Rng};
use crate::geometry::fiber::bivariate;
use crate::groebner::{self, Sample, ideal_of_points, lift_polys, with_positive_lead};
use crate::modular::UniPoly;
use crate::poly::{Poly, Var};

/// The coordinates of up to so many conjugate points are polynomials in their root, not quotients.
pub(super) const MAX_SOLVED: u32 = 8;

/// Points of the projective plane that are conjugate over the field of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orbit {
    pub root: Var,
    /// Irreducible in `root`, with a root for each point. For a rational point it is `root` itself.
    pub minimal: Poly,
    /// The three projective coordinates, as polynomials in `root`. The last is zero at infinity.
    pub coordinates: Vec<Poly>,
    /// The multiplicity, at each point, of a generic combination of the curves.
    pub curve_multiplicity: u32,
}

impl Orbit {
    /// The number of points.
    pub fn count(&self) -> u32 {
        self.minimal.degree(&self.root)
    }

    pub fn is_at_infinity(&self) -> bool {
        self.coordinates[2].is_zero()
    }

    /// The minimal polynomial and the coordinates modulo a prime; `None` if a point is lost.
    pub(super) fn reduced(&self, sample: &Sample) -> Result<Option<(UniPoly, [UniPoly; 3])>> {
        let reduce = |f: &Poly| -> Result<UniPoly> {
            let image = bivariate(f, slice::from_ref(&self.root), sample)?;
            Ok(image.rows().first().cloned().unwrap_or_default())
        };
        let modulus = reduce(&self.minimal)?.monic(sample.field);
        let [x, y, z] = [0, 1, 2].map(|k| reduce(&self.coordinates[k]));
        let coordinates = [x?, y?, z?];
        Ok((modulus.degree() == self.count() as usize).then_some((modulus, coordinates)))
    }

    /// The equations of the points: triangular ones for `(t1 : t2 : 1)`, or at infinity one
    /// polynomial for `(t1 : 1 : 0)`, which the point `(1 : 0 : 0)` does not have.
    pub fn equations(&self, vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
        let vars = if self.is_at_infinity() { &vars[..1] } else { vars };
        let equations = match self.as_quotient(vars, ctx)? {
            Some(equations) => equations,
            None => self.lexicographic_basis(vars, ctx)?,
        };
        Ok(equations.iter().map(|f| with_positive_lead(&f.primitive(), vars)).collect())
    }

    /// For many points whose root is `t2`, its polynomial, and `t1` as a quotient.
    fn as_quotient(&self, vars: &[Var], ctx: &Context) -> Result<Option<Vec<Poly>>> {
        let ([t1, _], [x, y, z]) = (vars, &self.coordinates[..]) else { return Ok(None) };
        let defect = &z.mul(&(&self.root).into(), ctx)? - y;
        if self.count() <= MAX_SOLVED || defect.checked_div(&self.minimal, ctx)?.is_none() {
            return Ok(None);
        }
        let graph = [self.minimal.clone(), &z.mul(&t1.into(), ctx)? - x];
        Ok(Some(graph.iter().map(|f| f.renamed(slice::from_ref(&self.root), &vars[1..])).collect()))
    }

    fn lexicographic_basis(&self, vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
        let image = |sample: &Sample, _: &mut Rng| {
            let field = sample.field;
            let Some((modulus, point)) = self.reduced(sample)? else { return Ok(None) };
            let Some(scale) = point[vars.len()].inverse_mod(&modulus, field, ctx)? else {
                return Ok(None);
            };
            let affine =
                point[..vars.len()].iter().map(|c| c.mul(&scale, field).rem(&modulus, field));
            ideal_of_points(&affine.collect::<Vec<_>>(), &modulus, field, ctx).map(Some)
        };
        let polys = self.coordinates.iter().chain([&self.minimal]);
        let parameters = groebner::parameters(polys, slice::from_ref(&self.root));
        lift_polys(
            "finding base points",
            vars,
            &parameters,
            &mut ctx.rng(&self.minimal),
            ctx,
            image,
        )
    }
}
