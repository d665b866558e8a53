//! The steps of Algorithm 1, in the paper's letters: its bilinear system, and why a degree fails.

use crate::base::{Context, Result};
use crate::geometry::letters::record_apart;
use crate::geometry::map::{Step, general_member, tuple, unknowns};
use crate::geometry::reparametrize::conditions::GenericFiber;
use crate::poly::{Poly, gcd_all};

/// The system is written out for up to so many curves, which is all the cubics.
const MAX_CURVES: usize = 10;
/// The two polynomials of any quotient, and of the one with unknown coefficients.
const QUOTIENT: [&str; 2] = ["E", "D"];
const PARTS: [&str; 2] = ["E_1", "E_3"];

/// One run of Algorithm 1.
pub struct Run<'a> {
    /// The runs before it.
    pub number: usize,
    pub curves: &'a [Poly],
    pub degree: usize,
    /// Of the solutions, when the system is taken as a linear one in the products of the unknowns.
    pub dimension: usize,
    pub is_solved: bool,
}

impl Run<'_> {
    /// Records the system, and why it has no use if that is so.
    pub fn record(&self, fiber: Option<&GenericFiber>, ctx: &Context) -> Result<()> {
        let Self { number, curves, degree, dimension, is_solved } = *self;
        let (fiber, count) = (fiber.filter(|_| curves.len() <= MAX_CURVES), curves.len());
        let mut step = match fiber {
            None => Step::new(format!(
                "Degree {degree}: give a numerator and a denominator {count} unknown coefficients each. That their quotient is constant on the fibres of P is a bilinear system."
            )),
            Some(fiber) => {
                if number == 0 {
                    ctx.record(|| fiber.step(QUOTIENT));
                }
                let [a, b] = [0, 1].map(|k| unknowns(2 * number + k, count, &fiber.taken));
                let (above, below) =
                    (general_member(&a, curves, ctx)?, general_member(&b, curves, ctx)?);
                let conditions = fiber.conditions([&above, &below], &[a, b].concat(), ctx)?;
                let step = Step::new(format!(
                    "Degree {degree}: take the quotient E_1/E_3, with unknown coefficients."
                ));
                conditions
                    .added_to(step.with_named(PARTS, [&above, &below]), ["N_1", "C_i"])
                    .with_each("C", &conditions.equations)
            }
        };
        step.text += &format!(
            " As a linear system in the products of the unknowns, it has solutions of dimension {dimension}."
        );
        record_apart(ctx, || step)?;
        if is_solved {
            return Ok(());
        }
        let curve = match fiber.filter(|_| dimension > 1) {
            Some(fiber) => self.common_curve(fiber, ctx)?.zip(Some(fiber)),
            None => None,
        };
        record_apart(ctx, || {
            match curve {
            Some((curve, fiber)) => Step::new(format!(
                "Each of those solutions makes {} a multiple of K. So any quotient E/D that serves is constant on the curve K = 0, which moves with {}. Two such quotients map the plane onto a curve at most, so degree {degree} fails.",
                fiber.written_cross(QUOTIENT),
                tuple(&fiber.point)
            ))
            .with("K", &curve),
            None if dimension < 2 => Step::new(format!(
                "A map of the plane needs two independent solutions, so degree {degree} fails."
            )),
            None => Step::new(format!(
                "No two of the solutions that were tried make a map with the fibres of P, so degree {degree} is given up."
            )),
        }
        })
    }

    /// A factor of `E_1(t) E_3(h) - E_3(t) E_1(h)` for all solutions, that has both `t` and `h`.
    ///
    /// That polynomial is a combination of those for two of the curves, and vanishes on the fibre.
    /// So a factor of all such combinations will do.
    fn common_curve(&self, fiber: &GenericFiber, ctx: &Context) -> Result<Option<Poly>> {
        let curves = self.curves;
        let pairs = (0..curves.len()).flat_map(|j| (0..j).map(move |i| [&curves[i], &curves[j]]));
        let products = pairs.map(|pair| fiber.cross(pair, ctx)).collect::<Result<Vec<_>>>()?;
        let common = gcd_all(&fiber.vanishing(&products, ctx)?, ctx)?;
        let moving = common.primitive_in(&fiber.point, ctx)?.primitive_in(&fiber.vars, ctx)?;
        Ok((moving.degree_in(&fiber.vars) > 0).then_some(moving))
    }
}
