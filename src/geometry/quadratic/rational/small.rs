//! Small zeros: by search, and by descent from a large one.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::gram::{Gram, Vector, combination, primitive, units};
use crate::base::{Context, Result};
use crate::geometry::quadratic::small_vectors::small_vectors;

/// The lines that a search tries in three variables, and the directions that a descent tries.
const LINES: usize = 100;

/// The lines in four variables, where the other routes give zeros that are far from the least.
const LINES_IN_SPACE: usize = 3000;

/// The zeros on the small lines through the first vector of a basis.
pub fn search(form: &Gram, basis: &[Vector], ctx: &Context) -> Result<Vec<Vector>> {
    let gram = form.on(basis).primitive();
    let (first, order) = (&gram.rows()[0], basis.len());
    let mut zeros = Vec::from_iter(first[0].is_zero().then(|| basis[0].clone()));
    for rest in small_vectors(order - 1).take(if order > 3 { LINES_IN_SPACE } else { LINES }) {
        ctx.check()?;
        let v: Vector = [0].into_iter().chain(rest).map(BigInt::from).collect();
        let (b, c) = (gram.polar(&v).swap_remove(0), gram.value(&v));
        let discriminant = &b * &b - &first[0] * &c;
        let Some(root) = exact_root(&discriminant) else { continue };
        let ends = [&basis[0], &combination(&v, basis)];
        for sum in [&root - &b, -root - &b] {
            let weights = match first[0].is_zero() {
                true => [c.clone(), sum],
                false => [sum, first[0].clone()],
            };
            zeros.push(combination(&weights, ends));
        }
    }
    zeros.retain(|zero| !zero.iter().all(Zero::is_zero));
    Ok(zeros)
}

pub fn exact_root(n: &BigInt) -> Option<BigInt> {
    (!n.is_negative()).then(|| n.sqrt()).filter(|root| root * root == *n)
}

/// The zero that is best to write: of low height, with few entries, and not at infinity unless that
/// is much lower.
pub fn least(zeros: impl IntoIterator<Item = Vector>) -> Option<Vector> {
    zeros.into_iter().map(primitive).min_by_key(|zero| {
        let height = zero.iter().map(BigInt::abs).max().unwrap_or_default();
        let penalty = if zero[zero.len() - 1].is_zero() { 8 } else { 1 };
        let entries = zero.iter().filter(|c| !c.is_zero()).count();
        (height * penalty, entries, zero.iter().map(BigInt::abs).sum::<BigInt>(), zero.clone())
    })
}

/// A zero that is no larger, by the descent of Cassels (1955).
///
/// The line from a zero `z` in a direction `v` meets the quadric again in `q(v) z - 2 b(z, v) v`, which
/// depends only on `v` modulo `z`. If `z` is long, some integer vector is so close to its line that
/// this is shorter. It ends where the majorant of the zero is about the determinant.
pub fn descended(form: &Gram, zero: Vector, ctx: &Context) -> Result<Vector> {
    let (norm, order) = (form.majorant(), form.order());
    let mut zero = primitive(zero);
    let mut best = zero.clone();
    loop {
        let (polar, length) = (norm.polar(&zero), norm.value(&zero));
        // The distance from the line, with just enough of the length to make it definite.
        let across = Gram::from_fn(order, |i, j| {
            (&length * &norm.rows()[i][j] - &polar[i] * &polar[j]) * &length + &norm.rows()[i][j]
        });
        let mut basis = units(order);
        across.reduce(&mut basis, ctx)?;
        let second = |weights: Vec<i64>| {
            let v =
                combination(&Vector::from_iter(weights.into_iter().map(Into::into)), &basis[1..]);
            primitive(combination(&[form.value(&v), form.product(&zero, &v) * -2], [&zero, &v]))
        };
        let mut others: Vec<Vector> = small_vectors(order - 1).take(LINES).map(second).collect();
        others.retain(|other| !other.iter().all(Zero::is_zero));
        best = least(others.iter().chain([&best]).cloned()).unwrap_or(best);
        match others.into_iter().min_by_key(|other| norm.value(other)) {
            Some(next) if norm.value(&next) < length => zero = next,
            _ => return Ok(best),
        }
    }
}
