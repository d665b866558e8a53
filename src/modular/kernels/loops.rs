//! The loops, for any kind of vector.
//!
//! All is inlined into functions that enable the instructions. A closure would not inherit them,
//! so none holds a vector operation.

use super::{Kernel, Multiplier, Triangular, Vectors};

/// A transform stops at polynomials of this length, which fill the widest vector.
pub const LEAF: usize = 8;

/// Runs the body on the lanes of some slices, for whole vectors and then for what is left.
macro_rules! for_lanes {
    ($target:ident $(, $source:ident)* => $body:expr) => {{
        let length = $target.len()$(.min($source.len()))*;
        let whole = length - length % V::WIDTH;
        let mut start = 0;
        while start < whole {
            let $target = &mut $target[start..start + V::WIDTH];
            $(let $source = &$source[start..start + V::WIDTH];)*
            $body;
            start += V::WIDTH;
        }
        if whole < length {
            let $target = &mut $target[whole..length];
            $(let $source = &$source[whole..length];)*
            $body;
        }
    }};
}

#[inline(always)]
pub fn run<V: Vectors>(v: V, kernel: impl Kernel) {
    kernel.run(v);
}

#[inline(always)]
pub fn radix_bits<V: Vectors>(_: V) -> u64 {
    V::RADIX_BITS
}

#[inline(always)]
pub fn add_multiple<V: Vectors>(v: V, target: &mut [u64], factor: u64, source: &[u64]) {
    let factor = v.factor(v.field().multiplier(factor));
    for_lanes!(target, source => {
        v.store(target, v.add(v.load(target), v.mul_by(v.load(source), factor)))
    });
}

#[inline(always)]
pub fn scale<V: Vectors>(v: V, target: &mut [u64], factor: u64) {
    let factor = v.factor(v.field().multiplier(factor));
    for_lanes!(target => v.store(target, v.mul_by(v.load(target), factor)));
}

#[inline(always)]
pub fn multiply<V: Vectors>(v: V, target: &mut [u64], factors: &[u64]) {
    for_lanes!(target, factors => v.store(target, v.mul(v.load(target), v.load(factors))));
}

#[inline(always)]
pub fn add_products<V: Vectors>(v: V, target: &mut [u64], a: &[u64], b: &[u64]) {
    for_lanes!(target, a, b => v.store(target, v.add(v.load(target), v.mul(v.load(a), v.load(b)))));
}

#[inline(always)]
pub fn horner_step<V: Vectors>(v: V, values: &mut [u64], points: &[u64], coefficient: u64) {
    let coefficient = v.splat(coefficient);
    for_lanes!(values, points => {
        v.store(values, v.add(coefficient, v.mul(v.load(values), v.load(points))))
    });
}

#[inline(always)]
fn total<V: Vectors>(v: V, vector: V::Vector) -> u64 {
    let mut lanes = [0; LEAF];
    v.store(&mut lanes, vector);
    v.field().reduce_word(lanes.iter().sum())
}

#[inline(always)]
pub fn dot<V: Vectors>(v: V, a: &[u64], b: &[u64]) -> u64 {
    let length = a.len().min(b.len());
    let (run, mut result) = (v.room() * V::WIDTH, v.splat(0));
    for (a, b) in a[..length].chunks(run).zip(b[..length].chunks(run)) {
        let mut sum = v.start(result);
        let (mut a, mut b) = (a.chunks_exact(V::WIDTH), b.chunks_exact(V::WIDTH));
        for (a, b) in a.by_ref().zip(b.by_ref()) {
            sum = v.accumulate(sum, v.load(a), v.load(b));
        }
        if !a.remainder().is_empty() {
            sum = v.accumulate(sum, v.load(a.remainder()), v.load(b.remainder()));
        }
        result = v.finish(sum);
    }
    total(v, result)
}

#[inline(always)]
pub fn sum_and_advance<V: Vectors>(v: V, values: &mut [u64], ratios: &[u64]) -> u64 {
    let mut sum = v.splat(0);
    for_lanes!(values, ratios => {
        let current = v.load(values);
        sum = v.add(sum, current);
        v.store(values, v.mul(current, v.load(ratios)))
    });
    total(v, sum)
}

