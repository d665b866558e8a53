//! Four residues at a time, in double precision.
//!
//! A fused multiply-add gives the rounding error of a product, so a product of numbers below 2^50
//! is reduced exactly, to at most three quarters of the prime in absolute value.
//!
//! Safety of every block below: an `Avx2` is made only by a function that needs these
//! instructions, so the processor has them. Masked loads and stores touch only the lanes that lie
//! within their slice.

use std::arch::x86_64::*;

use super::{Field, Multiplier, PACK, Vectors};

/// An integer below this, written into its mantissa, is added to it.
const BIAS: f64 = (1u64 << 52) as f64;

#[derive(Clone, Copy)]
pub struct Avx2<'a> {
    field: &'a Field,
    p: __m256d,
    reciprocal: __m256d,
}

impl<'a> Avx2<'a> {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn new(field: &'a Field) -> Self {
        let p = field.prime() as f64;
        Self { field, p: _mm256_set1_pd(p), reciprocal: _mm256_set1_pd(1.0 / p) }
    }

    #[inline(always)]
    fn mask(self, lanes: usize) -> __m256i {
        unsafe {
            _mm256_cmpgt_epi64(_mm256_set1_epi64x(lanes as i64), _mm256_set_epi64x(3, 2, 1, 0))
        }
    }

    /// Subtracts about the nearest multiple of the prime.
    #[inline(always)]
    fn reduce(self, a: __m256d) -> __m256d {
        unsafe {
            let rounder = _mm256_set1_pd(1.5 * BIAS);
            let quotient = _mm256_sub_pd(_mm256_fmadd_pd(a, self.reciprocal, rounder), rounder);
            _mm256_fnmadd_pd(quotient, self.p, a)
        }
    }

    #[inline(always)]
    fn signed_product(self, a: __m256d, b: __m256d) -> __m256d {
        unsafe {
            let high = _mm256_mul_pd(a, b);
            _mm256_add_pd(self.reduce(high), _mm256_fmsub_pd(a, b, high))
        }
    }

    /// Adds the prime to what is negative.
    #[inline(always)]
    fn correct(self, a: __m256d) -> __m256d {
        unsafe {
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd());
            _mm256_add_pd(a, _mm256_and_pd(negative, self.p))
        }
    }
}

impl Vectors for Avx2<'_> {
    const WIDTH: usize = 4;
    const RADIX_BITS: u64 = 0;
    /// So many reduced products, and two residues, stay below 2^53.
    const FOLD_AFTER: Option<usize> = Some(6);
    type Vector = __m256d;
    type Prepared = __m256d;
    type Sum = __m256d;
    type PackSums = [__m256d; PACK / 4];

    #[inline(always)]
    fn field(self) -> Field {
        *self.field
    }

    #[inline(always)]
    fn load(self, source: &[u64]) -> __m256d {
        unsafe {
            let bits = match source.len() {
                4.. => _mm256_loadu_pd(source.as_ptr().cast()),
                lanes => _mm256_maskload_pd(source.as_ptr().cast(), self.mask(lanes)),
            };
            _mm256_sub_pd(_mm256_or_pd(bits, _mm256_set1_pd(BIAS)), _mm256_set1_pd(BIAS))
        }
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], a: __m256d) {
        unsafe {
            let bits = _mm256_xor_pd(_mm256_add_pd(a, _mm256_set1_pd(BIAS)), _mm256_set1_pd(BIAS));
            match target.len() {
                4.. => _mm256_storeu_pd(target.as_mut_ptr().cast(), bits),
                lanes => _mm256_maskstore_pd(target.as_mut_ptr().cast(), self.mask(lanes), bits),
            }
        }
    }

    #[inline(always)]
    fn splat(self, a: u64) -> __m256d {
        unsafe { _mm256_set1_pd(a as i64 as f64) }
    }

    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        self.sub(unsafe { _mm256_add_pd(a, b) }, self.p)
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        self.correct(unsafe { _mm256_sub_pd(a, b) })
    }

    #[inline(always)]
    fn mul(self, a: __m256d, b: __m256d) -> __m256d {
        self.correct(self.signed_product(a, b))
    }

    #[inline(always)]
    fn factor(self, multiplier: Multiplier) -> __m256d {
        self.splat(multiplier.value)
    }

    #[inline(always)]
    fn mul_by(self, a: __m256d, b: __m256d) -> __m256d {
        self.mul(a, b)
    }

    /// So many reduced products, on top of a residue, stay below 2^53.
    #[inline(always)]
    fn room(self) -> usize {
        8
    }

    #[inline(always)]
    fn start(self, a: __m256d) -> __m256d {
        a
    }

    #[inline(always)]
    fn accumulate(self, sum: __m256d, a: __m256d, b: __m256d) -> __m256d {
        unsafe { _mm256_add_pd(sum, self.signed_product(a, b)) }
    }

    #[inline(always)]
    fn finish(self, sum: __m256d) -> __m256d {
        self.correct(self.reduce(sum))
    }

    #[inline(always)]
    fn start_pack(self) -> Self::PackSums {
        [self.splat(0); PACK / 4]
    }

    #[inline(always)]
    fn fold(self, sum: __m256d) -> __m256d {
        self.reduce(sum)
    }

    #[inline(always)]
    fn finish_over_radix(self, sum: __m256d, addend: __m256d) -> __m256d {
        self.finish(unsafe { _mm256_add_pd(sum, addend) })
    }
}
