//! Plane sections of a quadric whose determinants need no factoring.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::gram::{Gram, Vector, combination, hyperplane, primitive, units};
use super::model::Model;
use crate::base::{Context, Result, Rng};
use crate::modular::is_probable_prime;

/// Random planes on which the determinant of a model is a prime, or 1, times a power of 2 and the
/// factor that all planes have.
///
/// If that factor is 1, the conic is smooth modulo every odd prime but one. So it has a rational
/// point if it has a real and a 2-adic one, by Hilbert's reciprocity. A plane costs about as many
/// tests for a prime as the determinant has bits.
pub struct Sections<'a> {
    model: &'a Model,
    dual: Gram,
    /// Of the linear forms, reduced for the majorant of the dual form.
    basis: Vec<Vector>,
    /// How many times each of those fits into the longest.
    ratios: Vec<BigInt>,
    rng: Rng,
    draws: u64,
}

impl<'a> Sections<'a> {
    pub fn new(model: &'a Model, ctx: &Context) -> Result<Self> {
        let (dual, mut basis) = (model.gram.adjugate().primitive(), units(model.gram.order()));
        let norm = dual.majorant();
        norm.reduce(&mut basis, ctx)?;
        let lengths: Vec<BigInt> = basis.iter().map(|v| norm.value(v)).collect();
        let longest = lengths.iter().max().cloned().unwrap_or_default();
        let ratios = lengths.iter().map(|length| (&longest / length).sqrt()).collect();
        Ok(Self { model, rng: ctx.rng(&dual.rows().concat()[..]), dual, basis, ratios, draws: 0 })
    }

    /// A basis of the next plane, in the coordinates of the given form.
    pub fn draw(&mut self, ctx: &Context) -> Result<Vec<Vector>> {
        loop {
            ctx.check()?;
            // Weights in a ball give the determinant both signs. It grows, so that few are repeated.
            self.draws += 1;
            let radius = 1 + self.draws.isqrt().isqrt();
            let weights: Vector =
                self.ratios.iter().map(|ratio| within(&(ratio * radius), &mut self.rng)).collect();
            let linear = primitive(combination(&weights, &self.basis));
            let value = self.dual.value(&linear).abs();
            if value.is_zero() {
                continue;
            }
            let odd = &value >> value.trailing_zeros().unwrap_or(0);
            if odd.is_one() || is_probable_prime(&odd, ctx)? {
                let plane = hyperplane(&linear, ctx)?;
                return Ok(plane.iter().map(|v| combination(v, &self.model.basis)).collect());
            }
        }
    }
}

/// A random integer whose absolute value is at most the bound.
fn within(bound: &BigInt, rng: &mut Rng) -> BigInt {
    let long = (0..bound.bits() / 64 + 2).fold(BigInt::zero(), |n, _| (n << 64) + rng.word());
    long % (bound * 2 + 1) - bound
}
