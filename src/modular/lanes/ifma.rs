//! Sums of products by the 52-bit multiply-adds of AVX-512, with the radix 2^104.
//!
//! A product costs two instructions, one for each half. Two steps of Montgomery's reduction then
//! bring even thousands of them below the prime.
//!
//! Safety of every block below: an `Ifma` is made only by a function that needs these
//! instructions, so the processor has them. Words and vectors have equal sizes, and any bits are
//! valid in both.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::tasks::{Kernel, Task};
use super::{Pack, WIDTH};

type Vectors = [__m512i; WIDTH / 8];

#[derive(Clone, Copy)]
struct Ifma {
    p: __m512i,
    inverse: __m512i,
}

#[target_feature(enable = "avx512f,avx512ifma")]
pub fn run(p: u64, inverse: u64, task: impl Task) {
    task.run(Ifma { p: _mm512_set1_epi64(p as i64), inverse: _mm512_set1_epi64(inverse as i64) });
}

#[inline(always)]
fn vectors(words: [u64; WIDTH]) -> Vectors {
    unsafe { transmute(words) }
}

impl Ifma {
    /// `top + x / 2^52` modulo p. It may be negative, by less than p.
    #[inline(always)]
    fn divide(self, x: __m512i, top: __m512i) -> __m512i {
        unsafe {
            let zero = _mm512_setzero_si512();
            let factor = _mm512_madd52lo_epu64(zero, x, self.inverse);
            let sum = _mm512_add_epi64(top, _mm512_srli_epi64::<52>(x));
            _mm512_sub_epi64(sum, _mm512_madd52hi_epu64(zero, factor, self.p))
        }
    }
}

impl Kernel for Ifma {
    /// The sums of the low and of the high halves.
    type Sum = [Vectors; 2];

    /// The prime in the high half keeps the first step of the reduction positive.
    #[inline(always)]
    fn zero(self) -> Self::Sum {
        [vectors([0; WIDTH]), [self.p; WIDTH / 8]]
    }

    #[inline(always)]
    fn add_product(self, [mut low, mut high]: Self::Sum, a: [u64; WIDTH], b: &Pack) -> Self::Sum {
        let (a, b) = (vectors(a), vectors(b.0));
        for k in 0..WIDTH / 8 {
            unsafe {
                low[k] = _mm512_madd52lo_epu64(low[k], a[k], b[k]);
                high[k] = _mm512_madd52hi_epu64(high[k], a[k], b[k]);
            }
        }
        [low, high]
    }

    #[inline(always)]
    fn finish(self, [low, high]: Self::Sum, addend: &Pack) -> Pack {
        let mut result = vectors(addend.0);
        unsafe {
            for k in 0..WIDTH / 8 {
                let x = self.divide(self.divide(low[k], high[k]), result[k]);
                let x = _mm512_min_epu64(x, _mm512_add_epi64(x, self.p));
                result[k] = _mm512_min_epu64(x, _mm512_sub_epi64(x, self.p));
            }
            Pack(transmute::<Vectors, [u64; WIDTH]>(result))
        }
    }
}
