//! Sixteen computations of the same shape at once, one in each lane of a vector.
//!
//! Where the [kernels] run along one long vector, these run across many small
//! problems, so that even a polynomial of degree three fills the registers. Everything is built
//! on sums of products that are reduced once.

mod euclid;
mod polynomial;
mod quotient;
mod tasks;

pub use euclid::PolysAtNodes;
pub use quotient::{Functional, Quotient};

use std::iter::once;

use self::tasks::Sums;
use super::Field;
use super::field::VECTOR_LIMIT;
use super::kernels::{self, Kernel};

/// The number of lanes.
pub const WIDTH: usize = kernels::PACK;
/// So many products fit in the accumulators of every set of instructions.
const RUN: usize = 2048;

/// One residue in each lane, times the radix of the [`Lanes`] that made it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Pack(pub [u64; WIDTH]);

/// The same residue in every lane.
#[derive(Clone, Copy, Debug)]
pub struct Scalar(u64);

/// A factor of a product.
pub trait Multiplicand: Copy {
    fn words(self) -> [u64; WIDTH];
}

impl Multiplicand for &Pack {
    #[inline(always)]
    fn words(self) -> [u64; WIDTH] {
        self.0
    }
}

impl Multiplicand for &Scalar {
    #[inline(always)]
    fn words(self) -> [u64; WIDTH] {
        [self.0; WIDTH]
    }
}

impl Scalar {
    #[inline]
    pub fn splat(self) -> Pack {
        Pack(self.words())
    }
}

impl Pack {
    pub const ZERO: Self = Self([0; WIDTH]);
}

/// Arithmetic modulo a prime below 2^50, lane by lane.
///
/// Residues are kept in Montgomery's form, with the radix that suits the instructions.
#[derive(Clone, Debug)]
pub struct Lanes {
    field: Field,
    radix: u64,
    radix_inverse: u64,
    minus_one: Scalar,
}

impl Lanes {
    pub fn new(field: Field) -> Self {
        let (p, bits) = (field.prime(), kernels::radix_bits(field));
        assert!(p < VECTOR_LIMIT);
        let (radix, radix_inverse) = (field.pow(2, bits), field.pow(p.div_ceil(2), bits));
        let minus_one = Scalar(field.neg(radix));
        Self { field, radix, radix_inverse, minus_one }
    }

    pub fn field(&self) -> Field {
        self.field
    }

    pub fn scalar(&self, residue: u64) -> Scalar {
        Scalar(self.field.mul(residue, self.radix))
    }

    pub fn scalars(&self, residues: &[u64]) -> Vec<Scalar> {
        residues.iter().map(|&residue| self.scalar(residue)).collect()
    }

    pub fn splat(&self, residue: u64) -> Pack {
        self.scalar(residue).splat()
    }

    pub fn one(&self) -> Pack {
        Scalar(self.radix).splat()
    }

    pub fn pack(&self, residues: [u64; WIDTH]) -> Pack {
        self.mul(&self.scalar(self.radix), &Pack(residues))
    }

    pub fn unpack(&self, pack: &Pack) -> [u64; WIDTH] {
        self.mul(&Scalar(1), pack).0
    }

    /// The residue in one lane.
    pub fn get(&self, pack: &Pack, lane: usize) -> u64 {
        self.field.mul(pack.0[lane], self.radix_inverse)
    }

    #[inline]
    fn run(&self, kernel: impl Kernel) {
        kernels::run(&self.field, kernel);
    }

    /// Adds the products of `pairs(k)` to each `target[k]`.
    #[inline]
    pub fn add_sums<'a, F: Multiplicand, I>(
        &self,
        target: &mut [Pack],
        pairs: impl FnMut(usize) -> I,
    ) where
        I: ExactSizeIterator<Item = (F, &'a Pack)>,
    {
        self.run(Sums { target, scale: None, pairs });
    }

    /// The sums of the products of `pairs(k)`, for `k < count`.
    #[inline]
    pub fn sums<'a, F: Multiplicand, I>(
        &self,
        count: usize,
        pairs: impl FnMut(usize) -> I,
    ) -> Vec<Pack>
    where
        I: ExactSizeIterator<Item = (F, &'a Pack)>,
    {
        let mut result = vec![Pack::ZERO; count];
        self.add_sums(&mut result, pairs);
        result
    }

    /// `addend` plus the products of the pairs.
    #[inline]
    pub fn sum<'a, F: Multiplicand>(
        &self,
        addend: &Pack,
        pairs: impl ExactSizeIterator<Item = (F, &'a Pack)> + Clone,
    ) -> Pack {
        let mut result = [*addend];
        self.add_sums(&mut result, |_| pairs.clone());
        result[0]
    }

    /// The products `a[k] b[k]`.
    pub fn products(&self, a: &[Pack], b: &[Pack]) -> Vec<Pack> {
        self.sums(a.len(), |k| once((&a[k], &b[k])))
    }

    /// The products `factor a[k]`.
    pub fn scaled(&self, factor: &Pack, a: &[Pack]) -> Vec<Pack> {
        self.sums(a.len(), |k| once((factor, &a[k])))
    }

    pub fn negated(&self, a: &[Pack]) -> Vec<Pack> {
        self.scaled(&self.minus_one.splat(), a)
    }

    /// The sum of `a[i] b[i]`, over the shorter of the two.
    #[inline]
    pub fn dot<'a, T>(&self, a: &'a [T], b: &[Pack]) -> Pack
    where
        &'a T: Multiplicand,
    {
        self.sum(&Pack::ZERO, a.iter().zip(b))
    }

    /// `a b + c`.
    #[inline]
    pub fn mul_add(&self, a: impl Multiplicand, b: &Pack, c: &Pack) -> Pack {
        self.sum(c, once((a, b)))
    }

    #[inline]
    pub fn mul(&self, a: impl Multiplicand, b: &Pack) -> Pack {
        self.mul_add(a, b, &Pack::ZERO)
    }

    #[inline]
    pub fn neg(&self, a: &Pack) -> Pack {
        self.mul(&self.minus_one, a)
    }

    /// `None` if a lane is zero.
    pub fn inv(&self, a: &Pack) -> Option<Pack> {
        let inverses = self.field.inv_all(&self.unpack(a))?;
        Some(self.pack(std::array::from_fn(|lane| inverses[lane])))
    }

    /// The inverses of all, for one inversion and three products each.
    pub fn inv_all(&self, values: &[Pack]) -> Option<Vec<Pack>> {
        // The products form a tree, as a chain of them would leave the multipliers waiting.
        let half = values.len() / 2;
        if half == 0 {
            return values.iter().map(|value| self.inv(value)).collect();
        }
        let (low, high) = values.split_at(half);
        let mut joined = self.products(low, high);
        joined.extend(high.get(half));
        let inverses = self.inv_all(&joined)?;
        let mut result = self.sums(2 * half, |k| {
            once(if k < half {
                (&inverses[k], &high[k])
            } else {
                (&inverses[k - half], &low[k - half])
            })
        });
        result.extend(inverses.get(half));
        Some(result)
    }
}

#[cfg(test)]
mod tests;
