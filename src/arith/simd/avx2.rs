//! 256-bit lanes for x86-64.

use super::{Lanes, WORD};
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }
}

// SAFETY, for every block below: `self` proves AVX2, and each pointer comes from a slice or an array that
// is at least one vector long.
#[rustfmt::skip]
impl Lanes for Avx2 {
    type Doubles = __m256d;
    const WIDTH: usize = 4;

    #[inline(always)] fn splat(self, x: f64) -> __m256d { unsafe { _mm256_set1_pd(x) } }
    #[inline(always)] fn load(self, from: &[f64]) -> __m256d { unsafe { _mm256_loadu_pd(from[..4].as_ptr()) } }
    #[inline(always)] fn store(self, x: __m256d, to: &mut [f64]) { unsafe { _mm256_storeu_pd(to[..4].as_mut_ptr(), x) } }
    #[inline(always)] fn add(self, x: __m256d, y: __m256d) -> __m256d { unsafe { _mm256_add_pd(x, y) } }
    #[inline(always)] fn sub(self, x: __m256d, y: __m256d) -> __m256d { unsafe { _mm256_sub_pd(x, y) } }
    #[inline(always)] fn mul(self, x: __m256d, y: __m256d) -> __m256d { unsafe { _mm256_mul_pd(x, y) } }
    #[inline(always)] fn div(self, x: __m256d, y: __m256d) -> __m256d { unsafe { _mm256_div_pd(x, y) } }
    #[inline(always)] fn abs(self, x: __m256d) -> __m256d { unsafe { _mm256_andnot_pd(self.splat(-0.0), x) } }

    #[inline(always)]
    fn round(self, x: __m256d) -> __m256d {
        unsafe { _mm256_round_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(x) }
    }

    #[inline(always)]
    fn unless_zero(self, test: __m256d, x: __m256d) -> __m256d {
        unsafe { _mm256_and_pd(_mm256_cmp_pd::<_CMP_NEQ_OQ>(test, self.splat(0.0)), x) }
    }

    #[inline(always)]
    fn at_most(self, x: __m256d, y: __m256d) -> u32 {
        unsafe { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LE_OQ>(x, y)) as u32 }
    }

    #[inline(always)]
    fn scale(self, from: &[i16; 16], high: i16, low: i16, offset: i16, to: &mut [i16; 16]) {
        unsafe {
            let x = _mm256_loadu_si256(from.as_ptr().cast());
            let whole = _mm256_mullo_epi16(x, _mm256_set1_epi16(high));
            let part = _mm256_mulhrs_epi16(x, _mm256_set1_epi16(low));
            let sum = _mm256_add_epi16(_mm256_add_epi16(whole, part), _mm256_set1_epi16(offset));
            _mm256_storeu_si256(to.as_mut_ptr().cast(), sum);
        }
    }

    #[inline(always)]
    fn descend(self, x: &mut [u32; 8], steps: &[u32; 8], to: &mut [i16; 8]) {
        unsafe {
            let row = _mm256_loadu_si256(x.as_ptr().cast());
            let high = _mm256_srai_epi32::<16>(row);
            _mm_storeu_si128(to.as_mut_ptr().cast(), _mm_packs_epi32(_mm256_castsi256_si128(high), _mm256_extracti128_si256::<1>(high)));
            _mm256_storeu_si256(x.as_mut_ptr().cast(), _mm256_sub_epi32(row, _mm256_loadu_si256(steps.as_ptr().cast())));
        }
    }

    #[inline(always)]
    fn and(self, mut x: [u64; 16], y: &[u64; 16]) -> [u64; 16] {
        for at in [0, 4, 8, 12] {
            let (x, y) = (x[at..].as_mut_ptr().cast(), y[at..].as_ptr().cast());
            unsafe { _mm256_storeu_si256(x, _mm256_and_si256(_mm256_loadu_si256(x), _mm256_loadu_si256(y))) }
        }
        x
    }

    #[inline(always)]
    fn non_zero(self, x: &[u64; 16]) -> u32 {
        let mut zeros = 0;
        for at in [0, 4, 8, 12] {
            let equal = unsafe { _mm256_cmpeq_epi64(_mm256_loadu_si256(x[at..].as_ptr().cast()), _mm256_setzero_si256()) };
            zeros |= unsafe { _mm256_movemask_pd(_mm256_castsi256_pd(equal)) as u32 } << at;
        }
        zeros ^ 0xffff
    }

    #[inline(always)]
    fn sums_below(self, x: &[i16; WORD], y: &[i16; WORD], limit: i16) -> u64 {
        unsafe {
            let mut below = [_mm256_set1_epi16(limit); 4];
            for (i, vector) in below.iter_mut().enumerate() {
                let (x, y) = (x[16 * i..].as_ptr().cast(), y[16 * i..].as_ptr().cast());
                *vector = _mm256_cmpgt_epi16(*vector, _mm256_add_epi16(_mm256_loadu_si256(x), _mm256_loadu_si256(y)));
            }
            // Packing interleaves the 128-bit halves; the permutation restores the order.
            let low = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(below[0], below[1]));
            let high = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(below[2], below[3]));
            u64::from(_mm256_movemask_epi8(low) as u32) | u64::from(_mm256_movemask_epi8(high) as u32) << 32
        }
    }
}
