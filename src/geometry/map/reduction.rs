//! A parametrization modulo a prime, and the number of points in its fibres.

use super::{Parametrization, eliminant};
use crate::base::{Context, Result, Rng};
use crate::modular::{Attempt, BiPoly, Failure, Field, UniPoly, generically};
use crate::poly::{Poly, RatFun, Specialization};

/// A component of a map modulo a prime.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: BiPoly,
    pub denominator: BiPoly,
}

/// The non-constant components of a parametrization modulo a prime. They are scaled to primitive
/// numerators, which changes no fibre.
#[derive(Clone, Debug)]
pub struct ModularMap {
    pub field: Field,
    pub fractions: Vec<Fraction>,
}

impl ModularMap {
    pub fn new(p: &Parametrization, at: &Specialization) -> Attempt<Self> {
        let part = |f: &Poly| at.bivariate(&f.primitive(), p.vars());
        let reduce = |f: &RatFun| {
            Ok(Fraction { numerator: part(f.numerator())?, denominator: part(f.denominator())? })
        };
        Ok(Self {
            field: at.field,
            fractions: p.moving_components().map(reduce).collect::<Attempt<_>>()?,
        })
    }

    /// The map at `(t1 + c t2, t2)`.
    pub fn sheared(mut self, c: u64, ctx: &Context) -> Result<Self> {
        for part in self.fractions.iter_mut().flat_map(|f| [&mut f.numerator, &mut f.denominator]) {
            *part = part.sheared(c, self.field, ctx)?;
        }
        Ok(self)
    }

    pub fn random_point(&self, rng: &mut Rng) -> [u64; 2] {
        [self.field.random(rng), self.field.random(rng)]
    }

    /// The equations `G_i = p_i(t) q_i(h) - q_i(t) p_i(h)` of the fibre through `h`. A pole is
    /// unlucky.
    pub fn fiber_equations(&self, h: [u64; 2]) -> Attempt<Vec<BiPoly>> {
        let field = self.field;
        let equation = |f: &Fraction| {
            let value = field.div(f.numerator.evaluate(h, field), f.denominator.evaluate(h, field));
            let mut equation = f.numerator.clone();
            equation.add_multiple(
                field.neg(value.ok_or(Failure::Unlucky)?),
                0,
                &f.denominator,
                field,
            );
            generically(!equation.is_zero()).map(|()| equation)
        };
        self.fractions.iter().map(equation).collect()
    }

    /// The eliminant of the fibre through a random point.
    pub fn random_eliminant(&self, rng: &mut Rng, ctx: &Context) -> Attempt<UniPoly> {
        eliminant(&self.fiber_equations(self.random_point(rng))?, self.field, rng, ctx)
    }

    /// The number of points in a random fibre of a surface. It is unlucky if that is not finite.
    ///
    /// An eliminant has a root for each point of the fibre, and others for the points where some
    /// component is 0/0. Those do not move with the fibre, so they are what two eliminants share.
    pub fn count_fiber(&self, rng: &mut Rng, ctx: &Context) -> Attempt<usize> {
        let first = self.random_eliminant(rng, ctx)?;
        if first.degree() == 1 {
            return Ok(1);
        }
        let second = self.random_eliminant(rng, ctx)?;
        let count = first.degree() - first.gcd(&second, self.field, ctx)?.degree();
        generically(first.degree() == second.degree() && count > 0).map(|()| count)
    }

    /// The number of points in a fibre of a curve: the degree of the gcd of its `equations`.
    pub fn count_roots(&self, equations: &[BiPoly], ctx: &Context) -> Result<usize> {
        let mut common = UniPoly::zero();
        for equation in equations {
            common = common.gcd(&equation.rows()[0], self.field, ctx)?;
            if common.degree() == 1 {
                break;
            }
        }
        Ok(common.degree())
    }
}
