//! A proper parametrization of a plane curve, from its equation.

use std::cmp::min_by_key;
use std::slice;

use super::conic::Conic;
use super::explain;
use super::genus::{Genus, by_resolution, monoid_point, reduced_equation};
use super::lines::{Form, by_lines, tidy_affine};
use super::shorten::{shortest, text_length};
use super::toric::by_monomials;
use crate::base::{Context, Error, Result};
use crate::geometry::letters::conclude;
use crate::geometry::map::{Extension, Parametrization, Parametrized, Step, projective};
use crate::geometry::quadratic::{self, Zero};
use crate::numbers;
use crate::poly::{Poly, RatFun, Tower, Var, degree_of};

/// A classical parameter stays unless another saves so many characters, and a fifth of the text.
const LEAST_SAVING: usize = 8;
/// Up to this degree, a long classical answer is compared with that from a conic. It is an estimate.
const MAX_RETRIED_DEGREE: u32 = 8;

/// A proper parametrization of `f = 0` in `t`, over `field` and the parameters if a smooth point is
/// found there, and otherwise with one square root. It is verified exactly.
///
/// A curve of degree `d` with a point of multiplicity `d - 1` has the lines through that, and one
/// with a thin Newton polygon has a monomial. Any other goes to a [`Conic`].
pub fn parametrize(
    f: &Poly,
    coordinates: &[Var],
    t: &Var,
    field: &Tower,
    ctx: &Context,
) -> Result<Parametrized> {
    let f = &reduced_equation(f, coordinates, ctx)?;
    let found = match directly(f, coordinates, t, ctx)? {
        Some(q) => {
            let mut short = shortest(&q, ctx)?;
            // A conic has lattices of a low degree in the parameters, which a long answer needs.
            if !short.parameters().is_empty()
                && (3..=MAX_RETRIED_DEGREE).contains(&f.degree_in(coordinates))
                && text_length(short.components()) > 2 * f.to_string().len()
                && let Parametrized { q, extension: None } =
                    by_conic(f, coordinates, t, field, &ctx.silent())?
            {
                short = min_by_key(short, q, |q| text_length(q.components()));
            }
            Parametrized { q: unless_long(q, short, ctx), extension: None }
        }
        None => {
            let genus = by_resolution(f, coordinates, ctx)?;
            if f.degree_in(coordinates) == 2 {
                require_rational(genus)?;
                of_conic(f, coordinates, t, field, ctx)?
            } else {
                explain::genus(f, coordinates, genus, ctx)?;
                require_rational(genus)?;
                by_conic(f, coordinates, t, field, ctx)?
            }
        }
    };
    verify(f, coordinates, &found.q, ctx).map(|()| found)
}

/// The routes that need no resolution of the singular points.
fn directly(
    f: &Poly,
    coordinates: &[Var],
    t: &Var,
    ctx: &Context,
) -> Result<Option<Parametrization>> {
    match monoid_point(f, coordinates, ctx)? {
        Some(point) => by_lines(f, coordinates, &point, slice::from_ref(t), ctx).map(Some),
        None if f.degree_in(coordinates) > 2 => by_monomials(f, coordinates, t, ctx),
        None => Ok(None),
    }
}

fn of_conic(
    f: &Poly,
    coordinates: &[Var],
    t: &Var,
    field: &Tower,
    ctx: &Context,
) -> Result<Parametrized> {
    let Form { poly, vars } = Form::new(f, coordinates, &[]);
    let Zero { coordinates: point, extension } = quadratic::zero(&poly, &vars, field, ctx)?;
    let q = by_lines(f, coordinates, &point, slice::from_ref(t), ctx)?;
    let short = shortest(&q, ctx)?;
    Ok(Parametrized { q: unless_long(q, short, ctx), extension })
}

fn require_rational(Genus { genus, components }: Genus) -> Result<()> {
    match components {
        1 if genus == 0 => Ok(()),
        1 => Err(Error::input(format!("the curve has genus {genus}, so it is not rational"))),
        _ => Err(Error::input(format!(
            "the curve is reducible: it has {components} components over the complex numbers"
        ))),
    }
}

/// A classical parametrization, or a much shorter one.
fn unless_long(q: Parametrization, short: Parametrization, ctx: &Context) -> Parametrization {
    let length = text_length(q.components());
    if text_length(short.components()) + LEAST_SAVING.max(length / 5) > length {
        return q;
    }
    conclude(ctx, || {
        Step::new("A Möbius transformation of the parameter gives the shorter Q.")
            .with("Q", short.components())
    });
    short
}

fn by_conic(
    f: &Poly,
    coordinates: &[Var],
    t: &Var,
    field: &Tower,
    ctx: &Context,
) -> Result<Parametrized> {
    let (silent, vars) = (&ctx.silent(), slice::from_ref(t));
    let conic = Conic::of(f, coordinates, vars, silent)?;
    let mut zero = quadratic::zero(&conic.form, &conic.vars, field, silent)?;
    if zero.extension.is_some_and(|why| why != Extension::NoPoint)
        && let Some(point) = conic.visible_point(silent)?
    {
        zero = Zero { coordinates: point.into_iter().map(RatFun::from).collect(), extension: None };
    }
    let affine = conic.form.dehomogenized(&conic.vars[2]);
    let on_conic = by_lines(&affine, &conic.vars[..2], &zero.coordinates, vars, silent)?;
    // Lattice reduction over a field works best in a low degree.
    let is_plain = on_conic.names().len() == 1;
    let on_conic = if is_plain { on_conic } else { shortest(&on_conic, ctx)? };
    let map: Vec<RatFun> = conic.map(silent)?.into_iter().map(RatFun::from).collect();
    let all = numbers::common(map.iter().chain(on_conic.components()), ctx)?;
    let point = projective(&all[3..], ctx)?;
    let composed = all[..3].iter().map(|g| g.numerator().substitute(&conic.vars, &point, ctx));
    let q = tidy_affine(&composed.collect::<Result<Vec<_>>>()?, ctx)?;
    let q = shortest(&on_conic.with_components(q), ctx)?;
    ctx.record(|| {
        Step::new("The curve has genus 0, so its vector fields map it birationally onto a conic C over the same field. The lines through the point P of C parametrize both, and a Möbius transformation makes the result Q short.")
            .with("C", &conic.form)
            .with("P", &zero.coordinates[..])
            .with("Q", q.components())
    });
    explain::pencil(f, coordinates, &q, ctx)?;
    Ok(Parametrized { q, extension: zero.extension })
}

/// An error unless `q` is a proper parametrization of an irreducible curve.
///
/// The degree of `q` is that of the curve times the map degree. Where roots of parameters could hide
/// a common factor, the bound on it holds by construction: `q` is made of forms of degree `d / 2` in
/// quadratics.
fn verify(f: &Poly, coordinates: &[Var], q: &Parametrization, ctx: &Context) -> Result<()> {
    let all = numbers::common(q.components().iter().chain([&f.clone().into()]), ctx)?;
    let (point, f, degree) =
        (projective(&all[..2], ctx)?, all[2].numerator(), f.degree_in(coordinates));
    let value = f.substitute_homogeneous(coordinates, &point[..2], &point[2], degree, ctx)?;
    let is_proper = match degree_of(&point, q.vars()) {
        0 => false,
        own => own == degree || !numbers::roots_in(&all).is_empty(),
    };
    match is_proper && numbers::tidy(value.into(), ctx)?.is_zero() {
        true => Ok(()),
        false => Err(Error::internal("a parametrization failed its check")),
    }
}
