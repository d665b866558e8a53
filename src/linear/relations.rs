//! Linear relations among polynomials.

use std::collections::BTreeSet;

use super::Matrix;
use crate::base::{Context, Result};
use crate::poly::{Poly, RatFun, Var, without_common_content};

/// A basis of the weights with which polynomials in `vars` add up to zero. Their denominators and
/// the weights are free of `vars`, and each relation has its own last weight that is not zero.
pub fn relations(polys: &[RatFun], vars: &[Var], ctx: &Context) -> Result<Vec<Vec<Poly>>> {
    let cleared = |functions: &[RatFun]| {
        let mut form = RatFun::common_form(functions, ctx)?;
        form.pop();
        Result::Ok(form)
    };
    let columns: Vec<_> = cleared(polys)?.iter().map(|f| f.coefficients_in(vars)).collect();
    let rows = Vec::from_iter(BTreeSet::from_iter(columns.iter().flat_map(|own| own.keys())));
    let entry = |i: usize, j: usize| {
        Ok(rows
            .get(i)
            .and_then(|row| columns[j].get(*row))
            .cloned()
            .unwrap_or_else(Poly::zero)
            .into())
    };
    let kernel = Matrix::from_fn(rows.len().max(1), polys.len(), entry)?.kernel(ctx)?;
    let weights = |j: usize| {
        let column: Vec<RatFun> = (0..polys.len()).map(|i| kernel[[i, j]].clone()).collect();
        Ok(without_common_content(&cleared(&column)?))
    };
    (0..kernel.width()).map(weights).collect()
}

/// A basis of the combinations of `members` at which a linear `condition` is the zero polynomial
/// in `vars`.
pub fn members_with(
    members: &[Poly],
    vars: &[Var],
    ctx: &Context,
    condition: impl Fn(&Poly) -> Result<RatFun>,
) -> Result<Vec<Poly>> {
    let values = members.iter().map(condition).collect::<Result<Vec<_>>>()?;
    let member = |weights: &Vec<Poly>| Ok(Poly::dot(weights.iter().zip(members), ctx)?.primitive());
    relations(&values, vars, ctx)?.iter().map(member).collect()
}