#[inline(always)]
pub fn combine<V: Vectors>(v: V, target: &mut [u64], weights: &[u64], rows: &[u64], stride: usize) {
    // Four vectors keep the multipliers busy while each waits for its last product.
    let (mut strips, mut start) = (target.chunks_exact_mut(4 * V::WIDTH), 0);
    if weights.is_empty() {
        return;
    }
    for strip in strips.by_ref() {
        combine_strip::<V, 4>(v, strip, weights, &rows[start..], stride);
        start += 4 * V::WIDTH;
    }
    let (strip, rows) = (strips.into_remainder(), &rows[start..]);
    match strip.len().div_ceil(V::WIDTH) {
        0 => {}
        1 => combine_strip::<V, 1>(v, strip, weights, rows, stride),
        2 => combine_strip::<V, 2>(v, strip, weights, rows, stride),
        3 => combine_strip::<V, 3>(v, strip, weights, rows, stride),
        _ => combine_strip::<V, 4>(v, strip, weights, rows, stride),
    }
}

/// For a target of `K` vectors, of which the last may be short.
#[inline(always)]
fn combine_strip<V: Vectors, const K: usize>(
    v: V,
    target: &mut [u64],
    weights: &[u64],
    rows: &[u64],
    stride: usize,
) {
    assert!(target.len() > (K - 1) * V::WIDTH);
    let mut start = 0;
    for weights in weights.chunks(v.room()) {
        let mut sums = [v.start(v.splat(0)); K];
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum = v.start(v.load(&target[k * V::WIDTH..]));
        }
        for &weight in weights {
            let (weight, row) = (v.splat(weight), &rows[start..][..target.len()]);
            for (k, sum) in sums.iter_mut().enumerate() {
                *sum = v.accumulate(*sum, weight, v.load(&row[k * V::WIDTH..]));
            }
            start += stride;
        }
        for (k, &sum) in sums.iter().enumerate() {
            v.store(&mut target[k * V::WIDTH..], v.finish(sum));
        }
    }
}

#[inline(always)]
pub fn substitute<V: Vectors>(v: V, table: &mut [u64], lanes: usize, system: Triangular) {
    match lanes {
        4 => substitute_in::<V, 4>(v, table.as_chunks_mut().0, system),
        8 => substitute_in::<V, 8>(v, table.as_chunks_mut().0, system),
        12 => substitute_in::<V, 12>(v, table.as_chunks_mut().0, system),
        _ => substitute_in::<V, 16>(v, table.as_chunks_mut().0, system),
    }
}

/// The sums of a row stay in up to four registers, so a link costs no store.
#[inline(always)]
fn substitute_in<V: Vectors, const LANES: usize>(
    v: V,
    table: &mut [[u64; LANES]],
    Triangular { first, bounds, links, weights }: Triangular,
) {
    let count = LANES.div_ceil(V::WIDTH).min(4);
    for (target, ends) in (first..).zip(bounds.windows(2)) {
        let links = &links[ends[0] as usize..ends[1] as usize];
        for strip in 0..LANES.div_ceil(4 * V::WIDTH) {
            let (start, mut totals) = (4 * V::WIDTH * strip, [v.splat(0); 4]);
            for run in links.chunks(v.room()) {
                let mut sums = [v.start(totals[0]); 4];
                for k in 1..count {
                    sums[k] = v.start(totals[k]);
                }
                for link in run {
                    let weight = v.splat(weights[link.weight as usize]);
                    let row = &table[link.row as usize][start..];
                    for k in 0..count {
                        sums[k] = v.accumulate(sums[k], weight, v.load(&row[k * V::WIDTH..]));
                    }
                }
                for k in 0..count {
                    totals[k] = v.finish(sums[k]);
                }
            }
            for k in 0..count {
                v.store(&mut table[target][start + k * V::WIDTH..], totals[k]);
            }
        }
    }
}

