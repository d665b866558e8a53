//! The inner loops on vectors of residues.

use super::Field;

/// `target += factor * source`, over the shorter of the two.
pub fn add_multiple(field: Field, target: &mut [u64], factor: u64, source: &[u64]) {
    let factor = field.multiplier(factor);
    for (t, &s) in target.iter_mut().zip(source) {
        *t = field.add(*t, field.mul_by(s, factor));
    }
}

/// `target *= factor`.
pub fn scale(field: Field, target: &mut [u64], factor: u64) {
    let factor = field.multiplier(factor);
    for t in target {
        *t = field.mul_by(*t, factor);
    }
}

/// `target[i] *= factors[i]`, over the shorter of the two.
pub fn multiply(field: Field, target: &mut [u64], factors: &[u64]) {
    target.iter_mut().zip(factors).for_each(|(t, &f)| *t = field.mul(*t, f));
}

/// `target[i] += a[i] b[i]`, over the shortest of the three.
pub fn add_products(field: Field, target: &mut [u64], a: &[u64], b: &[u64]) {
    target.iter_mut().zip(a.iter().zip(b)).for_each(|(t, (&a, &b))| *t = field.mul_add(a, b, *t));
}

/// The sum of `a[i] b[i]`, over the shorter of the two.
pub fn dot(field: Field, a: &[u64], b: &[u64]) -> u64 {
    // So many products fit in 128 bits on top of a residue.
    let run = 1 << (2 * field.prime().leading_zeros() - 1).min(30);
    a.chunks(run).zip(b.chunks(run)).fold(0, |sum, (a, b)| {
        let products = a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b));
        field.reduce_wide(products.sum::<u128>() + u128::from(sum))
    })
}
