//! A proper parametrization of a surface, from its equation.

use std::cmp::min_by_key;

use super::completion::is_over_small_field;
use super::decomposition::simplified;
use super::{Method, map_degree};
use crate::base::{Context, Error, Result};
use crate::geometry::curves::{by_lines, reduced_equation, text_length};
use crate::geometry::letters::conclude;
use crate::geometry::map::{Extension, Parametrized};
use crate::geometry::quadratic::Zero;
use crate::geometry::reparametrize::polish::polished;
use crate::geometry::surfaces::{self, Cone, Irrationality, MAX_EXTENSION, Surface, Verdict};
use crate::geometry::{Parametrization, Reparametrization, Step};
use crate::numbers;
use crate::poly::{Poly, RatFun, Tower, Var, factor};

/// A step shows a map to the plane up to so many characters.
const MAX_SHOWN: usize = 160;
/// Above this degree only an equation that is linear in a coordinate is taken.
const MAX_DEGREE: u32 = 30;

/// A proper parametrization of the zeros of `f`. It is verified exactly.
pub fn parametrize(
    f: &Poly,
    coordinates: &[Var],
    vars: &[Var],
    ctx: &Context,
) -> Result<Parametrized> {
    let f = &reduced_equation(f, coordinates, ctx)?;
    if let count @ 2.. = factor(f, ctx)?.factors.len() {
        return Err(Error::input(format!(
            "the surface is reducible: its equation has {count} factors"
        )));
    }
    let (field, names) = (Tower::of([f]), coordinates.to_vec());
    let surface = Surface {
        equation: f.clone(),
        vars: names,
        field,
        known: Vec::new(),
        may_extend: true,
        reserved: vars.to_vec(),
    };
    let Parametrized { mut q, extension } = unpolished(&surface, vars, ctx)?;
    let first = ctx.is_recording().then(|| q.clone());
    let is_plain = numbers::roots_in(q.components()).is_empty();
    let is_polynomial = q.components().iter().all(|f| f.denominator().degree_in(vars) == 0);
    if is_plain
        && is_over_small_field(q.components())
        && !(is_polynomial && surfaces::graph(&surface).is_some())
    {
        q = shortest(q, &ctx.silent())?;
    }
    let is_proper = !is_plain || map_degree(&q, Method::Default, &ctx.silent())? == 1;
    if !is_proper
        || !numbers::substitute(&f.clone().into(), coordinates, q.components(), ctx)?.is_zero()
    {
        return Err(Error::internal("the parametrization does not fit its equation"));
    }
    conclude(ctx, || {
        let start = match first.as_ref() == Some(&q) {
            true => "That is the parametrization Q.",
            false => "A birational change of the parameters makes that shorter, and gives Q.",
        };
        Step::new(format!("{start} Putting it into the equation gives 0 exactly."))
            .with("Q", q.components())
    });
    Ok(Parametrized { q, extension })
}

/// The lowest degree is not always the shortest text: a cylinder reads best with its height as a
/// parameter.
fn shortest(q: Parametrization, ctx: &Context) -> Result<Parametrization> {
    let start = Reparametrization::identity(&q);
    let candidates = [polished(&start, ctx)?.q, simplified(start, ctx)?.q];
    Ok(candidates.into_iter().fold(q, |a, b| min_by_key(a, b, |q| text_length(q.components()))))
}

fn unpolished(surface: &Surface, vars: &[Var], ctx: &Context) -> Result<Parametrized> {
    let Surface { equation, vars: coordinates, .. } = surface;
    if let Some(free) = surfaces::graph(surface) {
        let is_free = |var: &&Var| free.contains(&(*var).into());
        let (free, solved): (Vec<&Var>, Vec<&Var>) = coordinates.iter().partition(is_free);
        let value = |var: &Var| {
            if var == solved[0] { RatFun::root(equation, var, ctx) } else { Ok(var.into()) }
        };
        let free = Vec::from_iter(free.into_iter().cloned());
        let components = coordinates.iter().map(|var| Ok(value(var)?.renamed(&free, vars)));
        ctx.record(|| {
            Step::new(format!(
                "The equation is linear in {}, so the other coordinates are parameters.",
                solved[0]
            ))
        });
        let q = Parametrization::unchecked(components.collect::<Result<_>>()?, vars.to_vec());
        return Ok(Parametrized { q, extension: None });
    }
    if surface.degree() > MAX_DEGREE {
        return Err(no_method());
    }
    if !surfaces::is_absolutely_irreducible(surface, ctx)? {
        return Err(Error::input(
            "the surface is reducible: its equation has conjugate factors over the complex numbers",
        ));
    }
    let verdict = if let Some(cone) = Cone::of(surface, ctx)? {
        match cone.genus(ctx)? {
            genus @ 1.. => Verdict::Irrational(Irrationality::MapsOntoCurve { genus }),
            _ => return cone.parametrized(vars, ctx),
        }
    } else if let Some(Zero { coordinates: point, extension }) = surfaces::centre(surface, ctx)? {
        return Ok(Parametrized {
            q: by_lines(equation, coordinates, &point, vars, ctx)?,
            extension,
        });
    } else {
        surfaces::verdict_without_centre(surface, ctx)?
    };
    match verdict {
        Verdict::Rational { mut r, extension } => {
            let q =
                surface.joined(&mut r, ctx)?.inverse_of(&r, vars, ctx)?.ok_or_else(no_method)?;
            ctx.record(|| {
                let step = Step::new("That gives a birational map from the surface to the plane. Its inverse is interpolated from points of the surface.");
                if text_length(&r) <= MAX_SHOWN { step.with("map", &r[..]) } else { step }
            });
            Ok(Parametrized { q, extension })
        }
        Verdict::NeedsNumbers(reason) => {
            let first = match reason {
                Extension::Minimal(model) => format!(
                    "there is no proper parametrization over the field of the coefficients, since {model}"
                ),
                Extension::NoPoint => {
                    "the surface has no smooth point over the field of the coefficients".into()
                }
                _ => "birat found no parametrization over the field of the coefficients".into(),
            };
            Err(Error::input(format!(
                "{first}. It has no method for the larger field: it adjoins only numbers, up to degree {MAX_EXTENSION}"
            )))
        }
        Verdict::Irrational(proof) => {
            Err(Error::input(format!("the surface is not rational: {proof}")))
        }
        Verdict::Unknown => Err(no_method()),
    }
}

fn no_method() -> Error {
    Error::input("birat has no method for this surface, which may or may not be rational")
}
