//! Pérez-Díaz and Shen, "The μ-basis of improper rational parametric surface and
//! its application" (2021), for curves and surfaces.
//!
//! Its algorithms rest on one fact. Away from base points the rows of a μ-basis at `t` meet in
//! `P(t)` alone, so `p(t) . x = q(t) . x = r(t) . x = 0` are the equations of the fibre over the
//! point `x`.

mod algorithm_1_curves;
pub mod algorithm_2_surfaces;
#[cfg(test)]
mod tests;
pub mod theorem_3_inverse;
pub mod theorem_4_degree;
pub mod theorem_7_implicit;

use crate::base::{Context, Result};
use crate::geometry::implicit::Graph;
use crate::geometry::mubasis::{explain, mu_basis};
use crate::geometry::{Parametrization, Step};
use crate::poly::Poly;

/// The rows of a μ-basis, with one step that shows them.
fn basis(p: &Parametrization, ctx: &Context) -> Result<Vec<Vec<Poly>>> {
    let (rows, form) = (mu_basis(p, &ctx.silent())?.rows, p.projective(ctx)?);
    ctx.record(|| {
        let text = format!("Write P over a common denominator, and take a mu-basis: moving {}s that meet in the point P. Explain(MuBasis(P)) shows how it is found.", explain::kind(p));
        explain::with_rows(Step::new(text).with("P", &form[..]), p, &rows)
    });
    Ok(rows)
}

/// The scalar product of each row with `point`.
fn at_point(rows: &[Vec<Poly>], point: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
    rows.iter().map(|row| Poly::dot(row.iter().zip(point), ctx)).collect()
}

/// The paper's names for the products of the rows with a point: `p^P`, `q^P` and `r^P`.
fn product_names(p: &Parametrization) -> Vec<String> {
    explain::row_names(p).iter().map(|name| format!("{name}^P")).collect()
}

/// The paper's `p^P(t, x)`, `q^P(t, x)` and `r^P(t, x)`, in affine coordinates.
fn moving_forms(Graph { p, coordinates, .. }: &Graph, ctx: &Context) -> Result<Vec<Poly>> {
    let point: Vec<Poly> = coordinates.iter().map(Poly::from).chain([Poly::one()]).collect();
    let forms = at_point(&basis(p, ctx)?, &point, ctx)?;
    ctx.record(|| {
        let text = "Multiply each row by the point X. The common zeros of these polynomials are the preimages of X.";
        Step::new(text).with("X", &point[..]).with_named(product_names(p), &forms)
    });
    Ok(forms)
}
