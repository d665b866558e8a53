//! A proof that the last vectors of a lattice basis lie far from those before them.

use crate::base::{Context, Result};

/// The length of the rows of `C` below. It leaves their products room in 128 bits.
const UNIT: f64 = (1u64 << 58) as f64;

/// Whether it is proved that each row from `first` on has a squared distance above `bound` from
/// the span of the rows before it. `triangle` is a guess at the rows in the orthonormal basis of
/// Gram and Schmidt. A bad guess makes the proof fail, and never makes it wrong.
///
/// Let `B` be the rows, `X` any lower triangular integer matrix, and `C = X B`. Gershgorin's circles
/// give an integer `l` below all eigenvalues of `C C^T`. If it is positive, a combination of the rows
/// of `C` in which one has the weight 1 has a squared length of at least `l`. The distance of row `k`
/// of `C` from those before it is such a length, and is `|X_kk|` times that in `B`. With `X` near a
/// multiple of the triangle's inverse, `C` is nearly orthogonal, and little is lost.
///
/// For `n` rows of length `m` it costs `n^2 m` products of words.
pub fn proves_far(
    rows: &[Vec<i64>],
    triangle: &[Vec<f64>],
    first: usize,
    bound: u128,
    ctx: &Context,
) -> Result<bool> {
    let column = |j: usize| rows.iter().map(|row| row[j]).collect();
    let columns: Vec<Vec<i64>> = (0..rows[0].len()).map(column).collect();
    let (mut straight, mut circles) = (Vec::new(), Vec::<GershgorinCircle>::new());
    for k in 0..rows.len() {
        ctx.check()?;
        let weights = inverse_row(triangle, k);
        if add_row(&weights, &columns, &mut straight, &mut circles).is_none() {
            return Ok(false);
        }
    }
    let lowest = circles.iter().map(|circle| circle.centre.saturating_sub(circle.radius)).min();
    Ok(circles[first..].iter().all(|circle| {
        let needed = u128::from(circle.weight.unsigned_abs()).pow(2).saturating_mul(bound);
        lowest.is_some_and(|lowest| lowest > needed)
    }))
}

/// Gershgorin's circle for one row of `C C^T`.
struct GershgorinCircle {
    centre: u128,
    radius: u128,
    /// The row's entry on the diagonal of `X`.
    weight: i64,
}

/// Row `k` of `X`, up to the diagonal.
fn inverse_row(triangle: &[Vec<f64>], k: usize) -> Vec<i64> {
    let mut row = vec![0.0; k + 1];
    row[k] = UNIT;
    for j in (0..=k).rev() {
        let weight = row[j] / triangle[j][j];
        row[..j].iter_mut().zip(&triangle[j]).for_each(|(a, b)| *a -= weight * b);
        row[j] = weight;
    }
    row.into_iter().map(|weight| weight as i64).collect()
}

/// Appends a row to `C`, and widens the circles; `None` if a number overflows.
fn add_row(
    weights: &[i64],
    columns: &[Vec<i64>],
    straight: &mut Vec<Vec<i64>>,
    circles: &mut Vec<GershgorinCircle>,
) -> Option<()> {
    let entry = |column: &Vec<i64>| dot(weights, column)?.try_into().ok();
    let row = columns.iter().map(entry).collect::<Option<Vec<i64>>>()?;
    let mut radius = 0u128;
    for (other, circle) in straight.iter().zip(&mut *circles) {
        let product = dot(&row, other)?.unsigned_abs();
        circle.radius = circle.radius.checked_add(product)?;
        radius = radius.checked_add(product)?;
    }
    let centre = dot(&row, &row)?.unsigned_abs();
    circles.push(GershgorinCircle { centre, radius, weight: *weights.last()? });
    straight.push(row);
    Some(())
}

/// Over the shorter of the two; `None` if it overflows.
fn dot(a: &[i64], b: &[i64]) -> Option<i128> {
    a.iter().zip(b).try_fold(0i128, |sum, (&a, &b)| sum.checked_add(i128::from(a) * i128::from(b)))
}
