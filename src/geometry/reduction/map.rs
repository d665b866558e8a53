//! A parametrization modulo a prime, and the number of points in its fibres.

use super::{BiPoly, Specialization, resultant};
use crate::base::{Context, Result, Rng};
use crate::geometry::Parametrization;
use crate::modular::{Field, UniPoly};
use crate::poly::RatFun;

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

impl Fraction {
    fn map(&self, change: impl Fn(&BiPoly) -> Result<BiPoly>) -> Result<Self> {
        Ok(Self { numerator: change(&self.numerator)?, denominator: change(&self.denominator)? })
    }
}

impl ModularMap {
    /// Reduces `p`, with random values for its generic parameters.
    pub fn new(p: &Parametrization, field: Field, rng: &mut Rng) -> Result<Self> {
        let specialization = Specialization::random(p, field, rng);
        let reduce = |f: &RatFun| {
            let [numerator, denominator] = [f.numerator(), f.denominator()]
                .map(|part| specialization.apply(&part.primitive()));
            Ok(Fraction {
                numerator: numerator?.unwrap_or_default(),
                denominator: denominator?.unwrap_or_default(),
            })
        };
        Ok(Self { field, fractions: p.moving_components().map(reduce).collect::<Result<_>>()? })
    }

    fn map(&self, change: impl Fn(&BiPoly) -> Result<BiPoly>) -> Result<Self> {
        Ok(Self {
            field: self.field,
            fractions: self.fractions.iter().map(|f| f.map(&change)).collect::<Result<_>>()?,
        })
    }

    /// The map with its variables exchanged.
    pub fn transposed(&self) -> Result<Self> {
        self.map(|poly| Ok(poly.transposed()))
    }

    /// The map at `(t1 + c t2, t2)`.
    pub fn sheared(&self, c: u64, ctx: &Context) -> Result<Self> {
        self.map(|poly| poly.sheared(c, self.field, ctx))
    }

    pub fn random_point(&self, rng: &mut Rng) -> [u64; 2] {
        [self.field.random(rng), self.field.random(rng)]
    }

    /// The equations `G_i = p_i(t) q_i(h) - q_i(t) p_i(h)` of the fibre through `h`; `None` at a pole.
    pub fn fiber_equations(&self, h: [u64; 2]) -> Option<Vec<BiPoly>> {
        let field = self.field;
        let equation = |f: &Fraction| {
            let value =
                field.div(f.numerator.evaluate(h, field), f.denominator.evaluate(h, field))?;
            let mut equation = f.numerator.clone();
            equation.add_multiple(field.neg(value), 0, &f.denominator, field);
            (!equation.is_zero()).then_some(equation)
        };
        self.fractions.iter().map(equation).collect()
    }

    /// The eliminant of the fibre through a random point.
    pub fn random_eliminant(&self, rng: &mut Rng, ctx: &Context) -> Result<Option<UniPoly>> {
        match self.fiber_equations(self.random_point(rng)) {
            Some(equations) => eliminant(&equations, self.field, rng, ctx),
            None => Ok(None),
        }
    }

    /// The number of points in a random fibre of a surface; `None` if a choice was seen to be
    /// unlucky, or the fibre is not finite.
    ///
    /// An eliminant has a root for each point of the fibre, and others for the points where some
    /// component is 0/0. Those do not move with the fibre, so they are what two eliminants share.
    pub fn count_fiber(&self, rng: &mut Rng, ctx: &Context) -> Result<Option<usize>> {
        let Some(first) = self.random_eliminant(rng, ctx)? else { return Ok(None) };
        if first.degree() == 1 {
            return Ok(Some(1));
        }
        let Some(second) = self.random_eliminant(rng, ctx)? else { return Ok(None) };
        let count = first.degree() - first.gcd(&second, self.field, ctx)?.degree();
        Ok((first.degree() == second.degree() && count > 0).then_some(count))
    }

    /// The number of points in a random fibre of `t1 -> P(t1, t2)`, for a random `t2`: the degree
    /// of the gcd of the equations. It is 0 if no component depends on `t1`.
    pub fn count_curve_fiber(&self, rng: &mut Rng, ctx: &Context) -> Result<Option<usize>> {
        let h = self.random_point(rng);
        let Some(equations) = self.fiber_equations(h) else { return Ok(None) };
        let mut common = UniPoly::zero();
        for equation in &equations {
            let on_line = equation
                .rows()
                .iter()
                .rev()
                .fold(UniPoly::zero(), |sum, row| row.add_multiple(h[1], &sum, self.field));
            common = common.gcd(&on_line, self.field, ctx)?;
            if common.degree() == 1 {
                break;
            }
        }
        Ok(Some(common.degree()))
    }
}

/// A polynomial whose roots are the first coordinates of the common zeros of some curves; `None`
/// if the curves share a component, or a choice was seen to be unlucky.
///
/// It is the gcd of `Res(A, B)` and `Res(A, C)` for random combinations of the curves. By Bertini's
/// theorem, the other intersections of `A` with `B` move with `B`. The weights are polynomials in
/// `t2` that bring all curves to one degree, so that a lower one still counts at `t2 = ∞`. No
/// change of coordinates is needed, and sparse input keeps its low partial degrees.
pub fn eliminant(
    curves: &[BiPoly],
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<UniPoly>> {
    let nonzero = |poly: Option<UniPoly>| poly.filter(|poly| !poly.is_zero());
    if let [a, b] = curves {
        return Ok(nonzero(resultant(a, b, field, rng, ctx)?).map(|poly| poly.monic(field)));
    }
    let degree = curves.iter().map(BiPoly::second_degree).max().unwrap_or(0);
    let [a, b, c] = [(); 3].map(|()| {
        let mut sum = BiPoly::random_member(curves, field, rng);
        for curve in curves.iter().filter(|curve| curve.second_degree() < degree) {
            sum.add_multiple(
                field.random_nonzero(rng),
                degree - curve.second_degree(),
                curve,
                field,
            );
        }
        sum
    });
    let Some(first) = nonzero(resultant(&a, &b, field, rng, ctx)?) else { return Ok(None) };
    let Some(second) = nonzero(resultant(&a, &c, field, rng, ctx)?) else { return Ok(None) };
    first.gcd(&second, field, ctx).map(Some)
}
