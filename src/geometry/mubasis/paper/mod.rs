//! The algorithms of Pérez-Díaz and Shen, "The μ-basis of improper rational parametric surface and
//! its application" (2021), for curves and surfaces.
//!
//! They rest on one fact. Away from base points the rows of a μ-basis at `t` meet in `P(t)` alone,
//! so `p(t) . x = q(t) . x = r(t) . x = 0` are the equations of the fibre over the point `x`.

mod implicit;
mod inverse;
#[cfg(test)]
mod tests;

use std::slice;

pub use implicit::implicitize;
pub use inverse::inverse;

use super::{explain, mu_basis};
use crate::base::{Context, Result};
use crate::geometry::fiber::{Equation, Equations, generic_point};
use crate::geometry::reparametrize::{in_turn, luroth};
use crate::geometry::{Certainty, Parametrization, Reparametrization, Step};
use crate::poly::{Poly, Var, gcd_all};

/// The rows of a μ-basis, with one step that shows them.
fn basis(p: &Parametrization, ctx: &Context) -> Result<Vec<Vec<Poly>>> {
    let (rows, form) = (mu_basis(p, &ctx.silent())?.rows, p.projective(ctx)?);
    ctx.record(|| {
        let text = format!("Write P over a common denominator, and take a mu-basis: moving {}s that meet in the point P. Explain(MuBasis(P)) shows how it is found.", explain::kind(p));
        explain::with_rows(Step::new(text).with("P", &form[..]), &rows)
    });
    Ok(rows)
}

/// The scalar product of each row with `point`.
fn at_point(rows: &[Vec<Poly>], point: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
    rows.iter().map(|row| Poly::dot(row.iter().zip(point), ctx)).collect()
}

/// Adds the paper's `p^P`, `q^P` and `r^P`.
fn with_products(step: Step, products: &[Poly]) -> Step {
    let label = |i| format!("{}^P", explain::row_name(i, products.len()));
    products.iter().enumerate().fold(step, |step, (i, product)| step.with(label(i), product))
}

/// The paper's `p^P(t, x)`, `q^P(t, x)` and `r^P(t, x)`, in affine coordinates.
fn moving_forms(p: &Parametrization, coordinates: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    let point: Vec<Poly> = coordinates.iter().map(Poly::from).chain([Poly::one()]).collect();
    let forms = at_point(&basis(p, ctx)?, &point, ctx)?;
    ctx.record(|| {
        let text = "Multiply each row by the point X. The common zeros of these polynomials are the preimages of X.";
        with_products(Step::new(text).with("X", &point[..]), &forms)
    });
    Ok(forms)
}

/// The map degree by Theorem 4: the degree of the content in `Z` of the resultant of `p^P` and
/// `q^P + Z r^P`, at the point `P(h)`. For a curve it is the degree of their gcd.
///
/// The theorem takes the coordinates to be in general position. They are changed where they are not.
pub fn map_degree(p: &Parametrization, certainty: Certainty, ctx: &Context) -> Result<u64> {
    let (vars, form) = (p.vars().to_vec(), p.projective(ctx)?);
    let moving = basis(p, ctx)?.into_iter().filter(|row| super::row_degree(row, &vars) > 0);
    let list = moving.map(|coefficients| Equation { coefficients, values: form.clone() }).collect();
    ctx.record(|| Step::new("Each row L that is not constant gives an equation G_i = L(t) . P(h) of the fibre through h. These are the paper's p^P, q^P and so on."));
    let poles = form[form.len() - 1].clone();
    Equations { list, poles, vars, point: generic_point(p) }.count_points(p, certainty, ctx)
}

/// `P = Q(R)` by Algorithm 1 for a curve and Algorithm 2 for a surface. `Q` is
/// proper in each variable. For a surface that need not make it proper. The caller verifies it.
pub fn reparametrize(p: &Parametrization, ctx: &Context) -> Result<Reparametrization> {
    in_turn(p, ctx, |q, k| in_one_variable(q, &q.vars()[k], ctx))
}

/// Algorithm 1, with any other variable as a constant. `None` if `p` is proper in `t`.
fn in_one_variable(
    p: &Parametrization,
    t: &Var,
    ctx: &Context,
) -> Result<Option<luroth::Decomposition>> {
    let s = Var::fresh("s", &p.names());
    let (old, new) = (slice::from_ref(t), slice::from_ref(&s));
    let point: Vec<Poly> = p.projective(ctx)?.iter().map(|f| f.renamed(old, new)).collect();
    let products = at_point(&basis(p, ctx)?, &point, ctx)?;
    let common = gcd_all(&products, ctx)?.primitive_in(old, ctx)?.primitive_in(new, ctx)?;
    let degree = common.degree(t);
    ctx.record(|| {
        let text = format!("Multiply each row by P with {s} for {t}. The gcd S of the products, without factors that lack {t} or {s}, vanishes where {t} and {s} give the same point. Its degree in {t} is {degree}.");
        with_products(Step::new(text), &products).with("S", &common)
    });
    (degree > 1).then(|| luroth::from_gcd(p, t, &s, &common, ctx)).transpose()
}
