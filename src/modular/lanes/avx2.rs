//! Sums of products in double precision, with the radix 1.
//!
//! A fused multiply-add gives the rounding error of a product, so a product of residues below
//! 2^50 is reduced exactly, to less than the prime in absolute value.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Factor, Pack, WIDTH};

type Vectors = [__m256d; WIDTH / 4];

/// An integer below this, written into its mantissa, is added to it.
const BIAS: f64 = (1u64 << 52) as f64;
/// So many reduced products, on top of a residue, stay below 2^53.
const BETWEEN_REDUCTIONS: usize = 7;

#[inline(always)]
fn vectors(words: [u64; WIDTH]) -> Vectors {
    // SAFETY: the sizes agree, and all bits are valid in both.
    unsafe { transmute(words) }
}

#[target_feature(enable = "avx2,fma")]
pub fn sum<'a, F: Factor>(
    p: u64,
    addend: &Pack,
    pairs: impl Iterator<Item = (F, &'a Pack)>,
) -> Pack {
    let (p, reciprocal) = (_mm256_set1_pd(p as f64), _mm256_set1_pd(1.0 / p as f64));
    let (bias, rounder) = (_mm256_set1_pd(BIAS), _mm256_set1_pd(1.5 * BIAS));
    let convert = |bits| _mm256_sub_pd(_mm256_or_pd(bits, bias), bias);
    let reduce = |x| {
        let quotient = _mm256_sub_pd(_mm256_fmadd_pd(x, reciprocal, rounder), rounder);
        _mm256_fnmadd_pd(quotient, p, x)
    };
    let mut sums = vectors(addend.0);
    for sum in &mut sums {
        *sum = convert(*sum);
    }
    let mut room = BETWEEN_REDUCTIONS;
    for (a, b) in pairs {
        let (a, b) = (vectors(a.words()), vectors(b.0));
        for k in 0..WIDTH / 4 {
            let (a, b) = (convert(a[k]), convert(b[k]));
            let high = _mm256_mul_pd(a, b);
            let product = _mm256_add_pd(reduce(high), _mm256_fmsub_pd(a, b, high));
            sums[k] = _mm256_add_pd(sums[k], product);
        }
        room -= 1;
        if room == 0 {
            room = BETWEEN_REDUCTIONS;
            for sum in &mut sums {
                *sum = reduce(*sum);
            }
        }
    }
    for sum in &mut sums {
        let x = reduce(*sum);
        let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd());
        let x = _mm256_add_pd(x, _mm256_and_pd(negative, p));
        *sum = _mm256_xor_pd(_mm256_add_pd(x, bias), bias);
    }
    // SAFETY: the sizes agree, and all bits are valid in both.
    Pack(unsafe { transmute::<Vectors, [u64; WIDTH]>(sums) })
}
