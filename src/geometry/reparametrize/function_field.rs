//! Candidates for `R` modulo a prime: whether they have the right map degree, and what degree `Q`
//! would have.

use super::forms;
use crate::base::{Context, Result, Rng};
use crate::geometry::map::{Fraction, ModularMap, Parametrization, moving_intersections};
use crate::modular::{Attempt, BiPoly, UniPoly, generically};
use crate::poly::{Poly, Specialization, Var, gcd_all};

/// The functions of a surface modulo a prime. It tells which of them generate all the others.
#[derive(Clone)]
pub struct FunctionField {
    at: Specialization,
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

impl FunctionField {
    pub fn new(
        p: &Parametrization,
        map_degree: u64,
        at: Specialization,
        ctx: &Context,
    ) -> Attempt<Self> {
        let field = at.field;
        let mut rng = ctx.rng(&(p, field.prime()));
        let sections = at.bivariates(&p.projective(ctx)?, p.vars())?;
        let line = UniPoly::new(vec![field.random(&mut rng), field.random_nonzero(&mut rng)]);
        let (vars, map_degree) = (p.vars().to_vec(), map_degree as usize);
        Ok(Self { at, vars, map_degree, sections, line, rng })
    }

    pub fn at(&self) -> &Specialization {
        &self.at
    }

    /// The image of a curve.
    pub fn reduce(&self, curve: &Poly) -> Attempt<BiPoly> {
        self.at.bivariate(&curve.primitive(), &self.vars)
    }

    /// A curve restricted to a fixed random line.
    pub fn on_line(&self, curve: &BiPoly) -> UniPoly {
        curve.on_line(&self.line, self.at.field)
    }

    /// The common factor of some curves, restricted to that line.
    pub fn fixed_part(&mut self, curves: &[BiPoly], ctx: &Context) -> Result<UniPoly> {
        let [a, b] = [(); 2].map(|()| BiPoly::random_member(curves, self.at.field, &mut self.rng));
        self.on_line(&a).gcd(&self.on_line(&b), self.at.field, ctx)
    }

    /// The least degree that a proper `Q` could have: the root of the degree of the image.
    pub fn least_degree(&mut self, ctx: &Context) -> Attempt<usize> {
        let points = moving_intersections([&self.sections; 2], self.at.field, &mut self.rng, ctx)?;
        Ok((points / self.map_degree).saturating_sub(1).isqrt() + 1)
    }

    /// The degree of the image under a linear system on the surface. It is unlucky too if that map
    /// is not birational.
    pub fn degree_of_birational_image(
        &mut self,
        members: &[Poly],
        ctx: &Context,
    ) -> Attempt<usize> {
        generically(members.len() >= 3)?;
        let (field, fixed) = (self.at.field, gcd_all(members, ctx)?);
        let moving = |member: &Poly| self.reduce(&member.exact_div(&fixed, ctx)?);
        let curves = members.iter().map(moving).collect::<Attempt<Vec<_>>>()?;
        let denominator = BiPoly::random_member(&curves, field, &mut self.rng);
        let quotient =
            |top: &BiPoly| Fraction { numerator: top.clone(), denominator: denominator.clone() };
        let map = ModularMap { field, fractions: curves.iter().map(quotient).collect() };
        generically(map.count_fiber(&mut self.rng, ctx)? == self.map_degree)?;
        Ok(moving_intersections([&curves; 2], field, &mut self.rng, ctx)? / self.map_degree)
    }

    /// The degree of the proper `Q` with `P = Q(r)`. It is unlucky too if there is no such `Q`.
    ///
    /// `Q(r)` is a subfield of `Q(P)`, and is all of it when the map degrees are equal. The degree
    /// of `Q` is the number of points in which a line of its plane meets a plane section.
    pub fn degree_of_q(&mut self, r: [Fraction; 2], ctx: &Context) -> Attempt<usize> {
        let field = self.at.field;
        let map = ModularMap { field, fractions: r.to_vec() };
        generically(map.count_fiber(&mut self.rng, ctx)? == self.map_degree)?;
        let [f, g] = r;
        let lines = if f.denominator == g.denominator {
            [f.numerator, g.numerator, f.denominator]
        } else {
            let (a, b) = (&f.denominator, &g.denominator);
            [f.numerator.mul(b, field), g.numerator.mul(a, field), a.mul(b, field)]
        };
        let points = moving_intersections([&self.sections, &lines], field, &mut self.rng, ctx)?;
        Ok(points / self.map_degree)
    }
}
