//! A fibre modulo a prime, as an algebra.

use super::{ModularMap, eliminant};
use crate::base::{Context, Result, Rng};
use crate::modular::{Attempt, BiPoly, Failure, Field, UniPoly, generically};

/// A finite set of points `(a, v(a))`, one for each root `a` of a polynomial `u`. The functions on
/// it are the algebra `F_p[a] / (u)`.
#[derive(Clone, Debug)]
pub struct FiberAlgebra {
    field: Field,
    modulus: UniPoly,
    second: UniPoly,
}

impl FiberAlgebra {
    /// The fibre of `map` through `h`, whose points must differ in their first coordinates, as
    /// they do after a random shear. `fixed` is the part that the eliminants of all fibres share.
    ///
    /// The second coordinate is the root of the gcd of the equations over the algebra.
    pub fn new(
        map: &ModularMap,
        h: [u64; 2],
        fixed: &UniPoly,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let field = map.field;
        let equations = map.fiber_equations(h)?;
        let (modulus, rest) = eliminant(&equations, field, rng, ctx)?.div_rem(fixed, field);
        generically(rest.is_zero() && modulus.degree() > 0)?;
        let mut algebra = Self { field, modulus, second: UniPoly::zero() };
        let mut common: Vec<UniPoly> = Vec::new();
        for equation in &equations {
            let reduced =
                equation.rows().iter().map(|row| row.rem(&algebra.modulus, field)).collect();
            common = algebra.monic_gcd(common, reduced, ctx)?;
            if let [constant, _] = &common[..] {
                algebra.second = UniPoly::zero().sub(constant, field);
                return Ok(algebra);
            }
        }
        Err(Failure::Unlucky)
    }

    /// The part of the eliminants that does not move with the fibre.
    pub fn fixed_part(map: &ModularMap, rng: &mut Rng, ctx: &Context) -> Attempt<UniPoly> {
        Ok(map.random_eliminant(rng, ctx)?.gcd(&map.random_eliminant(rng, ctx)?, map.field, ctx)?)
    }

    /// The number of points.
    pub fn dimension(&self) -> usize {
        self.modulus.degree()
    }

    pub fn modulus(&self) -> &UniPoly {
        &self.modulus
    }

    /// The second coordinate, as an element.
    pub fn second(&self) -> &UniPoly {
        &self.second
    }

    pub fn mul(&self, a: &UniPoly, b: &UniPoly) -> UniPoly {
        a.mul(b, self.field).rem(&self.modulus, self.field)
    }

    pub fn inverse(&self, a: &UniPoly, ctx: &Context) -> Attempt<UniPoly> {
        a.inverse_mod(&self.modulus, self.field, ctx)
    }

    /// A polynomial as a function on the points.
    pub fn evaluate(&self, poly: &BiPoly, ctx: &Context) -> Result<UniPoly> {
        poly.rows().iter().rev().try_fold(UniPoly::zero(), |value, row| {
            ctx.check()?;
            let sum = value.mul(&self.second, self.field).add(row, self.field);
            Ok(sum.rem(&self.modulus, self.field))
        })
    }

    /// The Jacobian determinant of two polynomials, as a function on the points.
    pub fn jacobian(&self, a: &BiPoly, b: &BiPoly, ctx: &Context) -> Result<UniPoly> {
        let cross = |a: &BiPoly, b: &BiPoly| -> Result<UniPoly> {
            let first = self.evaluate(&a.partial_derivative(0, self.field), ctx)?;
            Ok(self.mul(&first, &self.evaluate(&b.partial_derivative(1, self.field), ctx)?))
        };
        Ok(cross(a, b)?.sub(&cross(b, a)?, self.field))
    }

    /// Euclid's algorithm over the algebra. It is unlucky if it meets a zero divisor.
    fn monic_gcd(
        &self,
        mut a: Vec<UniPoly>,
        mut b: Vec<UniPoly>,
        ctx: &Context,
    ) -> Attempt<Vec<UniPoly>> {
        let field = self.field;
        while let Some(leading) = b.pop() {
            if leading.is_zero() {
                continue;
            }
            let inverse = self.inverse(&leading, ctx)?;
            b.iter_mut().for_each(|c| *c = self.mul(c, &inverse));
            while a.len() > b.len()
                && let Some(quotient) = a.pop()
            {
                ctx.check()?;
                for (target, source) in a.iter_mut().rev().zip(b.iter().rev()) {
                    *target = target.sub(&self.mul(&quotient, source), field);
                }
            }
            b.push(UniPoly::constant(1));
            std::mem::swap(&mut a, &mut b);
        }
        Ok(a)
    }
}
