//! The prime ideals over an odd prime that does not divide the discriminant of an order.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::order::{Order, is_zero, reduced};
use crate::base::{Context, Result, Rng, integer};
use crate::geometry::quadratic::rational::{Vector, combination, kernel_modulo, units};

/// One of them, by the idempotent that cuts out its completion.
pub struct PrimeIdeal<'a> {
    residues: Residues<'a>,
    /// Modulo `power`, a power of the prime.
    idempotent: Vector,
    power: BigInt,
    /// The number of residues.
    norm: BigInt,
}

/// An element as a unit times a power of the prime.
pub struct Local {
    pub valuation: u32,
    /// Modulo the prime.
    pub unit: Vector,
}

/// The order modulo the prime.
#[derive(Clone, Copy)]
struct Residues<'a> {
    order: &'a Order<'a>,
    p: &'a BigInt,
}

impl Residues<'_> {
    fn mul(self, a: &[BigInt], b: &[BigInt]) -> Vector {
        self.order.mul_modulo(a, b, self.p)
    }

    /// `a + weight b`.
    fn add(self, a: &Vector, weight: i32, b: &Vector) -> Vector {
        reduced(&combination(&[BigInt::one(), weight.into()], [a, b]), self.p)
    }

    fn pow(self, a: &[BigInt], exponent: &BigInt, ctx: &Context) -> Result<Vector> {
        (0..exponent.bits()).rev().try_fold(self.order.one(), |power, bit| {
            let square = self.mul(&power, &power);
            ctx.check().map(|()| if exponent.bit(bit) { self.mul(&square, a) } else { square })
        })
    }

    fn random(self, span: &[Vector], rng: &mut Rng) -> Vector {
        reduced(
            &combination(&Vector::from_iter(span.iter().map(|_| rng.word().into())), span),
            self.p,
        )
    }
}

impl<'a> PrimeIdeal<'a> {
    /// All of them, for valuations below `precision`.
    ///
    /// As in Berlekamp's algorithm, the elements that are their own powers `p` have one dimension for
    /// each field, and the quadratic character of a random one tells two fields apart half the time.
    pub fn over(
        p: &'a BigInt,
        order: &'a Order,
        precision: u32,
        ctx: &Context,
    ) -> Result<Vec<Self>> {
        let (residues, mut rng) = (Residues { order, p }, ctx.rng(p));
        let moved = |b: &Vector| Ok(residues.add(&residues.pow(b, p, ctx)?, -1, b));
        let fixed =
            kernel_modulo(&units(order.degree()).iter().map(moved).collect::<Result<Vec<_>>>()?, p);
        let mut idempotents = vec![order.one()];
        while idempotents.len() < fixed.len() {
            let sign = residues.pow(&residues.random(&fixed, &mut rng), &(p >> 1), ctx)?;
            let twice = residues.add(&residues.mul(&sign, &sign), 1, &sign);
            let squares = combination(&[(p + 1) >> 1], [&twice]);
            let parts = |e: &Vector| {
                let part = residues.mul(e, &squares);
                [residues.add(e, -1, &part), part]
            };
            idempotents = idempotents.iter().flat_map(parts).filter(|e| !is_zero(e)).collect();
        }
        let power = p.pow(precision);
        let ideal = |e: Vector| {
            let degree = order.degree() - kernel_modulo(&order.multiples(&e), p).len();
            // Newton's step for an idempotent is 3 e^2 - 2 e^3.
            let step = |e: Vector, _| {
                let square = order.mul_modulo(&e, &e, &power);
                reduced(
                    &combination(&[3.into(), (-2).into()], [&square, &order.mul(&square, &e)]),
                    &power,
                )
            };
            let idempotent = (0..=precision.ilog2()).fold(e, step);
            Self { residues, idempotent, power: power.clone(), norm: p.pow(degree as u32) }
        };
        Ok(idempotents.into_iter().map(ideal).collect())
    }

    /// What agrees with an element here, and vanishes at the other ideals over the prime.
    pub fn part(&self, a: &[BigInt]) -> Vector {
        self.residues.order.mul_modulo(a, &self.idempotent, &self.power)
    }

    pub fn local(&self, a: &[BigInt]) -> Local {
        let (part, p) = (self.part(a), self.residues.p);
        let (mut common, mut valuation) = (integer::gcd_all(part.iter().chain([&self.power])), 0);
        let unit = part.iter().map(|c| (c / &common).mod_floor(p)).collect();
        while !common.is_one() {
            (common, valuation) = (common / p, valuation + 1);
        }
        Local { valuation, unit }
    }

    /// A square root of a unit in the residue field, by Cipolla's algorithm.
    pub fn square_root(&self, a: &[BigInt], ctx: &Context) -> Result<Option<Vector>> {
        let (residues, half) = (self.residues, &self.norm >> 1);
        let (one, mut rng) = (reduced(&self.idempotent, residues.p), ctx.rng(a));
        let is_square = |a: &[BigInt]| Result::Ok(residues.pow(a, &half, ctx)? == one);
        if !is_square(a)? {
            return Ok(None);
        }
        let (t, square) = loop {
            let t = residues.random(&residues.order.multiples(&one), &mut rng);
            let square = residues.add(&residues.mul(&t, &t), -1, &a.to_vec());
            if is_zero(&square) {
                return Ok(Some(t));
            }
            if !is_square(&square)? {
                break (t, square);
            }
        };
        let mul = |[x, y]: &[Vector; 2], [u, v]: &[Vector; 2]| {
            let first =
                residues.add(&residues.mul(x, u), 1, &residues.mul(&residues.mul(y, v), &square));
            [first, residues.add(&residues.mul(x, v), 1, &residues.mul(y, u))]
        };
        let (base, exponent) = ([t, one.clone()], half + 1u32);
        let mut power = base.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            ctx.check()?;
            power = mul(&power, &power);
            if exponent.bit(bit) {
                power = mul(&power, &base);
            }
        }
        Ok(power.into_iter().next())
    }
}
