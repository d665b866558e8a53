//! The resultant by minors, for low degrees and coefficients in many variables.

use crate::base::{Context, Result};
use crate::poly::{Poly, Var, determinant};

/// The determinant of Bézout's matrix, whose order is the higher degree. Unlike remainders, its
/// minors are never divided, so nothing larger than they are is formed.
pub(super) fn resultant(polys: &[Poly; 2], var: &Var, ctx: &Context) -> Result<Poly> {
    let [a, b] = polys.each_ref().map(|p| {
        let mut dense = vec![Poly::zero(); p.degree(var) as usize + 1];
        p.coefficients(var).into_iter().for_each(|(power, c)| dense[power as usize] = c);
        dense
    });
    if a.len() >= b.len() {
        return determinant(&matrix(&a, &b, ctx)?, ctx);
    }
    let swapped = determinant(&matrix(&b, &a, ctx)?, ctx)?;
    Ok(if a.len() % 2 == 0 && b.len() % 2 == 0 { -&swapped } else { swapped })
}

/// For degrees `m >= n`: the multiples of `b` of degree below `m`, and then, for each `k` up to `n`,
/// the combination of `a` and `x^(m-n) b` with each other's first `k` terms, in which the top
/// cancels.
fn matrix(a: &[Poly], b: &[Poly], ctx: &Context) -> Result<Vec<Vec<Poly>>> {
    let (m, n, zero) = (a.len() - 1, b.len() - 1, Poly::zero());
    let shifted = |shift: usize, j: usize| b.get(j.wrapping_sub(shift)).unwrap_or(&zero);
    let mut rows: Vec<Vec<Poly>> =
        (0..m - n).map(|shift| (0..m).map(|j| shifted(shift, j).clone()).collect()).collect();
    let mut row = Vec::<Poly>::new();
    for k in 0..n {
        let entry = |j: usize| {
            let own = Poly::cross([&a[m - k], &b[n - k]], [&a[j], shifted(m - n, j)], ctx)?;
            Ok(&own + row.get(j.wrapping_sub(1)).unwrap_or(&zero))
        };
        row = (0..m).map(entry).collect::<Result<_>>()?;
        rows.push(row.clone());
    }
    Ok(rows)
}
