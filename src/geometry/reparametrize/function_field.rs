//! Candidates for `R` modulo a prime: whether they have the right map degree, and what degree `Q`
//! would have.

use super::forms;
use crate::base::{Context, Result, Rng};
use crate::geometry::map::{Fraction, ModularMap, Parametrization, moving_intersections};
use crate::modular::{Attempt, BiPoly, Field, Luck, UniPoly};
use crate::poly::{Poly, Specialization, Var, gcd_all};

/// The functions of a surface modulo a prime. It tells which of them generate all the others.
pub struct FunctionField {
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

impl FunctionField {
    pub fn new(p: &Parametrization, map_degree: u64, field: Field, ctx: &Context) -> Attempt<Self> {
        let mut rng = ctx.rng(&(p, field.prime()));
        let sections = Specialization::modulo(field).bivariates(&p.projective(ctx)?, p.vars())?;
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
        curve.on_line(&self.line, self.field)
    }

    /// The common factor of some curves, restricted to that line.
    pub fn fixed_part(&mut self, curves: &[BiPoly], ctx: &Context) -> Result<UniPoly> {
        let [a, b] = [(); 2].map(|()| BiPoly::random_member(curves, self.field, &mut self.rng));
        self.on_line(&a).gcd(&self.on_line(&b), self.field, ctx)
    }

    /// The least degree that a proper `Q` could have: the root of the degree of the image.
    pub fn least_degree(&mut self, ctx: &Context) -> Attempt<usize> {
        let points = moving_intersections([&self.sections; 2], self.field, &mut self.rng, ctx)?;
        Ok((points / self.map_degree).saturating_sub(1).isqrt() + 1)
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
            Ok(forms::to_bivariate(&forms::residues(
                &member.exact_div(&fixed, ctx)?,
                &self.vars,
                field,
            )))
        };
        let curves = members.iter().map(moving).collect::<Result<Vec<_>>>()?;
        let denominator = BiPoly::random_member(&curves, field, &mut self.rng);
        let quotient =
            |top: &BiPoly| Fraction { numerator: top.clone(), denominator: denominator.clone() };
        let map = ModularMap { field, fractions: curves.iter().map(quotient).collect() };
        if map.count_fiber(&mut self.rng, ctx).if_lucky()? != Some(self.map_degree) {
            return Ok(None);
        }
        let points = moving_intersections([&curves; 2], field, &mut self.rng, ctx).if_lucky()?;
        Ok(points.map(|points| points / self.map_degree))
    }

    /// The degree of the proper `Q` with `P = Q(r)`, or `None` if there is no such `Q`.
    ///
    /// `Q(r)` is a subfield of `Q(P)`, and is all of it when the map degrees are equal. The degree
    /// of `Q` is the number of points in which a line of its plane meets a plane section.
    pub fn degree_of_q(&mut self, r: [Fraction; 2], ctx: &Context) -> Result<Option<usize>> {
        let field = self.field;
        let map = ModularMap { field, fractions: r.to_vec() };
        if map.count_fiber(&mut self.rng, ctx).if_lucky()? != Some(self.map_degree) {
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
        Ok(moving_intersections([&self.sections, &lines], field, &mut self.rng, ctx)
            .if_lucky()?
            .map(|points| points / self.map_degree))
    }
}
