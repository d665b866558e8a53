//! Sums of products by the 52-bit multiply-adds of AVX-512, with the radix 2^104.
//!
//! A product costs two instructions, one for each half. Two steps of Montgomery's reduction then
//! bring even thousands of them below the prime.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Factor, Pack, WIDTH};

type Vectors = [__m512i; WIDTH / 8];

#[inline(always)]
fn vectors(words: [u64; WIDTH]) -> Vectors {
    // SAFETY: the sizes agree, and all bits are valid in both.
    unsafe { transmute(words) }
}

#[target_feature(enable = "avx512f,avx512ifma")]
pub fn sum<'a, F: Factor>(
    p: u64,
    inverse: u64,
    addend: &Pack,
    pairs: impl Iterator<Item = (F, &'a Pack)>,
) -> Pack {
    let zero = _mm512_setzero_si512();
    let (mut low, mut high) = ([zero; WIDTH / 8], [zero; WIDTH / 8]);
    for (a, b) in pairs {
        let (a, b) = (vectors(a.words()), vectors(b.0));
        for k in 0..WIDTH / 8 {
            low[k] = _mm512_madd52lo_epu64(low[k], a[k], b[k]);
            high[k] = _mm512_madd52hi_epu64(high[k], a[k], b[k]);
        }
    }
    let (p, inverse) = (_mm512_set1_epi64(p as i64), _mm512_set1_epi64(inverse as i64));
    // `top + x / 2^52` modulo p. It may be negative, by less than p.
    let divide = |x, top| {
        let multiple = _mm512_madd52hi_epu64(zero, _mm512_madd52lo_epu64(zero, x, inverse), p);
        _mm512_sub_epi64(_mm512_add_epi64(top, _mm512_srli_epi64::<52>(x)), multiple)
    };
    let mut result = vectors(addend.0);
    for k in 0..WIDTH / 8 {
        let x = divide(divide(low[k], _mm512_add_epi64(high[k], p)), result[k]);
        let x = _mm512_min_epu64(x, _mm512_add_epi64(x, p));
        result[k] = _mm512_min_epu64(x, _mm512_sub_epi64(x, p));
    }
    // SAFETY: the sizes agree, and all bits are valid in both.
    Pack(unsafe { transmute::<Vectors, [u64; WIDTH]>(result) })
}
