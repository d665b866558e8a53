//! Sixteen computations of the same shape at once, one in each lane of a vector.
//!
//! Where the [kernels](super::kernels) run along one long vector, these run across many small
//! problems, so that even a polynomial of degree three fills the registers. Everything is built
//! on one operation, [`Lanes::sum`], which adds products and reduces once.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod polynomial;
mod portable;
mod quotient;

pub use quotient::{Functional, Powers, Quotient};

use super::Field;
use super::isa::Isa;

/// The number of lanes.
pub const WIDTH: usize = 16;
/// So many products fit in the accumulators of every kernel.
const RUN: usize = 2048;

/// One residue in each lane, times the radix of the [`Lanes`] that made it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Pack(pub [u64; WIDTH]);

/// The same residue in every lane.
#[derive(Clone, Copy, Debug)]
pub struct Scalar(u64);

/// A factor of a product.
pub trait Factor: Copy {
    fn words(self) -> [u64; WIDTH];
}

impl Factor for &Pack {
    #[inline(always)]
    fn words(self) -> [u64; WIDTH] {
        self.0
    }
}

impl Factor for &Scalar {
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
/// Residues are kept in Montgomery's form, with the radix that suits the kernel.
#[derive(Clone, Debug)]
pub struct Lanes {
    field: Field,
    isa: Isa,
    /// `1 / p` modulo 2^64.
    inverse: u64,
    radix: u64,
    radix_inverse: u64,
    minus_one: Scalar,
}

impl Lanes {
    pub fn new(field: Field) -> Self {
        Self::with_isa(field, Isa::best())
    }

    /// The processor must have `isa`.
    fn with_isa(field: Field, isa: Isa) -> Self {
        let p = field.prime();
        assert!(p < 1 << 50);
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let bits = match isa {
            Isa::Portable => 64,
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 => 0,
            #[cfg(target_arch = "x86_64")]
            Isa::Ifma => 104,
        };
        let (radix, radix_inverse) = (field.pow(2, bits), field.pow(p.div_ceil(2), bits));
        let (inverse, minus_one) = ((0..5).fold(p, newton), Scalar(field.neg(radix)));
        Self { field, isa, inverse, radix, radix_inverse, minus_one }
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

    /// `addend` plus the products of the pairs.
    #[inline]
    pub fn sum<'a, F: Factor>(
        &self,
        addend: &Pack,
        pairs: impl ExactSizeIterator<Item = (F, &'a Pack)>,
    ) -> Pack {
        if pairs.len() > RUN { self.long_sum(addend, pairs) } else { self.run(addend, pairs) }
    }

    #[cold]
    fn long_sum<'a, F: Factor>(
        &self,
        addend: &Pack,
        mut pairs: impl ExactSizeIterator<Item = (F, &'a Pack)>,
    ) -> Pack {
        let runs = pairs.len().div_ceil(RUN);
        (0..runs).fold(*addend, |sum, _| self.run(&sum, pairs.by_ref().take(RUN)))
    }

    #[inline]
    fn run<'a, F: Factor>(
        &self,
        addend: &Pack,
        pairs: impl Iterator<Item = (F, &'a Pack)>,
    ) -> Pack {
        let p = self.field.prime();
        match self.isa {
            Isa::Portable => portable::sum(p, self.inverse, addend, pairs),
            // SAFETY: the processor has these features, or `isa` would not name them.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 => unsafe { avx2::sum(p, addend, pairs) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Isa::Ifma => unsafe { ifma::sum(p, self.inverse, addend, pairs) },
        }
    }

    /// The sum of `a[i] b[i]`, over the shorter of the two.
    #[inline]
    pub fn dot<'a, T>(&self, a: &'a [T], b: &[Pack]) -> Pack
    where
        &'a T: Factor,
    {
        self.sum(&Pack::ZERO, a.iter().zip(b))
    }

    /// `a b + c`.
    #[inline]
    pub fn mul_add(&self, a: impl Factor, b: &Pack, c: &Pack) -> Pack {
        self.sum(c, std::iter::once((a, b)))
    }

    #[inline]
    pub fn mul(&self, a: impl Factor, b: &Pack) -> Pack {
        self.mul_add(a, b, &Pack::ZERO)
    }

    #[inline]
    pub fn sub(&self, a: &Pack, b: &Pack) -> Pack {
        self.mul_add(&self.minus_one, b, a)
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
        let mut running = self.splat(1);
        let mut result = Vec::with_capacity(values.len());
        for value in values {
            result.push(running);
            running = self.mul(&running, value);
        }
        let mut inverse = self.inv(&running)?;
        for (slot, value) in result.iter_mut().zip(values).rev() {
            *slot = self.mul(&inverse, slot);
            inverse = self.mul(&inverse, value);
        }
        Some(result)
    }
}

#[cfg(test)]
mod tests;
