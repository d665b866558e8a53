//! The steps of a descent that has an answer: only the systems that the answer is made of.

use super::divisor::{Divisor, PrimeDivisor};
use super::origin::{Move, Origin};
use super::{Descent, LinearSystem, SMALL_DEGREE, SMALL_DIMENSION};
use crate::base::Result;
use crate::geometry::map::{Quantity, Step, general_member, indexed, unknowns};
use crate::geometry::reparametrize::conditions::GenericFiber;
use crate::geometry::reparametrize::forms;
use crate::poly::RatFun;

/// The conditions are written out up to this degree, which has 15 unknowns.
const MAX_DEGREE_OF_CONDITIONS: usize = 4;

impl Descent<'_> {
    /// Records the systems with these numbers: each one's denominator, conditions and basis.
    pub(super) fn explain(&self, numbers: &[usize]) -> Result<()> {
        let ctx = self.ctx;
        if !ctx.is_recording() {
            return Ok(());
        }
        let systems = Vec::from_iter(numbers.iter().map(|&number| &self.systems[number]));
        let is_low = |system: &LinearSystem| system.degree <= MAX_DEGREE_OF_CONDITIONS;
        let fiber = match systems.iter().copied().any(is_low) {
            true => GenericFiber::shown(self.p, self.map_degree, ctx)?,
            false => None,
        };
        let mut step = match &fiber {
            Some(fiber) => fiber.step(["N", "D"]),
            None => Step::new(
                "The search is for quotients N/D that are constant on the fibres of P. It takes random fibres, modulo a prime.",
            ),
        };
        step.text += " For a fixed D that is a linear condition on N, and its solutions are the numerators over D.";
        ctx.record(|| step);

        let mut named = Vec::new();
        for (k, system) in systems.iter().enumerate() {
            let [above, remainder, equations, members] =
                ["V", "K", "E", "B"].map(|stem| indexed(stem, k + 1, systems.len()));
            let (degree, dimension) = (system.degree, system.basis.height());
            let mut step = Step::new("");
            let below = self.introduce(&system.member, &mut named, &mut step)?;
            if let Some(fiber) = fiber.as_ref().filter(|_| is_low(system)) {
                let monomials = forms::basis(degree, self.p.vars());
                let names = unknowns(k, monomials.len(), &fiber.taken);
                let general = general_member(&names, &monomials, ctx)?;
                let conditions =
                    fiber.conditions([&general, &system.member.equation(1, ctx)?], &names, ctx)?;
                step.text += &format!(
                    "Take the quotient {above}/{below}, with unknown coefficients up to degree {degree}."
                );
                let shown =
                    conditions.added_to(step.with(above, &general), [&remainder, &equations]);
                ctx.record(|| shown.with(equations, &conditions.equations[..]));
                step = Step::new("So the");
            } else {
                step.text += "The";
            }
            step.text += &format!(
                " numerators over {below} of degree up to {degree} form a linear system of dimension {dimension}"
            );
            if dimension <= SMALL_DIMENSION
                && (is_low(system) || degree <= SMALL_DEGREE && self.p.is_small())
            {
                step.text += &format!(", with the basis {members}");
                step = step.with(members, &self.members(system)?[..]);
            }
            step.text += ".";
            ctx.record(|| step);
        }
        Ok(())
    }

    /// The name of a divisor. Unless it is among those `named`, the step gets a sentence and a
    /// formula for it, after those of its ancestors.
    ///
    /// The line at infinity has no equation, so divisors that differ by it are one to a reader.
    fn introduce(
        &self,
        divisor: &Divisor,
        named: &mut Vec<Quantity>,
        step: &mut Step,
    ) -> Result<String> {
        let value = self.written(divisor)?;
        if let Some(place) = named.iter().position(|other| *other == value) {
            return Ok(format!("D_{}", place + 1));
        }
        let is_constant = divisor.curves().all(|curve| curve.equation().is_none());
        let what = match self.origins.of(divisor) {
            Some(Origin { by: by @ (Move::Denominator(_) | Move::CommonDenominator), .. }) => {
                by.described("")
            }
            _ if is_constant => "the simplest denominator".into(),
            Some(Origin { parent: Some(parent), .. }) if self.written(parent)? == value => {
                return self.introduce(parent, named, step);
            }
            Some(Origin { by, parent: Some(parent) }) => {
                by.described(&self.introduce(parent, named, step)?)
            }
            Some(Origin { by, parent: None }) => by.described("another denominator"),
            None => "a denominator that the search reached".into(),
        };
        // An ancestor may have been the same polynomial.
        if let Some(place) = named.iter().position(|other| *other == value) {
            return Ok(format!("D_{}", place + 1));
        }
        named.push(value.clone());
        let name = format!("D_{}", named.len());
        step.text += &format!("{name} is {what}. ");
        *step = step.clone().with(&name, value);
        Ok(name)
    }

    fn written(&self, divisor: &Divisor) -> Result<Quantity> {
        let ctx = self.ctx;
        let below = divisor.equation(-1, ctx)?;
        if !below.is_constant() {
            return Ok((&RatFun::new(divisor.equation(1, ctx)?, below, ctx)?).into());
        }
        let power = |curve| {
            Some((PrimeDivisor::equation(curve)?.clone(), divisor.multiplicity(curve) as u32))
        };
        Ok(Quantity::Product(divisor.curves().filter_map(power).collect()))
    }
}
