//! Points on conics and quadrics.

mod algebraic;
mod form;
mod lines;
pub mod pencil;
mod rational;
mod small_vectors;
mod squares;
mod subfields;
#[cfg(test)]
mod tests;

use super::map::Extension;
use crate::base::{Context, Error, Result};
use crate::linear::Matrix;
use crate::numbers;
use crate::poly::{Poly, RatFun, Tower, Var};
use algebraic::Outcome;
use form::Form;
pub use lines::without_squares;
use pencil::ConicPencil;
use squares::Squares;

/// A zero of a quadratic form.
#[derive(Clone, Debug)]
pub struct Zero {
    /// Homogeneous, and not all zero.
    pub coordinates: Vec<RatFun>,
    /// Present if they hold a square root that is not in the field.
    pub extension: Option<Extension>,
}

impl Zero {
    fn in_field(coordinates: impl IntoIterator<Item: Into<Poly>>) -> Self {
        let coordinates = coordinates.into_iter().map(|c| c.into().into()).collect();
        Self { coordinates, extension: None }
    }
}

/// A small zero of a non-degenerate form in three or four `vars`, over `field` and the parameters.
///
/// A zero in the field is written in its generators. One with a new root is in generators that
/// [`numbers::common`] has joined with those. Either is checked by substitution.
pub fn zero(form: &Poly, vars: &[Var], field: &Tower, ctx: &Context) -> Result<Zero> {
    let tower = Tower::generated(field.generators().iter().chain(form.numbers()));
    let mut zero = find(&Form::new(form, vars, ctx)?, &tower, ctx)?;
    if let (Some(Extension::NotFound), 3, Some(u)) =
        (zero.extension, vars.len(), Poly::parameters([form], vars).last())
        && let Some(pencil) = ConicPencil::new(form, vars, u, &tower, ctx)?
    {
        match by_section(pencil, vars, ctx)? {
            Some(found) => zero = found,
            None => zero.extension = Some(Extension::NoPoint),
        }
    }
    if zero.extension.is_some() {
        let generators: Vec<RatFun> = tower.generators().iter().map(RatFun::from).collect();
        zero.coordinates = numbers::common(zero.coordinates.iter().chain(&generators), ctx)?;
        zero.coordinates.truncate(vars.len());
    }
    let value = numbers::substitute(&form.clone().into(), vars, &zero.coordinates, ctx)?;
    if !value.is_zero() || zero.coordinates.iter().all(RatFun::is_zero) {
        return Err(Error::internal("a point is not on its quadric"));
    }
    Ok(zero)
}

/// A point of a conic over `K(u)` is a section of its pencil. If lines of a member are conjugate
/// there is none. Otherwise a model has one in its basis, or is a conic over `K`.
fn by_section(mut pencil: ConicPencil, vars: &[Var], ctx: &Context) -> Result<Option<Zero>> {
    if !pencil.irreducible.is_empty() {
        return Ok(None);
    }
    pencil.contract_until(&[], ctx)?;
    let Zero { coordinates: section, extension } = match pencil.section() {
        Some(coordinates) => Zero { coordinates, extension: None },
        None => zero(&pencil.equation(ctx)?, vars, &pencil.form.field, ctx)?,
    };
    let forms = pencil::forms_through(&pencil.form, &section, ctx)?;
    let slopes = Matrix::from_fn(2, 3, |i, j| numbers::derivative(&forms[i], &vars[j], ctx))?;
    let point = numbers::cleared(slopes.kernel(ctx)?.entries(), ctx)?;
    Ok(Some(Zero { extension, ..Zero::in_field(point) }))
}

fn find(form: &Form, tower: &Tower, ctx: &Context) -> Result<Zero> {
    if let Some(place) = (0..form.order()).rfind(|&i| form.rows[i][i].is_zero()) {
        return Ok(Zero::in_field(form.unit(place)));
    }
    if let Some(gram) = form.over_integers() {
        return subfields::zero(form, &gram, tower, ctx);
    }
    let field = Squares::new(tower, Poly::parameters(form.entries(), &[]), ctx)?;
    if let Some(zero) = lines::search(form, &field, ctx)? {
        return Ok(Zero::in_field(zero));
    }
    let mut orthogonal = form.orthogonal_basis(ctx)?;
    if form.value(&orthogonal[orthogonal.len() - 1], ctx)?.is_zero() {
        return Ok(Zero::in_field(orthogonal.swap_remove(orthogonal.len() - 1)));
    }
    if let Some(zero) = lines::between(form, &orthogonal, &field, ctx)? {
        return Ok(Zero::in_field(zero));
    }
    let extension = match algebraic::zero(form, &field, ctx)? {
        Outcome::Zero(zero) => return Ok(Zero::in_field(zero)),
        Outcome::Anisotropic => Extension::NoPoint,
        Outcome::Unknown => Extension::NotFound,
    };
    Ok(Zero { coordinates: lines::with_root(form, &orthogonal, ctx)?, extension: Some(extension) })
}