#[inline(always)]
pub fn convolve_rows<V: Vectors>(v: V, target: &mut [u64], a: &[u64], b: &[u64]) {
    let width = target.len();
    // A run stays in the cache while each column of vectors passes through it.
    let run = width * v.room().min(128);
    for (a, b) in a.chunks(run).zip(b.rchunks(run)) {
        for start in (0..width).step_by(V::WIDTH) {
            let mut sum = v.start(v.load(&target[start..]));
            for (a, b) in a.chunks_exact(width).zip(b.rchunks_exact(width)) {
                sum = v.accumulate(sum, v.load(&a[start..]), v.load(&b[start..]));
            }
            v.store(&mut target[start..], v.finish(sum));
        }
    }
}

/// Runs the body on the two halves of each block, lane by lane, with the block's root.
macro_rules! for_halves {
    ($v:ident, $data:ident, $block:expr, $roots:ident, |$low:ident, $high:ident, $root:ident| $body:expr) => {{
        let (mut rest, mut index) = (&mut *$data, 0);
        while let Some(pair) = rest.split_off_mut(..$block) {
            let ($root, ($low, $high)) = ($v.factor($roots[index]), pair.split_at_mut($block / 2));
            let mut start = 0;
            while start + V::WIDTH <= $block / 2 {
                let ($low, $high) =
                    (&mut $low[start..][..V::WIDTH], &mut $high[start..][..V::WIDTH]);
                $body;
                start += V::WIDTH;
            }
            index += 1;
        }
    }};
}

#[inline(always)]
pub fn butterflies<V: Vectors>(v: V, data: &mut [u64], block: usize, roots: &[Multiplier]) {
    for_halves!(v, data, block, roots, |low, high, root| {
        let (a, b) = (v.load(low), v.mul_by(v.load(high), root));
        v.store(low, v.add(a, b));
        v.store(high, v.sub(a, b))
    });
}

#[inline(always)]
pub fn inverse_butterflies<V: Vectors>(v: V, data: &mut [u64], block: usize, roots: &[Multiplier]) {
    for_halves!(v, data, block, roots, |low, high, root| {
        let (a, b) = (v.load(low), v.load(high));
        v.store(low, v.add(a, b));
        v.store(high, v.mul_by(v.sub(a, b), root))
    });
}

#[inline(always)]
pub fn multiply_leaves<V: Vectors>(
    v: V,
    target: &mut [u64],
    factors: &[u64],
    roots: &[Multiplier],
) {
    // Each factor is laid out after its multiple by `x^LEAF`, so a shift is a window. A batch is
    // written before it is read, as a load that straddles two fresh stores would stall.
    const BATCH: usize = 16;
    let mut windows = [[0; 2 * LEAF]; BATCH];
    let batches = target.chunks_mut(BATCH * LEAF).zip(factors.chunks(BATCH * LEAF));
    for ((target, factors), roots) in batches.zip(roots.chunks(BATCH / 2)) {
        for (i, (window, factor)) in windows.iter_mut().zip(factors.chunks_exact(LEAF)).enumerate()
        {
            for start in (0..LEAF).step_by(V::WIDTH) {
                let wrapped = v.mul_by(v.load(&factor[start..]), v.factor(roots[i / 2]));
                let wrapped = if i % 2 == 0 { wrapped } else { v.sub(v.splat(0), wrapped) };
                v.store(&mut window[start..], wrapped);
            }
            window[LEAF..].copy_from_slice(factor);
        }
        for (window, leaf) in windows.iter().zip(target.as_chunks_mut::<LEAF>().0) {
            let weights = *leaf;
            for start in (0..LEAF).step_by(V::WIDTH) {
                let mut sum = v.start(v.splat(0));
                for (i, &weight) in weights.iter().enumerate() {
                    sum = v.accumulate(sum, v.splat(weight), v.load(&window[LEAF + start - i..]));
                }
                v.store(&mut leaf[start..], v.finish(sum));
            }
        }
    }
}
