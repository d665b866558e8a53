//! Products in one variable.

use super::{UniPoly, transform};
use crate::modular::{Field, kernels};

/// So many coefficients of a product are summed together.
const STRIP: usize = 32;

impl UniPoly {
    pub fn mul(&self, other: &Self, field: Field) -> Self {
        let mut product = vec![0; (self.0.len() + other.0.len()).saturating_sub(1)];
        add_product(field, &mut product, 0, &self.0, &other.0);
        Self::new(product)
    }
}

/// Adds to `target` the coefficients of `a b` from the one of degree `first` on.
pub fn add_product(field: Field, target: &mut [u64], first: usize, a: &[u64], b: &[u64]) {
    let end = first + target.len();
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    // An estimate: two passes cost no more than copying the factors for the strips.
    if short.len() <= 2 {
        for (i, &c) in short.iter().enumerate() {
            let source = long.get(first.saturating_sub(i)..).unwrap_or_default();
            kernels::add_multiple(field, &mut target[i.saturating_sub(first)..], c, source);
        }
    } else if transform::pays(field, short.len() * long.len().min(target.len()), a.len() + b.len())
    {
        transform::add_product(field, target, first, short, long);
    } else {
        add_product_plainly(field, target, first, short, long);
    }
}

/// Each strip of the product is a combination of windows on the longer factor.
pub fn add_product_plainly(
    field: Field,
    target: &mut [u64],
    first: usize,
    short: &[u64],
    long: &[u64],
) {
    let mut buffer = Vec::with_capacity(short.len() + long.len() + 2 * STRIP);
    buffer.extend(short.iter().rev());
    buffer.extend_from_slice(&[0; STRIP]);
    buffer.extend_from_slice(long);
    buffer.extend_from_slice(&[0; STRIP]);
    let (reversed, padded) = buffer.split_at(short.len());
    for (strip, start) in target.chunks_mut(STRIP).zip((first..).step_by(STRIP)) {
        let low = (start + 1).saturating_sub(long.len());
        let high = short.len().min(start + strip.len());
        if low < high {
            let weights = &reversed[short.len() - high..short.len() - low];
            kernels::combine(field, strip, weights, &padded[STRIP + start + 1 - high..], 1);
        }
    }
}
