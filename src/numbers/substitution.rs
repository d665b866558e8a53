//! Substitutions and derivatives, which see inside generators.

use num_rational::BigRational;

use super::arithmetic::{Rewriting, combine, common, rewritten, tidy};
use super::{Roots, add, div, elementary, mul, power};
use crate::base::{Context, Error, Result};
use crate::poly::{Definition, Elementary, RatFun, Var};

/// Puts `values[i]` for `vars[i]`, all at once. Those may be generators too.
pub fn substitute(f: &RatFun, vars: &[Var], values: &[RatFun], ctx: &Context) -> Result<RatFun> {
    if f.is_plain() && values.iter().all(RatFun::is_plain) {
        return f.compose(vars, values, ctx);
    }
    let inside = |part: RatFun| substitute(&part, vars, values, ctx);
    evaluated(f, ctx, |var| {
        if let Some(place) = vars.iter().position(|own| own == var) {
            return Ok(Some(values[place].clone()));
        }
        Ok(Some(match var.definition().filter(|_| is_built_on(var, vars)) {
            Some(Definition::Function(function, argument)) => {
                elementary(*function, &inside(argument.clone().into())?, ctx)?
            }
            Some(Definition::Radical { radicand, index }) => {
                let exponent = BigRational::new(1.into(), (*index).into());
                power(&inside(radicand.clone())?, &exponent, ctx)?
            }
            Some(Definition::Root { polynomial, index, .. }) => {
                let changed = inside(polynomial.clone().into())?;
                Roots::of(changed.numerator(), &Definition::unknown(), ctx)?.indexed(*index, ctx)?
            }
            _ => return Ok(None),
        }))
    })
}

/// The same for several functions, which come back in common generators.
pub fn substituted(
    functions: &[RatFun],
    vars: &[Var],
    values: &[RatFun],
    ctx: &Context,
) -> Result<Vec<RatFun>> {
    let changed = functions.iter().map(|f| substitute(f, vars, values, ctx));
    common(&changed.collect::<Result<Vec<_>>>()?, ctx)
}

/// Whether one of `vars` occurs in the definition of a generator, however deep.
fn is_built_on(var: &Var, vars: &[Var]) -> bool {
    if vars.iter().all(Var::is_name) {
        return var.depends_on(vars);
    }
    let parts = var.definition().map_or(Vec::new(), Definition::parts);
    parts.iter().any(|part| vars.contains(part) || is_built_on(part, vars))
}

/// The value of `f` where some of its variables have `image`s, which may lie in any fields.
pub fn evaluated(
    f: &RatFun,
    ctx: &Context,
    image: impl Fn(&Var) -> Result<Option<RatFun>>,
) -> Result<RatFun> {
    let vars = f.vars();
    let images = vars.iter().map(image).collect::<Result<Vec<_>>>()?;
    if images.iter().all(Option::is_none) {
        return Ok(f.clone());
    }
    let images: Vec<RatFun> = images
        .into_iter()
        .zip(&vars)
        .map(|(image, var)| image.unwrap_or_else(|| var.into()))
        .collect();
    combine(&images.iter().collect::<Vec<_>>(), ctx, |images| {
        let pairs = vars.iter().zip(images).filter(|(var, image)| image.as_var() != Some(var));
        let rewriting: Rewriting =
            pairs.map(|(var, &image)| (var.clone(), image.clone())).collect();
        // The engine would cancel a factor that is zero by a relation which it does not know.
        let has_relations =
            images.iter().flat_map(|f| f.vars()).any(|var| !var.is_name() && !var.is_algebraic());
        let denominator = RatFun::from(f.denominator().clone());
        if has_relations && tidy(rewritten(&denominator, &rewriting, ctx)?, ctx)?.is_zero() {
            return Err(Error::DivisionByZero);
        }
        rewritten(f, &rewriting, ctx)
    })
}

/// The derivative by a name, by the chain rule.
pub fn derivative(f: &RatFun, name: &Var, ctx: &Context) -> Result<RatFun> {
    let partial = |var: &Var| match f.as_poly() {
        Some(poly) => Ok(poly.derivative(var).into()),
        None => tidy(f.derivative(var, ctx)?, ctx),
    };
    let mut sum = partial(name)?;
    for var in f.vars().iter().filter(|var| var.names().contains(name)) {
        let inner = match var.definition() {
            Some(Definition::Function(function, argument)) => {
                let (other, sign) = match function {
                    Elementary::Cos => (Elementary::Sin, -1),
                    Elementary::Sin => (Elementary::Cos, 1),
                    Elementary::Cosh => (Elementary::Sinh, 1),
                    Elementary::Sinh => (Elementary::Cosh, 1),
                    Elementary::Exp => (Elementary::Exp, 1),
                };
                let slope = argument.content() * BigRational::from_integer(sign.into());
                elementary(other, &argument.clone().into(), ctx)?.scaled(&slope)
            }
            Some(Definition::Radical { radicand, index }) => {
                let slope = RatFun::from(var)
                    .pow(index - 1, ctx)?
                    .scaled(&BigRational::from_integer((*index).into()));
                div(&derivative(radicand, name, ctx)?, &slope, ctx)?
            }
            _ => continue,
        };
        sum = add(&sum, &mul(&partial(var)?, &inner, ctx)?, ctx)?;
    }
    Ok(sum)
}

/// The values that a `RootOf` with no index runs over.
pub struct AllValues {
    pub root: Var,
    pub values: Vec<RatFun>,
}

/// Those of an innermost such `RootOf` in some variables, if there is one.
pub fn all_values(vars: &[Var], ctx: &Context) -> Result<Option<AllValues>> {
    for var in vars {
        let Some(definition) = var.definition() else { continue };
        if let Some(inner) = all_values(&definition.parts(), ctx)? {
            return Ok(Some(inner));
        }
        if let Definition::Root { polynomial, index: None, .. } = definition {
            let values = Roots::of(polynomial, &Definition::unknown(), ctx)?.all(ctx)?;
            return Ok(Some(AllValues { root: var.clone(), values }));
        }
    }
    Ok(None)
}
