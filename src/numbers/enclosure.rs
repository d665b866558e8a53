//! Discs around exact values, and the order of a set's items.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::algebraic::enclose_root;
use crate::base::ball::{Ball, refined};
use crate::base::{Context, Result};
use crate::poly::{Definition, Elementary, Poly, RatFun, Var};

/// Encloses values with one precision. A name stands for a complex number that its text chooses.
pub struct Enclosures<'a> {
    bits: u64,
    known: FxHashMap<Var, Ball>,
    ctx: &'a Context,
}

impl<'a> Enclosures<'a> {
    pub fn new(bits: u64, ctx: &'a Context) -> Self {
        Self { bits, known: FxHashMap::default(), ctx }
    }

    /// Says that `var` lies in a disc.
    pub fn with(mut self, var: &Var, ball: Ball) -> Self {
        self.known.insert(var.clone(), ball);
        self
    }

    pub fn function(&mut self, f: &RatFun) -> Result<Ball> {
        let top = self.poly(f.numerator())?;
        Ok(if f.as_poly().is_some() { top } else { &top / &self.poly(f.denominator())? })
    }

    pub fn poly(&mut self, f: &Poly) -> Result<Ball> {
        let values = f.vars().iter().map(|var| self.var(var)).collect::<Result<Vec<_>>>()?;
        let (mut sum, mut powers) = (Ball::integer(0, self.bits), FxHashMap::default());
        for (row, c) in f.exponents(f.vars()).rows().zip(f.integer_coefficients()) {
            self.ctx.check()?;
            let mut term = Ball::integer(c.clone(), self.bits);
            for (k, &e) in row.iter().enumerate().filter(|&(_, &e)| e > 0) {
                term = &term * &*powers.entry((k, e)).or_insert_with(|| values[k].pow(e));
            }
            sum = &sum + &term;
        }
        Ok(&sum * &Ball::fraction(f.content(), self.bits))
    }

    pub fn var(&mut self, var: &Var) -> Result<Ball> {
        if let Some(ball) = self.known.get(var) {
            return Ok(ball.clone());
        }
        let (bits, ctx) = (self.bits, self.ctx);
        let ball = match var.definition() {
            None => {
                let mut rng = Context::default().rng(var);
                let mut part = || Ball::integer(rng.word() >> 24, bits).shifted(-40);
                &part() + &part().times_i()
            }
            Some(Definition::ImaginaryUnit) => Ball::integer(1, bits).times_i(),
            Some(Definition::Pi) => Ball::pi(bits, ctx)?,
            Some(Definition::Radical { radicand, index }) => {
                self.function(radicand)?.root(*index, ctx)?
            }
            Some(Definition::Root { place, .. }) => enclose_root(place, bits, ctx)?,
            Some(Definition::Function(function, argument)) => {
                let x = self.poly(argument)?;
                let power = if function.is_circular() { x.times_i() } else { x }.exp(ctx)?;
                match function {
                    Elementary::Exp => power,
                    Elementary::Cos | Elementary::Cosh => (&power + &power.inverse()).shifted(-1),
                    Elementary::Sin => (&power.inverse() - &power).times_i().shifted(-1),
                    Elementary::Sinh => (&power - &power.inverse()).shifted(-1),
                }
            }
        };
        self.known.insert(var.clone(), ball.clone());
        Ok(ball)
    }
}

/// Whether no name occurs in it.
pub fn is_constant(f: &RatFun) -> bool {
    f.parts().iter().all(|part| part.vars().iter().all(Var::is_constant))
}

/// The `count` items for which a value is zero, when just so many are known to be: the others are
/// ruled out, with more and more bits.
pub fn vanishing<T>(
    mut items: Vec<T>,
    count: usize,
    ctx: &Context,
    value: impl Fn(&T, u64) -> Result<Ball>,
) -> Result<Vec<T>> {
    refined("which root is meant", 64, ctx, |bits| {
        for k in (0..items.len()).rev() {
            if items.len() > count && !value(&items[k], bits)?.may_be_zero() {
                items.remove(k);
            }
        }
        Ok((items.len() <= count).then_some(()))
    })?;
    Ok(items)
}

/// The sign of `measure` at the difference of two values, or `Equal` if they are equal. Their
/// fields are only joined if discs do not tell them apart at once.
pub fn sign_of_difference(
    [a, b]: [&RatFun; 2],
    measure: impl Fn(&Ball) -> Ball,
    ctx: &Context,
) -> Result<Ordering> {
    let mut enclosures = Enclosures::new(128, ctx);
    if let Some(sign) = measure(&(&enclosures.function(a)? - &enclosures.function(b)?)).sign() {
        return Ok(sign);
    }
    let difference = super::sub(a, b, ctx)?;
    if difference.is_zero() {
        return Ok(Ordering::Equal);
    }
    refined("the sign of a number", 128, ctx, |bits| {
        Ok(measure(&Enclosures::new(bits, ctx).function(&difference)?).sign())
    })
}

/// A total order in which equal values are equal, however they are written: numbers, then rational
/// functions over Q, then the others by their names and their values at one point. Real numbers
/// ascend. Where a limit keeps two values from being compared, their forms are.
pub fn order(a: &RatFun, b: &RatFun) -> Ordering {
    let key = |f: &RatFun| {
        let names = Var::union(f.parts().into_iter().flat_map(Poly::vars).flat_map(Var::names));
        (!names.is_empty(), !names.is_empty() && !f.is_plain(), names)
    };
    if a == b || a.is_plain() && b.is_plain() {
        return a.cmp(b);
    }
    let (first, second) = (key(a), key(b));
    // The imaginary part only breaks ties, with a weight that no typed number is likely to undo.
    let weight = Ball::integer(0x9e37_79b9_7f4a_7c15_u64, 64).shifted(-100);
    let measure = |z: &Ball| &z.real_part() + &(&z.imaginary_part() * &weight);
    first.cmp(&second).then_with(|| {
        sign_of_difference([a, b], measure, &Context::default()).unwrap_or_else(|_| a.cmp(b))
    })
}
