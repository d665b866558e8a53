//! The real solutions of a system that has finitely many, each known to any precision.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;
use num_traits::Zero;

use super::descartes::isolate;
use super::numeric::Dyadic;
use super::radicals::root_within;
use super::real_root::RealRoot;
use super::system::System;
use super::variety::Variety;
use crate::base::ball::{Ball, refined};
use crate::base::{Context, Result};
use crate::groebner::Zeros;
use crate::numbers::{self, vanishing};
use crate::poly::{Poly, RatFun, Var, determinant};

/// The real solutions within the bounds, in no order, for a system with real constants as
/// coefficients. Infinitely many complex solutions are not searched for real ones.
///
/// The root of the representation is a real linear form, and its polynomials are real. So a solution
/// is real exactly if its root is.
pub fn real_points(system: &System, ctx: &Context) -> Result<Zeros<Vec<RealPoint>>> {
    let varieties = match Variety::of(system, false, ctx)? {
        Zeros::Finite(varieties) => varieties,
        Zeros::Infinite(dimension) => return Ok(Zeros::Infinite(dimension)),
    };
    let mut points = Vec::new();
    for variety in varieties.into_iter().map(Rc::new) {
        for root in isolate(&variety.polynomial, ctx)? {
            let point = RealPoint { variety: variety.clone(), root: root.into(), bits: 64.into() };
            if point.is_admitted(system, ctx)? {
                points.push(point);
            }
        }
    }
    Ok(Zeros::Finite(points))
}

/// A real solution.
pub struct RealPoint {
    variety: Rc<Variety>,
    root: RefCell<RealRoot>,
    /// The precision that a coordinate has needed so far, beyond what was asked.
    bits: Cell<u64>,
}

impl RealPoint {
    pub fn multiplicity(&self) -> u32 {
        self.variety.multiplicity
    }

    fn is_admitted(&self, system: &System, ctx: &Context) -> Result<bool> {
        for bound in &system.bounds {
            let sign = self.sign(bound.numerator(), ctx)?;
            if sign.is_ne() && sign != self.sign(bound.denominator(), ctx)? {
                return Ok(false);
            }
        }
        for pole in &system.poles {
            if self.sign(pole, ctx)?.is_eq() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn enclose_root(&self, bits: u64, ctx: &Context) -> Result<Ball> {
        self.root.borrow_mut().enclose(&self.variety.polynomial, bits, ctx)
    }

    /// A disc around coordinate `k`. The bits that the denominator loses are made up for.
    fn enclose(&self, k: usize, bits: u64, ctx: &Context) -> Result<Ball> {
        refined("the digits of a solution", self.bits.get(), ctx, |extra| {
            self.bits.set(extra);
            let root = self.enclose_root(bits + extra, ctx)?;
            let found = self.variety.coordinate(k, &root, bits + extra, ctx)?;
            Ok((found.log_radius() < found.log_above().max(0.0) - bits as f64).then_some(found))
        })
    }

    /// The exact sign of a polynomial in the unknowns. Where a disc does not show it, a gcd splits
    /// the roots into those at which it vanishes and the others.
    pub fn sign(&self, g: &Poly, ctx: &Context) -> Result<Ordering> {
        if let Some(constant) = g.as_constant() {
            return Ok(constant.cmp(&BigRational::zero()));
        }
        let mut is_nonzero = false;
        refined("a sign at a solution", 32, ctx, |bits| {
            let mut known = self.variety.parameters.enclosures(bits + 32, ctx)?;
            for (k, var) in
                self.variety.unknowns.iter().enumerate().filter(|(_, var)| g.contains(var))
            {
                known = known.with(var, self.enclose(k, bits, ctx)?);
            }
            let sign = known.poly(g)?.sign();
            // Only a linear polynomial is quick to test exactly.
            let is_due = bits >= 256 + 2 * g.height() || g.degree_in(&self.variety.unknowns) <= 1;
            if sign.is_none() && is_due && !std::mem::replace(&mut is_nonzero, true) {
                let factors = self.variety.splitting(g, ctx)?;
                let value =
                    |&k: &usize, bits| factors[k].value(&self.enclose_root(bits, ctx)?, bits, ctx);
                return Ok(
                    (vanishing(vec![0, 1], 1, ctx, value)? == [0]).then_some(Ordering::Equal)
                );
            }
            Ok(sign)
        })
    }

    /// Whether some columns of real polynomials are dependent here, by their Gram determinant.
    pub fn are_dependent(&self, columns: &[Vec<Poly>], ctx: &Context) -> Result<bool> {
        let row = |a: &Vec<Poly>| columns.iter().map(|b| Poly::dot(a.iter().zip(b), ctx)).collect();
        let square = match columns[0].len().cmp(&columns.len()) {
            Ordering::Less => return Ok(true),
            Ordering::Equal => columns,
            Ordering::Greater => &columns.iter().map(row).collect::<Result<Vec<_>>>()?,
        };
        Ok(self.sign(&determinant(square, ctx)?, ctx)?.is_eq())
    }

    /// The coordinates, to so many significant digits.
    pub fn decimals(&self, digits: usize, ctx: &Context) -> Result<Vec<BigRational>> {
        let decimal = |(k, var): (usize, &Var)| {
            let first = self.enclose(k, 4 * digits as u64 + 64, ctx)?;
            if first.may_be_zero() && self.sign(&var.into(), ctx)?.is_eq() {
                return Ok(BigRational::zero());
            }
            numbers::decimal_of(digits, true, ctx, |bits| match bits <= 4 * digits as u64 + 64 {
                true => Ok(first.real_part()),
                false => Ok(self.enclose(k, bits, ctx)?.real_part()),
            })
        };
        self.variety.unknowns.iter().enumerate().map(decimal).collect()
    }

    /// The ends of an interval around each coordinate, which is no longer than `2^exponent`.
    pub fn intervals(&self, exponent: i64, ctx: &Context) -> Result<Vec<[BigRational; 2]>> {
        let interval = |k| {
            refined("the digits of a solution", 32, ctx, |bits| {
                let Some([centre, radius]) = self.enclose(k, bits, ctx)?.fixed(exponent - 4) else {
                    return Ok(None);
                };
                let end = |mantissa| Dyadic { mantissa, exponent: exponent - 4 }.fraction();
                Ok((radius.bits() <= 3).then(|| [end(&centre - &radius), end(&centre + &radius)]))
            })
        };
        (0..self.variety.unknowns.len()).map(interval).collect()
    }

    /// Irreducible polynomials in unknown `k`, of which one has its value as a root.
    pub fn factors(&self, k: usize, ctx: &Context) -> Result<Rc<[Poly]>> {
        self.variety.factors(k, ctx)
    }

    /// The exact coordinates, each as a root of its own polynomial.
    pub fn exact(&self, ctx: &Context) -> Result<Vec<RatFun>> {
        let coordinate = |(k, var): (usize, &Var)| {
            root_within(&self.factors(k, ctx)?, var, true, |bits| self.enclose(k, bits, ctx), ctx)
        };
        self.variety.unknowns.iter().enumerate().map(coordinate).collect()
    }
}
