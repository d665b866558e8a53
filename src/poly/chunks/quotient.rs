//! Exact division, chunk by chunk.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::digits::Digits;
use super::division::Division;
use super::kronecker;
use super::numbering::{Fields, Load, Numbering, read_fields};
use super::sums::{CellSums, ChunkPair, Chunked, Sum};
use crate::base::{Context, Result, limits};
use crate::poly::polynomial::Terms;
use crate::poly::size;
use crate::poly::support::DegreeRange;

/// Divides over Z, allowing `height` bits in the quotient's coefficients. The divisor's monomials
/// are packed like the dividend's.
pub(in crate::poly) fn divide(
    dividend: &Terms,
    monomials: &[u64],
    coefficients: &[BigInt],
    height: u64,
    ctx: &Context,
) -> Result<Division> {
    let divisor_height = coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
    let digits = Digits::new([height, divisor_height], coefficients.len());
    let (a, b) = (
        Fields::new(&dividend.monomials, dividend.packing),
        Fields::new(monomials, dividend.packing),
    );
    ctx.check()?;
    // The extreme values of a field add in a product.
    let difference = |(a, b): (&DegreeRange, &DegreeRange)| {
        let range =
            DegreeRange { low: a.low.checked_sub(b.low)?, high: a.high.checked_sub(b.high)? };
        (range.low <= range.high).then_some(range)
    };
    let Some(ranges) = a.ranges.iter().zip(&b.ranges).map(difference).collect::<Option<Vec<_>>>()
    else {
        return Ok(Division::Inexact);
    };
    // Guess that the quotient is as dense as the divisor, unless the dividend needs more.
    let quotient_chunks = |cut: usize| {
        let ratio = |(q, b): (&DegreeRange, &DegreeRange)| {
            f64::from(q.width() + 1) / f64::from(b.width() + 1)
        };
        let alike =
            b.chunks[cut] * ranges.iter().zip(&b.ranges).take(cut).map(ratio).product::<f64>();
        alike.min(a.chunks[cut]).max(a.chunks[cut] / b.chunks[cut])
    };
    let load = |cut| Load { pairs: quotient_chunks(cut) * b.chunks[cut], chunks: a.chunks[cut] };
    let products = quotient_chunks(ranges.len()) * b.len() as f64;
    let radices: Vec<u32> = a.ranges.iter().map(|range| range.width() + 1).collect();
    let work = digits.counts[0] * digits.counts[1];
    let numbering = Numbering::choose(radices.clone(), products, digits.stride(), work, load);
    let numbering = numbering.filter(|_| !digits.are_many());
    let cost = numbering.as_ref().map_or(products * work as f64, |numbering| numbering.cost);
    if kronecker::quotient_cost(&radices, height + divisor_height) < cost {
        return kronecker::divide(dividend, coefficients, &[a, b], &ranges, ctx);
    }
    let Some(numbering) = numbering else { return Ok(Division::Unsuited) };
    let plan =
        LongDivision { dividend, fields: [a, b], coefficients, ranges, height, digits, numbering };
    if digits.sums_fit_a_word() { plan.run::<i64>(ctx) } else { plan.run::<i128>(ctx) }
}

struct LongDivision<'a> {
    dividend: &'a Terms,
    fields: [Fields<'a>; 2],
    coefficients: &'a [BigInt],
    /// The ranges of the quotient's fields.
    ranges: Vec<DegreeRange>,
    height: u64,
    digits: Digits,
    numbering: Numbering,
}

impl LongDivision<'_> {
    /// Runs down the dividend, less the product of the divisor and the quotient so far.
    fn run<S: Sum>(&self, ctx: &Context) -> Result<Division> {
        let Self { dividend, fields: [a, b], numbering, digits, .. } = self;
        let packing = dividend.packing;
        let offsets = numbering.offsets(packing);
        let divisor = Chunked::new(b, self.coefficients, numbering, &offsets, *digits);
        let (mut found, mut quotient) =
            (Chunked::default(), Terms::new(dividend.vars.clone(), packing));
        let mut sums = CellSums::<S>::new(numbering, *digits, ctx);
        let mut heap = BinaryHeap::<ChunkPair>::new();
        let mut terms =
            a.rows().map(|row| numbering.address(row, &a.ranges)).enumerate().peekable();
        let (mut origin, mut monomial) = (vec![0; packing.words], Vec::new());
        let (mut row, borrows) = (vec![0; packing.vars], packing.borrow_bits());
        let term_bytes = 2.0 * size::term_bytes(packing, self.height as f64);
        loop {
            let own = terms.peek().map(|(_, address)| address.chunk);
            let Some(name) = own.max(heap.peek().map(|pair| pair.name)) else {
                return Ok(Division::Exact(quotient));
            };
            if let Some(&(term, address)) = terms.peek().filter(|_| own == Some(name)) {
                origin.clear();
                origin.extend(offsets.origin(dividend.monomial(term), address.cell));
            }
            while let Some(mut next) = heap.peek_mut().filter(|next| next.name == name) {
                next.origin(&found, &divisor, &mut origin);
                sums.add_product(found.run(next.left), divisor.run(next.right))?;
                match ChunkPair::new(&found, next.left, &divisor, next.right + 1) {
                    Some(successor) => *next = successor,
                    None => drop(PeekMut::pop(next)),
                }
            }
            let (known, mut end) = (found.chunks.len(), numbering.cells);
            loop {
                let own = terms.peek().filter(|(_, at)| at.chunk == name).map(|(_, at)| at.cell);
                let Some(cell) = sums.highest(own.unwrap_or(0)..end).or(own) else { break };
                end = cell;
                let taken = sums.take(cell);
                let rest = match terms.next_if(|_| own == Some(cell)) {
                    Some((term, _)) if dividend.coefficients[term] == taken => continue,
                    Some((term, _)) => &dividend.coefficients[term] - taken,
                    None if taken.is_zero() => continue,
                    None => -taken,
                };
                monomial.clear();
                monomial.extend(
                    offsets
                        .monomial(&origin, cell)
                        .zip(b.monomials)
                        .map(|(m, n)| m.wrapping_sub(*n)),
                );
                read_fields(packing, &monomial, &mut row);
                let (coefficient, remainder) = rest.div_rem(&self.coefficients[0]);
                if monomial.iter().any(|word| word & borrows != 0)
                    || !DegreeRange::all_contain(&self.ranges, &row)
                    || !remainder.is_zero()
                {
                    return Ok(Division::Inexact);
                }
                if coefficient.bits() > self.height {
                    return Ok(Division::Overflow);
                }
                let address = numbering.address(&row, &self.ranges);
                let term = found.push(address, &monomial, &coefficient, &offsets, *digits);
                sums.add_product(term, divisor.run(0))?;
                sums.take(cell);
                quotient.push(&monomial, coefficient);
                limits::check_bytes("the quotient", quotient.len() as f64 * term_bytes)?;
            }
            heap.extend(ChunkPair::new(&found, known, &divisor, 1));
        }
    }
}
