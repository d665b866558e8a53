//! A parametrization in angles, as a rational one.

use std::slice;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::multiples::exponential_form;
use super::{Angle, pi};
use crate::base::{Context, Error, Result};
use crate::numbers::{common, generators, imaginary_unit, radicand, roots_in, substituted};
use crate::poly::{Deflation, Elementary, Poly, RatFun, Var};

/// Functions in which each variable that entered through angles stands for a function of its angle.
pub struct RationalForm {
    pub functions: Vec<RatFun>,
    pub angles: Vec<AngleVariable>,
}

/// A variable `t` that now stands for `tan(t / (2 k))` or for `exp(t / k)`.
#[derive(Clone)]
pub struct AngleVariable {
    pub var: Var,
    /// `t / k`.
    angle: Angle,
}

impl AngleVariable {
    /// What the variable stands for, in the user's angle.
    pub fn meaning(&self, ctx: &Context) -> Result<RatFun> {
        match self.angle.is_circular {
            true => self.angle.half_tangent(ctx),
            false => Ok((&self.angle.generator(Elementary::Exp)).into()),
        }
    }

    /// The same as it is read.
    pub fn text(&self) -> Var {
        match self.angle.is_circular {
            true => self.angle.half_tangent_name(),
            false => self.angle.generator(Elementary::Exp),
        }
    }

    /// What can be added to the user's variable with no change to that.
    pub fn period(&self, ctx: &Context) -> Result<RatFun> {
        let real = pi().scaled(&(self.angle.argument.content().recip() * BigInt::from(2)));
        if self.angle.is_circular { Ok(real) } else { real.mul(&imaginary_unit(), ctx) }
    }

    pub fn is_circular(&self) -> bool {
        self.angle.is_circular
    }
}

impl RationalForm {
    /// It fails if a variable enters in two ways.
    pub fn of(functions: &[RatFun], vars: &[Var], ctx: &Context) -> Result<Self> {
        let functions = common(functions, ctx)?;
        let mut form = Self { functions, angles: Vec::new() };
        vars.iter().try_for_each(|var| form.replace(var, ctx))?;
        Ok(form)
    }

    fn replace(&mut self, var: &Var, ctx: &Context) -> Result<()> {
        let all = generators(&self.functions);
        let own = all.iter().filter(|generator| generator.names().contains(var));
        let own: Vec<_> =
            own.filter_map(|generator| Some((generator, Angle::of(generator)?))).collect();
        let Some((first, (_, typed))) = own.first() else { return Ok(()) };
        let is_bare =
            self.functions.iter().chain(all.iter().filter_map(radicand)).any(|f| f.contains(var));
        let other = own.iter().find(|(_, (_, angle))| angle.is_circular != typed.is_circular);
        if is_bare || other.is_some() {
            let other =
                other.map_or("by itself".into(), |(generator, _)| format!("through {generator}"));
            return Err(Error::input(format!(
                "the parametrization is not algebraic: {var} enters through {first}, and also {other}. Plot draws it"
            )));
        }
        let (turn, is_circular) = (typed.argument.content(), typed.is_circular);
        let over = |k: &BigInt| {
            let argument = Poly::from(var).scaled(&BigRational::new(1.into(), k.clone()));
            Angle { is_circular, argument }
        };
        let (times, mut k) = (turn.numer().to_u32().unwrap_or(u32::MAX), turn.denom().clone());
        let pair = is_circular.then(|| over(&k).multiple_in(var, times, ctx)).transpose()?;
        let value = |function: Elementary| match &pair {
            Some(pair) => Ok(pair[usize::from(function == Elementary::Sin)].clone()),
            None => exponential_form(function, var, times, ctx),
        };
        let values =
            own.iter().map(|(_, (function, _))| value(*function)).collect::<Result<Vec<_>>>()?;
        let old: Vec<Var> = own.iter().map(|(generator, _)| (*generator).clone()).collect();
        self.functions = substituted(&self.functions, &old, &values, ctx)?;
        if !k.is_one() && roots_in(&self.functions).is_empty() {
            k /= self.shorten_period(var, is_circular, &k, ctx)?;
        }
        self.angles.push(AngleVariable { var: var.clone(), angle: over(&k) });
        Ok(())
    }

    /// Passes to the greatest multiple of the angle that serves and divides `k`, and returns it. In
    /// `z = exp(I angle)`, the functions of a multiple are those of a power.
    fn shorten_period(
        &mut self,
        var: &Var,
        is_circular: bool,
        k: &BigInt,
        ctx: &Context,
    ) -> Result<u32> {
        let (vars, unit, t) = (slice::from_ref(var), imaginary_unit(), RatFun::from(var));
        let mut powers = self.functions.clone();
        if is_circular {
            let tangent =
                RatFun::from(1).sub(&t, ctx)?.div(&t.add(&1.into(), ctx)?, ctx)?.mul(&unit, ctx)?;
            powers = substituted(&powers, vars, &[tangent], ctx)?;
        }
        let exponents =
            powers.iter().flat_map(RatFun::parts).flat_map(|f| f.coefficients(var).into_keys());
        let step = exponents.fold(k.clone(), |step, e| step.gcd(&e.into())).to_u32().unwrap_or(1);
        if step > 1 {
            let deflation = Deflation::by(step, var);
            let deflate = |f: &RatFun| {
                RatFun::new(
                    deflation.deflate(f.numerator()),
                    deflation.deflate(f.denominator()),
                    ctx,
                )
            };
            self.functions = powers.iter().map(deflate).collect::<Result<_>>()?;
            if is_circular {
                let power = unit.sub(&t, ctx)?.div(&unit.add(&t, ctx)?, ctx)?;
                self.functions = substituted(&self.functions, vars, &[power], ctx)?;
            }
        }
        Ok(step)
    }
}
