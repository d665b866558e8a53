//! Candidates for `R` modulo a prime: whether they have the right map degree, and what degree `Q`
//! would have.

use super::forms;
use crate::base::{Context, Result, Rng};
use crate::geometry::Parametrization;
use crate::geometry::reduction::{BiPoly, Fraction, ModularMap, Specialization, resultant};
use crate::modular::{Field, UniPoly};
use crate::poly::{Poly, Var, gcd_all};

/// Judges maps of the plane whose components are functions of a given surface.
pub struct Judge {
    field: Field,
    vars: Vec<Var>,
    map_degree: usize,
    /// The projective components of the surface.
    sections: Vec<BiPoly>,
    /// `t2` on a random line, as a function of `t1`.
    line: UniPoly,
    rng: Rng,
}

/// The quotient of two forms modulo a prime.
pub fn fraction(numerator: &[u64], denominator: &[u64]) -> Fraction {
    Fraction {
        numerator: forms::to_bivariate(numerator),
        denominator: forms::to_bivariate(denominator),
    }
}

/// The images of the primitive parts of some polynomials in the variables of `p`.
pub fn reduce_all(
    polys: &[Poly],
    p: &Parametrization,
    field: Field,
    rng: &mut Rng,
) -> Result<Vec<BiPoly>> {
    let specialization = Specialization::random(p, field, rng);
    polys
        .iter()
        .map(|poly| Ok(specialization.apply(&poly.primitive())?.unwrap_or_default()))
        .collect()
}

/// The number of points in which generic members of two linear systems meet, apart from the base
/// points that they share; `None` if a choice was unlucky.
pub fn moving_intersections(
    first: &[BiPoly],
    second: &[BiPoly],
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<usize>> {
    let mut meet = || {
        let [a, b] = [first, second].map(|system| BiPoly::random_member(system, field, rng));
        Ok(resultant(&a, &b, field, rng, ctx)?.filter(|all| !all.is_zero()))
    };
    let (Some(one), Some(other)) = (meet()?, meet()?) else { return Ok(None) };
    Ok(Some(one.degree() - one.gcd(&other, field, ctx)?.degree()))
}

impl Judge {
    pub fn new(p: &Parametrization, map_degree: u64, field: Field, ctx: &Context) -> Result<Self> {
        let mut rng = ctx.rng(&field.prime());
        let sections = reduce_all(&p.projective(ctx)?, p, field, &mut rng)?;
        let line = UniPoly::new(vec![field.random(&mut rng), field.random_nonzero(&mut rng)]);
        Ok(Self {
            field,
            vars: p.vars().to_vec(),
            map_degree: map_degree as usize,
            sections,
            line,
            rng,
        })
    }

    pub fn field(&self) -> Field {
        self.field
    }

    /// A curve restricted to a fixed random line.
    pub fn on_line(&self, curve: &BiPoly) -> UniPoly {
        curve
            .rows()
            .iter()
            .rev()
            .fold(UniPoly::zero(), |sum, row| sum.mul(&self.line, self.field).add(row, self.field))
    }

    /// The common factor of some curves, restricted to that line.
    pub fn fixed_part(&mut self, curves: &[BiPoly], ctx: &Context) -> Result<UniPoly> {
        let [a, b] = [(); 2].map(|()| BiPoly::random_member(curves, self.field, &mut self.rng));
        self.on_line(&a).gcd(&self.on_line(&b), self.field, ctx)
    }

    /// The least degree that a proper `Q` could have: the root of the degree of the image.
    pub fn least_degree(&mut self, ctx: &Context) -> Result<usize> {
        let points =
            moving_intersections(&self.sections, &self.sections, self.field, &mut self.rng, ctx)?;
        Ok((points.unwrap_or(0) / self.map_degree).saturating_sub(1).isqrt() + 1)
    }

    /// The degree of the image under a linear system on the surface, if that map is birational.
    pub fn degree_of_birational_image(
        &mut self,
        members: &[Poly],
        ctx: &Context,
    ) -> Result<Option<usize>> {
        if members.len() < 3 {
            return Ok(None);
        }
        let (field, fixed) = (self.field, gcd_all(members, ctx)?);
        let moving = |member: &Poly| {
            let residues = forms::residues(&member.exact_div(&fixed, ctx)?, &self.vars, field);
            Ok(forms::to_bivariate(&residues))
        };
        let curves = members.iter().map(moving).collect::<Result<Vec<_>>>()?;
        let denominator = BiPoly::random_member(&curves, field, &mut self.rng);
        let quotient =
            |top: &BiPoly| Fraction { numerator: top.clone(), denominator: denominator.clone() };
        let map = ModularMap { field, fractions: curves.iter().map(quotient).collect() };
        if map.count_fiber(&mut self.rng, ctx)? != Some(self.map_degree) {
            return Ok(None);
        }
        let points = moving_intersections(&curves, &curves, field, &mut self.rng, ctx)?;
        Ok(points.map(|points| points / self.map_degree))
    }

    /// The degree of the proper `Q` with `P = Q(r)`, or `None` if there is no such `Q`.
    ///
    /// `Q(r)` is a subfield of `Q(P)`, and is all of it when the map degrees are equal. The degree
    /// of `Q` is the number of points in which a line of its plane meets a plane section.
    pub fn degree_of_q(&mut self, r: [Fraction; 2], ctx: &Context) -> Result<Option<usize>> {
        let field = self.field;
        let map = ModularMap { field, fractions: r.to_vec() };
        if map.count_fiber(&mut self.rng, ctx)? != Some(self.map_degree) {
            return Ok(None);
        }
        let [f, g] = r;
        let lines = if f.denominator == g.denominator {
            [f.numerator, g.numerator, f.denominator]
        } else {
            [
                [&f.numerator, &g.denominator],
                [&g.numerator, &f.denominator],
                [&f.denominator, &g.denominator],
            ]
            .map(|[a, b]| a.mul(b, field))
        };
        Ok(moving_intersections(&self.sections, &lines, field, &mut self.rng, ctx)?
            .map(|points| points / self.map_degree))
    }
}
