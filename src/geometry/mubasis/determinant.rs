//! Determinants without division.

use crate::base::{Context, Result};
use crate::poly::Poly;

/// The determinant of a square matrix that is not empty, up to its sign, by Bird's algorithm
/// (2011). `dot` is the sum of the products of some pairs, and `difference` subtracts.
///
/// Each round multiplies the matrix by the upper triangle of the last product, whose diagonal is
/// replaced by minus the sums of the entries further down it. That is `n^4 / 6` products in all.
pub fn determinant<T: Clone>(
    matrix: &[Vec<T>],
    dot: impl Fn(&[[&T; 2]]) -> Result<T>,
    difference: impl Fn(&T, &T) -> T,
) -> Result<T> {
    let n = matrix.len();
    let mut upper: Vec<Vec<T>> = (0..n).map(|i| matrix[i][i..].to_vec()).collect();
    for height in (1..n).rev() {
        let mut below = dot(&[])?;
        for row in upper.iter_mut().rev() {
            let next = difference(&below, &row[0]);
            row[0] = std::mem::replace(&mut below, next);
        }
        let entry = |i: usize, j: usize| {
            let pairs = upper[i].iter().zip(&matrix[i..]).map(|(a, row)| [a, &row[j]]);
            dot(&pairs.collect::<Vec<_>>())
        };
        let width = if height == 1 { 1 } else { n };
        let row = |i| (i..width).map(|j| entry(i, j)).collect();
        upper = (0..height).map(row).collect::<Result<_>>()?;
    }
    Ok(upper[0].swap_remove(0))
}

/// The sum of the products of some pairs.
pub fn dot<'a>(pairs: impl IntoIterator<Item = [&'a Poly; 2]>, ctx: &Context) -> Result<Poly> {
    let products = pairs.into_iter().map(|[a, b]| a.mul(b, ctx));
    Ok(Poly::sum(&products.collect::<Result<Vec<_>>>()?))
}

/// The determinant of a matrix of polynomials.
pub fn exact_determinant(matrix: &[Vec<Poly>], ctx: &Context) -> Result<Poly> {
    let found = determinant(matrix, |pairs| dot(pairs.iter().copied(), ctx), |a, b| a - b)?;
    Ok(if matrix.len().is_multiple_of(2) { -&found } else { found })
}
