//! Evaluating a run of plain terms.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::arithmetic::{self, Accumulator};
use super::machine::Machine;
use super::{Result, Value};
use crate::base::{Context, integer, limits};
use crate::poly::{Poly, PolyBuilder, Var};
use crate::syntax::Monomials;

impl Machine<'_> {
    pub(super) fn monomials(&mut self, run: &Monomials) -> Result<Value> {
        let values: Vec<Value> =
            run.names.iter().map(|name| self.evaluate(name)).collect::<Result<_>>()?;
        if let Some(n) = small_value(run, &values) {
            return Ok(Value::Integer(n));
        }
        let vars: Vec<Var> = values.iter().map_while(|value| value.as_var().cloned()).collect();
        if !vars.is_empty() && Var::union(&vars).len() == values.len() {
            return Ok(polynomial(run, &vars, &self.ctx)?.into());
        }
        let (ctx, mut sum) = (&self.ctx, Accumulator::sum());
        for (coefficient, powers) in run.terms() {
            let mut term = None;
            for power in powers {
                let factor = match (&values[power.name as usize], power.exponent) {
                    (base, 1) => base.clone(),
                    (base, exponent) => arithmetic::power(base, &exponent.into(), ctx)?,
                };
                term = Some(match term {
                    Some(term) => arithmetic::multiply(&term, &factor, ctx)?,
                    None => factor,
                });
            }
            let term = match (term, Value::from(coefficient.clone())) {
                (None, number) => number,
                (Some(term), Value::Integer(1)) => term,
                (Some(term), Value::Integer(-1)) => arithmetic::negate(&term)?,
                (Some(term), number) => arithmetic::multiply(&number, &term, ctx)?,
            };
            sum.push(term, ctx)?;
        }
        sum.finish(ctx)
    }
}

/// The value in machine words, as in a loop's `i + 1`.
fn small_value(run: &Monomials, values: &[Value]) -> Option<i64> {
    run.terms().try_fold(0_i64, |sum, (coefficient, powers)| {
        let coefficient =
            i64::try_from(coefficient.numer()).ok().filter(|_| coefficient.is_integer())?;
        sum.checked_add(powers.iter().try_fold(coefficient, |term, power| {
            term.checked_mul(values[power.name as usize].as_integer()?.checked_pow(power.exponent)?)
        })?)
    })
}

/// The terms go straight into one polynomial, when the names stand for distinct variables.
fn polynomial(run: &Monomials, vars: &[Var], ctx: &Context) -> Result<Poly> {
    let mut denominator = BigInt::one();
    for (coefficient, _) in run.terms().filter(|(c, _)| !c.is_integer()) {
        ctx.check()?;
        denominator = integer::lcm(&denominator, coefficient.denom());
        limits::check_fraction_bits(denominator.bits(), denominator.bits())?;
    }
    arithmetic::check_terms(run.terms().len(), vars.len(), denominator.bits())?;
    let (mut builder, mut exponents) = (PolyBuilder::new(vars), vec![0; vars.len()]);
    for (count, (coefficient, powers)) in run.terms().enumerate() {
        if count % 256 == 0 {
            ctx.check()?;
        }
        powers.iter().for_each(|power| exponents[power.name as usize] += power.exponent);
        let integer = if *coefficient.denom() == denominator {
            coefficient.numer().clone()
        } else {
            &denominator / coefficient.denom() * coefficient.numer()
        };
        builder.push(&exponents, integer);
        powers.iter().for_each(|power| exponents[power.name as usize] = 0);
    }
    Ok(builder.finish_scaled(BigRational::new_raw(BigInt::one(), denominator)))
}
