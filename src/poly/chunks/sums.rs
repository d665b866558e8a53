//! The inner loop: multiplying two chunks into an array.

use std::cmp::Ordering;
use std::ops::{AddAssign, Mul, Range};

use num_bigint::BigInt;

use super::digits::Digits;
use super::numbering::{Address, Fields, Numbering, Offsets};
use crate::base::{Context, Result};

/// So many multiplications pass between two looks at the context.
const WORK_BETWEEN_CHECKS: usize = 1 << 18;

/// An integer type that holds sums of products of digits.
pub(super) trait Sum:
    Copy + Default + PartialEq + From<i64> + Into<i128> + AddAssign + Mul<Output = Self>
{
}

impl Sum for i64 {}
impl Sum for i128 {}

#[derive(Clone, Copy)]
pub(super) struct Digit {
    place: usize,
    value: i64,
}

pub(super) struct Chunk {
    pub name: u128,
    terms: Range<usize>,
    digits: Range<usize>,
}

/// Some terms of one chunk.
#[derive(Clone, Copy)]
pub(super) struct TermRun<'a> {
    cells: &'a [u32],
    digits: &'a [Digit],
}

/// A polynomial cut into chunks, with its coefficients split into digits.
#[derive(Default)]
pub(super) struct Chunked {
    pub chunks: Vec<Chunk>,
    origins: Vec<u64>,
    cells: Vec<u32>,
    digits: Vec<Digit>,
}

impl Chunked {
    pub fn new(
        fields: &Fields,
        coefficients: &[BigInt],
        numbering: &Numbering,
        offsets: &Offsets,
        digits: Digits,
    ) -> Self {
        let mut operand = Self::default();
        operand.cells.reserve(coefficients.len());
        operand.digits.reserve(coefficients.len());
        let monomials = fields.monomials.chunks_exact(fields.monomials.len() / fields.len());
        for ((row, monomial), c) in fields.rows().zip(monomials).zip(coefficients) {
            operand.push(numbering.address(row, &fields.ranges), monomial, c, offsets, digits);
        }
        operand
    }

    /// Appends a term below the others, and returns it.
    #[inline]
    pub fn push(
        &mut self,
        Address { chunk: name, cell }: Address,
        monomial: &[u64],
        coefficient: &BigInt,
        offsets: &Offsets,
        digits: Digits,
    ) -> TermRun<'_> {
        let (term, digit) = (self.cells.len(), self.digits.len());
        self.cells.push(cell as u32);
        let first = cell * digits.stride();
        digits.split(coefficient, |place, value| {
            self.digits.push(Digit { place: first + place, value })
        });
        match self.chunks.last_mut().filter(|chunk| chunk.name == name) {
            Some(chunk) => (chunk.terms.end, chunk.digits.end) = (term + 1, self.digits.len()),
            None => {
                self.origins.extend(offsets.origin(monomial, cell));
                self.chunks.push(Chunk {
                    name,
                    terms: term..term + 1,
                    digits: digit..self.digits.len(),
                });
            }
        }
        TermRun { cells: &self.cells[term..], digits: &self.digits[digit..] }
    }

    #[inline]
    pub fn run(&self, chunk: usize) -> TermRun<'_> {
        let Chunk { terms, digits, .. } = &self.chunks[chunk];
        TermRun { cells: &self.cells[terms.clone()], digits: &self.digits[digits.clone()] }
    }
}

/// A chunk of each factor. Pairs are ordered by the chunk of their product alone.
#[derive(Clone, Copy)]
pub(super) struct ChunkPair {
    pub name: u128,
    pub left: usize,
    pub right: usize,
}

impl ChunkPair {
    #[inline]
    pub fn new(a: &Chunked, left: usize, b: &Chunked, right: usize) -> Option<Self> {
        Some(Self { name: a.chunks.get(left)?.name + b.chunks.get(right)?.name, left, right })
    }

    /// Writes the origin of the product's chunk.
    #[inline]
    pub fn origin(self, a: &Chunked, b: &Chunked, origin: &mut [u64]) {
        let words = origin.len();
        let parts = a.origins[self.left * words..].iter().zip(&b.origins[self.right * words..]);
        origin.iter_mut().zip(parts).for_each(|(word, (a, b))| *word = a.wrapping_add(*b));
    }
}

impl Ord for ChunkPair {
    fn cmp(&self, other: &Self) -> Ordering {
        self.name.cmp(&other.name)
    }
}

impl PartialOrd for ChunkPair {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for ChunkPair {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for ChunkPair {}

/// The sums for the cells of one chunk.
pub(super) struct CellSums<'a, S> {
    sums: Vec<S>,
    /// A bit for each cell that was written, if the numbering is sparse.
    marks: Vec<u64>,
    digits: Digits,
    scratch: Vec<u32>,
    work: usize,
    ctx: &'a Context,
}

impl<'a, S: Sum> CellSums<'a, S> {
    pub fn new(numbering: &Numbering, digits: Digits, ctx: &'a Context) -> Self {
        let sums = vec![S::default(); numbering.cells * digits.stride()];
        let marks = vec![0; if numbering.sparse { numbering.cells.div_ceil(64) } else { 0 }];
        Self { sums, marks, digits, scratch: Vec::new(), work: 0, ctx }
    }

    #[inline]
    pub fn add_product(&mut self, a: TermRun, b: TermRun) -> Result<()> {
        let (a, b) = if a.digits.len() <= b.digits.len() { (a, b) } else { (b, a) };
        for x in a.digits {
            let sums = &mut self.sums[x.place..];
            for y in b.digits {
                sums[y.place] += S::from(x.value) * S::from(y.value);
            }
            self.work += b.digits.len() + 32;
            if self.work > WORK_BETWEEN_CHECKS {
                self.work = 0;
                self.ctx.check()?;
            }
        }
        if !self.marks.is_empty() {
            for x in a.cells {
                for cell in b.cells.iter().map(|y| (x + y) as usize) {
                    self.marks[cell / 64] |= 1 << (cell % 64);
                }
            }
        }
        Ok(())
    }

    /// The highest cell in `cells` that may hold something. Those above must have been taken.
    #[inline]
    pub fn highest(&self, cells: Range<usize>) -> Option<usize> {
        if self.marks.is_empty() {
            let stride = self.digits.stride();
            let sums = &self.sums[cells.start * stride..cells.end * stride];
            let place = sums.iter().rposition(|&sum| sum != S::default())?;
            return Some(cells.start + if stride == 1 { place } else { place / stride });
        }
        let first = cells.start / 64;
        let word =
            first + self.marks[first..cells.end.div_ceil(64)].iter().rposition(|&w| w != 0)?;
        Some(word * 64 + self.marks[word].ilog2() as usize).filter(|&cell| cell >= cells.start)
    }

    /// Empties a cell and returns what it held.
    #[inline]
    pub fn take(&mut self, cell: usize) -> BigInt {
        if let Some(word) = self.marks.get_mut(cell / 64) {
            *word &= !(1 << (cell % 64));
        }
        let stride = self.digits.stride();
        if stride == 1 {
            return self.digits.join(&[std::mem::take(&mut self.sums[cell])], &mut self.scratch);
        }
        let sums = &mut self.sums[cell * stride..][..stride];
        let value = self.digits.join(sums, &mut self.scratch);
        sums.fill(S::default());
        value
    }
}
