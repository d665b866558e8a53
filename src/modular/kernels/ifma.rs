//! Eight residues at a time, by the 52-bit multiply-adds of AVX-512.
//!
//! In a sum, a product costs two instructions, one for each half. Two steps of Montgomery's
//! reduction then bring even thousands of them below the prime.
//!
//! Safety of every block below: whoever made the `Ifma` has shown that the processor has these
//! instructions. Masked loads and stores touch only the lanes that lie within their slice.

use super::x86_64::*;
use super::{Field, Multiplier, PACK, Vectors};

#[derive(Clone, Copy)]
pub struct Ifma<'a> {
    field: &'a Field,
    p: __m512i,
}

impl<'a> Ifma<'a> {
    /// # Safety
    ///
    /// The processor must have AVX-512F and AVX-512 IFMA.
    #[inline(always)]
    pub unsafe fn new(field: &'a Field) -> Self {
        Self { field, p: unsafe { _mm512_set1_epi64(field.prime() as i64) } }
    }

    /// The low 52 bits of the product.
    #[inline(always)]
    fn low(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_madd52lo_epu64(self.splat(0), a, b) }
    }

    /// The high 52 bits of the product.
    #[inline(always)]
    fn high(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_madd52hi_epu64(self.splat(0), a, b) }
    }

    /// Subtracts the prime where that leaves a natural number.
    #[inline(always)]
    fn correct(self, a: __m512i) -> __m512i {
        unsafe { _mm512_min_epu64(a, _mm512_sub_epi64(a, self.p)) }
    }

    /// `a b - quotient p`, which must lie in `0..2^52`.
    #[inline(always)]
    fn remainder(self, a: __m512i, b: __m512i, quotient: __m512i) -> __m512i {
        let negated = self.splat((1 << 52) - self.field.prime());
        unsafe {
            let sum = _mm512_madd52lo_epu64(self.low(a, b), quotient, negated);
            _mm512_and_si512(sum, self.splat((1 << 52) - 1))
        }
    }

    /// Adds the prime to what is negative.
    #[inline(always)]
    fn raise(self, a: __m512i) -> __m512i {
        unsafe { _mm512_min_epu64(a, _mm512_add_epi64(a, self.p)) }
    }

    /// A step of Montgomery's reduction: `top + x / 2^52` modulo p, which is above `top - p`.
    #[inline(always)]
    fn divide(self, x: __m512i, top: __m512i) -> __m512i {
        let multiple = self.high(self.low(x, self.splat(self.field.inverse)), self.p);
        unsafe { _mm512_sub_epi64(_mm512_add_epi64(top, _mm512_srli_epi64::<52>(x)), multiple) }
    }
}

impl Vectors for Ifma<'_> {
    const WIDTH: usize = 8;
    const RADIX_BITS: u64 = 104;
    type Vector = __m512i;
    /// The value, and Shoup's quotient.
    type Prepared = [__m512i; 2];
    /// The sums of the low and of the high halves.
    type Sum = [__m512i; 2];
    type PackSums = [Self::Sum; PACK / 8];

    #[inline(always)]
    fn field(self) -> Field {
        *self.field
    }

    #[inline(always)]
    fn load(self, source: &[u64]) -> __m512i {
        unsafe {
            match source.len() {
                8.. => _mm512_loadu_epi64(source.as_ptr().cast()),
                lanes => _mm512_maskz_loadu_epi64((1 << lanes) - 1, source.as_ptr().cast()),
            }
        }
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], a: __m512i) {
        unsafe {
            match target.len() {
                8.. => _mm512_storeu_epi64(target.as_mut_ptr().cast(), a),
                lanes => _mm512_mask_storeu_epi64(target.as_mut_ptr().cast(), (1 << lanes) - 1, a),
            }
        }
    }

    #[inline(always)]
    fn splat(self, a: u64) -> __m512i {
        unsafe { _mm512_set1_epi64(a as i64) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        self.correct(unsafe { _mm512_add_epi64(a, b) })
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        self.raise(unsafe { _mm512_sub_epi64(a, b) })
    }

    /// Barrett's method. The factors are shifted so that the high half of their product is
    /// `a b / 2^shift`, and the estimated quotient is at most 2 too small.
    #[inline(always)]
    fn mul(self, a: __m512i, b: __m512i) -> __m512i {
        let top = unsafe {
            let a = _mm512_sllv_epi64(a, self.splat((50 - self.field.shift).into()));
            self.high(a, _mm512_slli_epi64::<2>(b))
        };
        let quotient = self.high(top, self.splat(self.field.reciprocal >> 12));
        self.correct(self.correct(self.remainder(a, b, quotient)))
    }

    #[inline(always)]
    fn factor(self, multiplier: Multiplier) -> [__m512i; 2] {
        [self.splat(multiplier.value), self.splat(multiplier.quotient >> 12)]
    }

    #[inline(always)]
    fn mul_by(self, a: __m512i, [value, quotient]: [__m512i; 2]) -> __m512i {
        self.correct(self.remainder(a, value, self.high(a, quotient)))
    }

    #[inline(always)]
    fn room(self) -> usize {
        2048
    }

    #[inline(always)]
    fn start(self, a: __m512i) -> [__m512i; 2] {
        [a, self.splat(0)]
    }

    #[inline(always)]
    fn accumulate(self, [low, high]: [__m512i; 2], a: __m512i, b: __m512i) -> [__m512i; 2] {
        unsafe { [_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b)] }
    }

    #[inline(always)]
    fn finish(self, [low, high]: [__m512i; 2]) -> __m512i {
        let high = unsafe { _mm512_add_epi64(high, self.p) };
        let reduced = self.divide(self.divide(low, high), self.p);
        self.mul_by(reduced, self.factor(self.field.radix))
    }

    /// The prime in the high half keeps the first step of the reduction positive.
    #[inline(always)]
    fn start_pack(self) -> Self::PackSums {
        [[self.splat(0), self.p]; PACK / 8]
    }

    #[inline(always)]
    fn finish_over_radix(self, [low, high]: [__m512i; 2], addend: __m512i) -> __m512i {
        self.correct(self.raise(self.divide(self.divide(low, high), addend)))
    }
}
