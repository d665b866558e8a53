//! The resultant of two plane curves modulo a prime.

use super::BiPoly;
use crate::base::{Context, Result, Rng, limits};
use crate::modular::{Field, UniPoly, kernels};

/// So many points go through Euclid's algorithm together.
const BATCH: usize = 128;
/// Beyond this many points, a subproduct tree interpolates faster than differences do.
const DIFFERENCES: usize = 8000;

/// A bound on the degree of the resultant in `t2`: Bézout's, on the plane or on two lines.
pub(super) fn degree_bound(a: &BiPoly, b: &BiPoly) -> usize {
    let on_lines = a.first_degree() * b.second_degree() + a.second_degree() * b.first_degree();
    on_lines.min(a.total_degree() * b.total_degree())
}

/// The resultant in `t2`, up to its sign; `None` if a random point was unlucky.
///
/// It is interpolated from its values at consecutive points. For curves of degree `d` that is
/// `d^2` univariate resultants, so `d^4` operations.
pub fn resultant(
    a: &BiPoly,
    b: &BiPoly,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<UniPoly>> {
    if a.is_zero() || b.is_zero() {
        return Ok(Some(UniPoly::zero()));
    }
    let count = degree_bound(a, b) + 1;
    let width = a.first_degree().max(b.first_degree()) + 1;
    limits::check_bytes("a resultant", 256.0 * count as f64 + 8.0 * BATCH as f64 * width as f64)?;
    let start = field.random(rng);
    let points: Vec<u64> = (0..count as u64).map(|i| field.reduce_word(start + i)).collect();
    let mut values = Vec::with_capacity(count);
    for batch in points.chunks(BATCH) {
        let mut powers = vec![vec![1; batch.len()]];
        for i in 1..width {
            powers.push(powers[i - 1].clone());
            kernels::multiply(field, &mut powers[i], batch);
        }
        let Some(part) = euclid(
            specialize(a, &powers, field, ctx)?,
            specialize(b, &powers, field, ctx)?,
            field,
            ctx,
        )?
        else {
            return Ok(None);
        };
        values.extend(part);
        ctx.progress("eliminating a variable", values.len() as u64, Some(count as u64));
    }
    if count > DIFFERENCES {
        UniPoly::interpolate(&points, &values, field, ctx)
    } else {
        by_differences(&points, values, field, ctx)
    }
}

/// One polynomial in `t2` for each point, as a vector over the points for each coefficient.
type Batch = Vec<Vec<u64>>;

fn specialize(poly: &BiPoly, powers: &[Vec<u64>], field: Field, ctx: &Context) -> Result<Batch> {
    let values = |row: &UniPoly| {
        ctx.check()?;
        let mut sum = vec![0; powers[0].len()];
        for (&c, power) in row.coefficients().iter().zip(powers).filter(|&(&c, _)| c != 0) {
            kernels::add_multiple(field, &mut sum, c, power);
        }
        Ok(sum)
    };
    poly.rows().iter().map(values).collect()
}

/// The resultants at all the points, with one shared sign. The remainder sequences have the same
/// degrees at all but finitely many points, so they run in step and share their inversions.
fn euclid(mut a: Batch, mut b: Batch, field: Field, ctx: &Context) -> Result<Option<Vec<u64>>> {
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    let mut result = vec![1; a[0].len()];
    while let Some((leading, lower)) = b.split_last() {
        let before = a.len();
        if lower.is_empty() {
            (1..before).for_each(|_| kernels::multiply(field, &mut result, leading));
            return Ok(Some(result));
        }
        let Some(mut inverses) = field.inv_all(leading) else { return Ok(None) };
        inverses.iter_mut().for_each(|inverse| *inverse = field.neg(*inverse));
        while a.len() >= b.len() {
            ctx.check()?;
            let mut quotient = a.pop().unwrap_or_default();
            kernels::multiply(field, &mut quotient, &inverses);
            for (target, source) in a.iter_mut().rev().zip(lower.iter().rev()) {
                kernels::add_products(field, target, &quotient, source);
            }
        }
        while a.last().is_some_and(|top| top.iter().all(|&c| c == 0)) {
            a.pop();
        }
        (a.len()..before).for_each(|_| kernels::multiply(field, &mut result, leading));
        std::mem::swap(&mut a, &mut b);
    }
    Ok(Some(vec![0; result.len()]))
}

/// Newton's forward differences, which at consecutive points need no product.
fn by_differences(
    points: &[u64],
    mut values: Vec<u64>,
    field: Field,
    ctx: &Context,
) -> Result<Option<UniPoly>> {
    let mut leading = Vec::with_capacity(points.len());
    let mut factorials = vec![1];
    for k in 1..=points.len() {
        ctx.check()?;
        leading.push(values[0]);
        for i in 1..values.len() {
            values[i - 1] = field.sub(values[i], values[i - 1]);
        }
        values.pop();
        factorials.push(field.mul(factorials[k - 1], field.reduce_word(k as u64)));
    }
    let Some(inverses) = field.inv_all(&factorials) else { return Ok(None) };
    kernels::multiply(field, &mut leading, &inverses);
    let mut previous = Vec::with_capacity(points.len());
    for (k, &point) in points.iter().enumerate().rev() {
        ctx.check()?;
        previous.clear();
        previous.extend_from_slice(&leading[k + 1..]);
        kernels::add_multiple(field, &mut leading[k..], field.neg(point), &previous);
    }
    Ok(Some(UniPoly::new(leading)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_univariate_resultant() {
        let (field, ctx, mut rng) =
            (Field::new((1 << 50) - 27), Context::default(), Rng::from_seed(1));
        for round in 0..40 {
            // In odd rounds only even powers of t2 occur, so degrees drop by more than one.
            let mut random = || {
                let (width, height) = (1 + rng.below(9), 1 + 2 * rng.below(7));
                let mut row = |j| {
                    UniPoly::new(
                        (0..width)
                            .map(|_| field.random(&mut rng) * (1 - (j & round & 1)))
                            .collect(),
                    )
                };
                BiPoly::new((0..height).map(&mut row).collect())
            };
            let (a, b) = (random(), random());
            let found =
                resultant(&a, &b, field, &mut rng, &ctx).unwrap().unwrap().evaluate(7, field);
            let at = |p: &BiPoly| {
                UniPoly::new(p.rows().iter().map(|row| row.evaluate(7, field)).collect())
            };
            let wanted = at(&a).resultant(&at(&b), field, &ctx).unwrap();
            assert!(found == wanted || found == field.neg(wanted));
        }
    }
}
