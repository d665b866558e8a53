//! The product, chunk by chunk.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Zero;

use super::digits::Digits;
use super::numbering::{Fields, Load, Numbering, Offsets};
use super::sums::{CellSums, ChunkPair, Chunked, Sum};
use crate::base::{Context, Result, parallel};
use crate::poly::polynomial::Terms;

/// Below this cost, waking other threads takes longer than it saves. An estimate: it is a few
/// milliseconds of work.
const PARALLEL_COST: f64 = 4e6;

/// A plan for a product.
pub(in crate::poly) struct Product<'a> {
    fields: &'a [Fields<'a>; 2],
    digits: Digits,
    numbering: Numbering,
}

impl<'a> Product<'a> {
    /// `None` if there are too many variables to name the chunks.
    pub fn plan(fields: &'a [Fields<'a>; 2], digits: Digits) -> Option<Self> {
        let [a, b] = fields;
        let load = |cut: usize| {
            let pairs = a.chunks[cut] * b.chunks[cut];
            Load { pairs, chunks: pairs }
        };
        let products = a.len() as f64 * b.len() as f64;
        let work = digits.counts[0] * digits.counts[1];
        let numbering =
            Numbering::choose(a.radices_with(b), products, digits.stride(), work, load)?;
        Some(Self { fields, digits, numbering })
    }

    /// The expected time, in multiplications of digits.
    pub fn cost(&self) -> f64 {
        self.numbering.cost
    }

    /// Appends the product to `product`, which starts empty.
    pub fn run(
        &self,
        coefficients: [&[BigInt]; 2],
        product: &mut Terms,
        ctx: &Context,
    ) -> Result<()> {
        let offsets = self.numbering.offsets(product.packing);
        let [a, b] = [0, 1].map(|i| {
            Chunked::new(&self.fields[i], coefficients[i], &self.numbering, &offsets, self.digits)
        });
        let (a, b) = if a.chunks.len() <= b.chunks.len() { (&a, &b) } else { (&b, &a) };
        let part = |names: Range<u128>, terms: &mut Terms| {
            if self.digits.sums_fit_a_word() {
                self.merge::<i64>(a, b, names, &offsets, terms, ctx)
            } else {
                self.merge::<i128>(a, b, names, &offsets, terms, ctx)
            }
        };
        if self.cost() < PARALLEL_COST || rayon::current_num_threads() == 1 {
            return part(0..u128::MAX, product);
        }
        let shares = shares(a, b, 4 * rayon::current_num_threads());
        let parts = parallel::map(true, shares.len(), |k| {
            let mut terms = product.clone();
            part(shares[k].clone(), &mut terms).map(|()| terms)
        });
        let parts = parts.into_iter().collect::<Result<Vec<Terms>>>()?;
        product.coefficients.reserve_exact(parts.iter().map(Terms::len).sum());
        for mut terms in parts {
            product.monomials.append(&mut terms.monomials);
            product.coefficients.append(&mut terms.coefficients);
        }
        Ok(())
    }

    /// Appends the chunks of the product that have these names.
    fn merge<S: Sum>(
        &self,
        a: &Chunked,
        b: &Chunked,
        names: Range<u128>,
        offsets: &Offsets,
        product: &mut Terms,
        ctx: &Context,
    ) -> Result<()> {
        let pair =
            |left, right| ChunkPair::new(a, left, b, right).filter(|pair| pair.name >= names.start);
        let first = |left: usize| {
            pair(
                left,
                b.chunks.partition_point(|chunk| a.chunks[left].name + chunk.name >= names.end),
            )
        };
        let mut heap: BinaryHeap<ChunkPair> = (0..a.chunks.len()).filter_map(first).collect();
        let mut sums = CellSums::<S>::new(&self.numbering, self.digits, ctx);
        let mut origin = vec![0; product.packing.words];
        while let Some(&top) = heap.peek() {
            top.origin(a, b, &mut origin);
            while let Some(mut next) = heap.peek_mut().filter(|next| next.name == top.name) {
                sums.add_product(a.run(next.left), b.run(next.right))?;
                match pair(next.left, next.right + 1) {
                    Some(successor) => *next = successor,
                    None => drop(PeekMut::pop(next)),
                }
            }
            let mut end = self.numbering.cells;
            while let Some(cell) = sums.highest(0..end) {
                let coefficient = sums.take(cell);
                if !coefficient.is_zero() {
                    product.monomials.extend(offsets.monomial(&origin, cell));
                    product.coefficients.push(coefficient);
                }
                end = cell;
            }
        }
        Ok(())
    }
}

/// Descending ranges of names that cover all, each with about the same number of pairs.
fn shares(a: &Chunked, b: &Chunked, count: usize) -> Vec<Range<u128>> {
    let sample = |operand: &Chunked| -> Vec<u128> {
        operand.chunks.iter().step_by(operand.chunks.len().div_ceil(32)).map(|c| c.name).collect()
    };
    let (left, right) = (sample(a), sample(b));
    let mut names: Vec<u128> = left.iter().flat_map(|x| right.iter().map(move |y| x + y)).collect();
    names.sort_unstable();
    let inner = names.iter().copied().step_by(names.len().div_ceil(count)).skip(1);
    let mut cuts: Vec<u128> = [0].into_iter().chain(inner).chain([u128::MAX]).collect();
    cuts.dedup();
    cuts.windows(2).rev().map(|cut| cut[0]..cut[1]).collect()
}
