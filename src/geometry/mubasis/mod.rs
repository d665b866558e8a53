//! μ-bases.
//!
//! A vector `L` of polynomials *follows* `P` if `L . P = 0`, with `P` in projective form. It is a
//! moving line or plane that passes through the point `P(t)` for each `t`. For `n` components these
//! vectors are a free module of rank `n`, and a μ-basis is a basis of it: `n` vectors whose outer
//! product is a constant times `P`.

mod curve;
pub mod explain;
mod shrink;
mod surface;
#[cfg(test)]
mod tests;
mod vector;

use num_traits::Signed;

use super::map::{Deflated, Parametrization, Step};
use crate::base::{Context, Error, Result};
use crate::geometry::letters::{self, about, conclude, name_of, record_stage};
use crate::poly::{Poly, Var, degree_of, determinant};

/// Up to this degree, the search sees the degrees in the variables as they are given, which can
/// make the basis lower. A dense quadratic in powers of its variables took 23 ms deflated, and
/// otherwise 35 ms at degree 4, 170 ms at degree 8 and over 2 s at degree 12.
const MAX_DEGREE_WITHOUT_DEFLATION: u32 = 12;

/// A verified μ-basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MuBasis {
    /// The moving lines or planes, by ascending degree, with coprime integer coefficients.
    pub rows: Vec<Vec<Poly>>,
}

/// A μ-basis of `p`, verified exactly. For a curve its degrees are the lowest possible, and for a
/// surface the lowest that a bounded search finds.
pub fn mu_basis(p: &Parametrization, ctx: &Context) -> Result<MuBasis> {
    let (form, kind) = (p.projective(ctx)?, explain::kind(p));
    if degree_of(&form, p.vars()) > MAX_DEGREE_WITHOUT_DEFLATION
        && let Some(deflated) = p.deflated()
    {
        return from_powers(p, &deflated, ctx);
    }
    ctx.record(|| {
        Step::new(format!("Put P over a common denominator, which comes last. A vector L of polynomials with L . P = 0 is a moving {kind} that passes through each point of P."))
            .with("P", &form[..])
    });
    // What an unlucky prime showed to the search does not lift, or fails the final check.
    ctx.until_proved("the mu-basis", |ctx| match find(p, &form, ctx) {
        Err(Error::Internal(_)) => Ok(None),
        found => found.map(Some),
    })
}

/// The basis of a map in powers of its variables. Substitution keeps the outer product, so the
/// basis of the rest serves.
fn from_powers(p: &Parametrization, deflated: &Deflated, ctx: &Context) -> Result<MuBasis> {
    let (Deflated { rest, powers }, vars) = (deflated, p.vars());
    record_stage(p, ctx, || {
        deflated
            .decomposition()
            .step("P depends only on the powers R of its variables, so P = Q(R).")
    })?;
    let mut rows = about(&name_of(rest, ctx), ctx, || mu_basis(rest, ctx))?.rows;
    rows.iter_mut().flatten().for_each(|f| *f = powers.inflate(f));
    rows.sort_by_key(|row| degree_of(row, vars));
    conclude(ctx, || {
        let text = "Putting the powers for the variables keeps the outer product, and gives a mu-basis of P.";
        explain::with_rows(Step::new(text), p, &rows)
    });
    Ok(MuBasis { rows })
}

fn find(p: &Parametrization, form: &[Poly], ctx: &Context) -> Result<MuBasis> {
    let mut rows =
        if p.is_curve() { curve::basis(p, form, ctx)? } else { surface::basis(p, form, ctx)? };
    if p.is_curve() && ctx.is_recording() {
        explain::curve_systems(p, form, &rows, ctx)?;
    }
    let found = ctx.is_recording().then(|| rows.clone());
    shrink::shrink(&mut rows, p.vars(), ctx)?;
    for row in &mut rows {
        if row.iter().find(|f| !f.is_zero()).is_some_and(|f| f.content().is_negative()) {
            row.iter_mut().for_each(|f| *f = -&*f);
        }
    }
    let factor = outer_factor(&rows, form, p.vars(), ctx)?.ok_or_else(|| {
        Error::internal("the outer product of the mu-basis is not a constant times P")
    })?;
    if let Some(found) = found {
        let (k, names) = (Var::fresh("k", &p.names()), explain::row_names(p));
        let is_shown = rows
            .iter()
            .zip(1..)
            .all(|(row, i)| letters::value_of(&format!("L_{i}"), ctx) == Some(row[..].into()));
        let start = match found == rows {
            true => "",
            false => {
                "Adding multiples of one row to another, and scaling a row, keep a basis. That gives these rows. "
            }
        };
        for (name, i) in names.iter().zip(1..).filter(|_| is_shown) {
            letters::rename(&format!("L_{i}"), name, ctx);
        }
        let step = Step::new(format!(
            "{start}The final check: the outer product of {} is exactly {k} P, so they are a mu-basis.",
            names.join(", ")
        ));
        let step = if is_shown { step } else { explain::with_rows(step, p, &rows) };
        ctx.record(|| step.with(k.name(), &factor));
    }
    Ok(MuBasis { rows })
}

/// The `k` for which the outer product of `rows` is `k form`, if it is free of `vars` and not zero.
///
/// The outer product of rows that follow `form` is a polynomial `k` times `form`, so its last entry
/// settles the matter. If the degrees add up to that of `form`, `k` is constant, and one value of
/// that entry is enough. A curve's basis must be of this kind.
fn outer_factor(
    rows: &[Vec<Poly>],
    form: &[Poly],
    vars: &[Var],
    ctx: &Context,
) -> Result<Option<Poly>> {
    for row in rows {
        if !Poly::dot(row.iter().zip(form), ctx)?.is_zero() {
            return Ok(None);
        }
    }
    let n = rows.len();
    let mut square: Vec<Vec<Poly>> = rows.iter().map(|row| row[..n].to_vec()).collect();
    let mut denominator = form[n].clone();
    if vars.len() == 1 {
        if rows.iter().map(|row| degree_of(row, vars)).sum::<u32>() != degree_of(form, vars) {
            return Ok(None);
        }
        for value in 0.. {
            let at = |f: &Poly| f.substitute(vars, &[Poly::from(value)], ctx);
            denominator = at(&form[n])?;
            if !denominator.is_zero() {
                square.iter_mut().flatten().try_for_each(|f| at(f).map(|value| *f = value))?;
                break;
            }
        }
    }
    let factor = determinant(&square, ctx)?.checked_div(&denominator, ctx)?;
    let signed = factor.map(|k| if n.is_multiple_of(2) { k } else { -&k });
    Ok(signed.filter(|k| !k.is_zero() && k.degree_in(vars) == 0))
}
