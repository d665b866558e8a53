//! Sums of products in double precision, with the radix 1.
//!
//! A fused multiply-add gives the rounding error of a product, so a product of residues below
//! 2^50 is reduced exactly, to less than the prime in absolute value.
//!
//! Safety of every block below: an `Avx2` is made only by a function that needs these
//! instructions, so the processor has them. Words and vectors have equal sizes, and any bits are
//! valid in both.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::tasks::{Kernel, Task};
use super::{Pack, WIDTH};

type Vectors = [__m256d; WIDTH / 4];

/// An integer below this, written into its mantissa, is added to it.
const BIAS: f64 = (1u64 << 52) as f64;
/// So many reduced products, and two residues, stay below 2^53.
const BETWEEN_REDUCTIONS: usize = 6;

#[derive(Clone, Copy)]
struct Avx2 {
    p: __m256d,
    reciprocal: __m256d,
}

#[derive(Clone, Copy)]
struct Sum {
    vectors: Vectors,
    /// The products since the last reduction.
    count: usize,
}

#[target_feature(enable = "avx2,fma")]
pub fn run(p: u64, task: impl Task) {
    task.run(Avx2 { p: _mm256_set1_pd(p as f64), reciprocal: _mm256_set1_pd(1.0 / p as f64) });
}

#[inline(always)]
fn doubles(words: [u64; WIDTH]) -> Vectors {
    unsafe {
        let (mut vectors, bias) = (transmute::<[u64; WIDTH], Vectors>(words), _mm256_set1_pd(BIAS));
        for vector in &mut vectors {
            *vector = _mm256_sub_pd(_mm256_or_pd(*vector, bias), bias);
        }
        vectors
    }
}

impl Avx2 {
    /// Subtracts about the nearest multiple of the prime.
    #[inline(always)]
    fn reduce(self, x: __m256d) -> __m256d {
        unsafe {
            let rounder = _mm256_set1_pd(1.5 * BIAS);
            let quotient = _mm256_sub_pd(_mm256_fmadd_pd(x, self.reciprocal, rounder), rounder);
            _mm256_fnmadd_pd(quotient, self.p, x)
        }
    }
}

impl Kernel for Avx2 {
    type Sum = Sum;

    #[inline(always)]
    fn zero(self) -> Sum {
        Sum { vectors: doubles([0; WIDTH]), count: 0 }
    }

    #[inline(always)]
    fn add_product(self, mut sum: Sum, a: [u64; WIDTH], b: &Pack) -> Sum {
        if sum.count == BETWEEN_REDUCTIONS {
            sum.count = 0;
            for vector in &mut sum.vectors {
                *vector = self.reduce(*vector);
            }
        }
        let (a, b) = (doubles(a), doubles(b.0));
        for k in 0..WIDTH / 4 {
            unsafe {
                let high = _mm256_mul_pd(a[k], b[k]);
                let product = _mm256_add_pd(self.reduce(high), _mm256_fmsub_pd(a[k], b[k], high));
                sum.vectors[k] = _mm256_add_pd(sum.vectors[k], product);
            }
        }
        sum.count += 1;
        sum
    }

    #[inline(always)]
    fn finish(self, sum: Sum, addend: &Pack) -> Pack {
        let mut result = doubles(addend.0);
        unsafe {
            let bias = _mm256_set1_pd(BIAS);
            for (result, &vector) in result.iter_mut().zip(&sum.vectors) {
                let x = self.reduce(_mm256_add_pd(vector, *result));
                let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd());
                let x = _mm256_add_pd(x, _mm256_and_pd(negative, self.p));
                *result = _mm256_xor_pd(_mm256_add_pd(x, bias), bias);
            }
            Pack(transmute::<Vectors, [u64; WIDTH]>(result))
        }
    }
}
