//! Independent generic parameters, in place of generators with relations.
//!
//! The engine takes `cos(a)` and `sin(a)`, or `a` and `sqrt(a^2-1)`, for independent. So before it
//! runs, each such pair is written in one new parameter, and its results are written back.

use std::slice;

use super::angles::Angle;
use super::enclosure::Enclosures;
use super::square_roots::{index, radicand, rationalized, roots_in};
use super::{add, common, div, generators, mul, substitute, substituted, tidy};
use crate::base::{Context, Result};
use crate::poly::{Poly, RatFun, Var, without_common_content};

/// A birational change of the generic parameters of some functions.
#[derive(Clone, Default)]
pub struct Parameters(Vec<Parameter>);

#[derive(Clone)]
struct Parameter {
    /// It is called as what it stands for, so that it reads well in a step.
    var: Var,
    stands_for: RatFun,
    /// The angle of whose half it is the tangent, if it is.
    angle: Option<Angle>,
}

impl Parameters {
    /// Rewrites `functions`, in which no angle has one of `vars`. A root stays if it has one of
    /// `vars`, or if its radicand is neither linear nor plainly quadratic in some parameter.
    pub fn change(functions: &mut Vec<RatFun>, vars: &[Var], ctx: &Context) -> Result<Self> {
        let mut changes = Self::default();
        if functions.iter().all(RatFun::is_plain) {
            return Ok(changes);
        }
        *functions = common(&*functions, ctx)?;
        for angle in Angle::all(&generators(&*functions)) {
            let var = angle.half_tangent_name();
            *functions =
                substituted(functions, &angle.pair(), &angle.multiple_in(&var, 1, ctx)?, ctx)?;
            changes.0.push(Parameter {
                var,
                stands_for: angle.half_tangent(ctx)?,
                angle: Some(angle),
            });
        }
        'roots: loop {
            for root in roots_in(&*functions) {
                if let Some(parameter) = uniformize(&root, functions, vars, ctx)? {
                    changes.0.push(parameter);
                    continue 'roots;
                }
            }
            return Ok(changes);
        }
    }

    /// A function of the new parameters, in the old ones.
    pub fn restore(&self, f: &RatFun, ctx: &Context) -> Result<RatFun> {
        self.0.iter().try_rfold(f.clone(), |f, Parameter { var, stands_for, .. }| {
            substitute(&f, slice::from_ref(var), slice::from_ref(stands_for), ctx)
        })
    }

    /// Encloses functions of the new parameters, where the old ones are constants.
    pub fn enclosures<'a>(&self, bits: u64, ctx: &'a Context) -> Result<Enclosures<'a>> {
        self.0.iter().try_fold(Enclosures::new(bits, ctx), |mut known, parameter| {
            let value = known.function(&parameter.stands_for)?;
            Ok(known.with(&parameter.var, value))
        })
    }

    /// Restores polynomials in `vars` that matter only up to a common factor, which is chosen to
    /// leave polynomials.
    pub fn restore_multiple(
        &self,
        polys: &[Poly],
        vars: &[Var],
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        let Some(first) = polys.iter().find(|f| !f.is_zero()).filter(|_| !self.0.is_empty()) else {
            return Ok(polys.to_vec());
        };
        let mut polys = polys.to_vec();
        if self.0.iter().all(|parameter| parameter.angle.is_some()) {
            for Parameter { var, angle, .. } in &self.0 {
                polys = angle
                    .iter()
                    .try_fold(polys, |f, angle| angle.whole_angle_forms(&f, var, ctx))?;
            }
        } else {
            let leading =
                first.coefficients_in(vars).into_values().next_back().unwrap_or_else(Poly::one);
            let monic =
                |f: &Poly| self.restore(&RatFun::new(f.clone(), leading.clone(), ctx)?, ctx);
            polys = cleared(&polys.iter().map(monic).collect::<Result<Vec<_>>>()?, ctx)?;
        }
        let tidied = polys.into_iter().map(|f| Ok(tidy(f.into(), ctx)?.numerator().clone()));
        Ok(without_common_content(&tidied.collect::<Result<Vec<_>>>()?))
    }
}

/// The numerators of some functions over a common denominator that has no square root.
pub fn cleared(functions: &[RatFun], ctx: &Context) -> Result<Vec<Poly>> {
    let functions = common(functions, ctx)?;
    let functions =
        functions.into_iter().map(|f| rationalized(f, ctx)).collect::<Result<Vec<_>>>()?;
    let mut form = RatFun::common_form(&functions, ctx)?;
    form.pop();
    Ok(form)
}

/// Writes a root `r`, and a parameter `a` under it, as functions of a new parameter `u`.
///
/// With `b` the root times the denominator of its radicand, `b^2 = α a^2 + β a + γ`. If `α` is a
/// number, the lines `u = b + sqrt(α) a` meet that conic once, at `a = (u^2 - γ) / (2 sqrt(α) u + β)`.
fn uniformize(
    root: &Var,
    functions: &mut Vec<RatFun>,
    vars: &[Var],
    ctx: &Context,
) -> Result<Option<Parameter>> {
    let is_free =
        |f: &&RatFun| roots_in([*f]).is_empty() && !vars.iter().any(|var| f.contains(var));
    let Some(square) = radicand(root).filter(|f| index(root) == 2 && is_free(f)) else {
        return Ok(None);
    };
    let conic = square.numerator().mul(square.denominator(), ctx)?;
    let suits = |a: &&Var| conic.degree(a) <= 2 && conic.coefficient(a, 2).is_number();
    let slope = |a: &Var| super::power::square_root(&conic.coefficient(a, 2).into(), ctx);
    let mut choices = Vec::new();
    for a in conic.unknowns().iter().filter(suits) {
        let slope = slope(a)?;
        choices.push((conic.degree(a), slope.vars().len(), a, slope));
    }
    let Some((_, _, a, slope)) = choices.into_iter().min() else { return Ok(None) };
    let denominator = RatFun::from(square.denominator().clone());
    let stands_for =
        add(&mul(&root.into(), &denominator, ctx)?, &mul(&slope, &a.into(), ctx)?, ctx)?;
    let var = Var::new(&format!("({stands_for})"));
    let (u, [gamma, beta]) =
        (RatFun::from(&var), [0, 1].map(|k| RatFun::from(conic.coefficient(a, k))));
    let slanted = mul(&slope, &u, ctx)?;
    let below = add(&add(&slanted, &slanted, ctx)?, &beta, ctx)?;
    let value = div(&u.pow(2, ctx)?.sub(&gamma, ctx)?, &below, ctx)?;
    let denominator = substitute(&denominator, slice::from_ref(a), slice::from_ref(&value), ctx)?;
    let own = div(&super::sub(&u, &mul(&slope, &value, ctx)?, ctx)?, &denominator, ctx)?;
    *functions = substituted(functions, &[a.clone(), root.clone()], &[value, own], ctx)?;
    Ok(Some(Parameter { var, stands_for, angle: None }))
}
