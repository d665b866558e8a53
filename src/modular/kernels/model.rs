//! The code for IFMA once more, over a model of its instructions, so that any processor tests it.

#[allow(clippy::duplicate_mod)]
#[path = "ifma.rs"]
pub mod ifma;

use super::{Field, Multiplier, PACK, Vectors};

/// Each function has the name and the signature of the intrinsic that it stands for. Only loads
/// and stores ask anything of their caller: that the lanes in the mask lie within one slice.
mod x86_64 {
    use std::array::from_fn;

    #[allow(non_camel_case_types)]
    pub type __m512i = [u64; 8];

    const LOW: u64 = (1 << 52) - 1;

    fn product(a: u64, b: u64) -> u128 {
        u128::from(a & LOW) * u128::from(b & LOW)
    }

    macro_rules! lane_by_lane {
        ($($name:ident $(<$count:ident>)? ($($arg:ident),*) = $lane:expr;)*) => {$(
            #[inline(never)]
            pub unsafe fn $name$(<const $count: u32>)?($($arg: __m512i),*) -> __m512i {
                from_fn(|i| {
                    $(let $arg = $arg[i];)*
                    $lane
                })
            }
        )*};
    }

    lane_by_lane! {
        _mm512_add_epi64(a, b) = a.wrapping_add(b);
        _mm512_sub_epi64(a, b) = a.wrapping_sub(b);
        _mm512_min_epu64(a, b) = a.min(b);
        _mm512_and_si512(a, b) = a & b;
        _mm512_slli_epi64<COUNT>(a) = a << COUNT;
        _mm512_srli_epi64<COUNT>(a) = a >> COUNT;
        _mm512_sllv_epi64(a, count) = if count < 64 { a << count } else { 0 };
        _mm512_madd52lo_epu64(sum, a, b) = sum.wrapping_add(product(a, b) as u64 & LOW);
        _mm512_madd52hi_epu64(sum, a, b) = sum.wrapping_add((product(a, b) >> 52) as u64);
    }

    pub unsafe fn _mm512_set1_epi64(a: i64) -> __m512i {
        [a as u64; 8]
    }

    pub unsafe fn _mm512_maskz_loadu_epi64(mask: u8, source: *const i64) -> __m512i {
        // SAFETY: the caller vouches for the lanes in the mask.
        from_fn(|i| if mask >> i & 1 == 1 { unsafe { *source.add(i) as u64 } } else { 0 })
    }

    pub unsafe fn _mm512_mask_storeu_epi64(target: *mut i64, mask: u8, a: __m512i) {
        for i in (0..8).filter(|i| mask >> i & 1 == 1) {
            // SAFETY: the caller vouches for the lanes in the mask.
            unsafe { *target.add(i) = a[i] as i64 };
        }
    }

    pub unsafe fn _mm512_loadu_epi64(source: *const i64) -> __m512i {
        // SAFETY: the caller vouches for all the lanes.
        unsafe { _mm512_maskz_loadu_epi64(u8::MAX, source) }
    }

    pub unsafe fn _mm512_storeu_epi64(target: *mut i64, a: __m512i) {
        // SAFETY: the caller vouches for all the lanes.
        unsafe { _mm512_mask_storeu_epi64(target, u8::MAX, a) }
    }
}
