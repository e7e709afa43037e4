//! The wide registers of x86-64.

// Every method is one or a few intrinsics, under the contract of `Register`.
#![allow(unsafe_op_in_unsafe_fn)]

use std::arch::x86_64::*;

use super::{Job, Register};

#[target_feature(enable = "avx2,fma")]
pub unsafe fn run_avx2(job: &impl Job) {
    job.run::<__m256d>();
}

#[target_feature(enable = "avx512f")]
pub unsafe fn run_avx512(job: &impl Job) {
    job.run::<__m512d>();
}

/// Set in the first `count` of four lanes.
#[inline(always)]
unsafe fn first_of_four(count: usize) -> __m256i {
    _mm256_cmpgt_epi64(_mm256_set1_epi64x(count as i64), _mm256_setr_epi64x(0, 1, 2, 3))
}

/// The sum of the two pairs.
#[inline(always)]
unsafe fn folded(pairs: __m256d) -> [f64; 2] {
    std::mem::transmute(_mm_add_pd(_mm256_castpd256_pd128(pairs), _mm256_extractf128_pd::<1>(pairs)))
}

impl Register for __m256d {
    const LANES: usize = 4;
    const SUMS: usize = 12;
    const FUSED: bool = true;

    #[inline(always)]
    fn prefetch(place: *const f64) {
        // SAFETY: every x86-64 has this instruction, and it never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(place.cast()) }
    }

    #[inline(always)]
    unsafe fn repeat(value: f64) -> Self {
        _mm256_set1_pd(value)
    }

    #[inline(always)]
    unsafe fn repeat_pair([re, im]: [f64; 2]) -> Self {
        _mm256_setr_pd(re, im, re, im)
    }

    #[inline(always)]
    unsafe fn load(from: *const f64) -> Self {
        from.cast::<Self>().read_unaligned()
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut f64) {
        to.cast::<Self>().write_unaligned(self);
    }

    #[inline(always)]
    unsafe fn load_first(from: *const f64, count: usize) -> Self {
        _mm256_maskload_pd(from, first_of_four(count))
    }

    #[inline(always)]
    unsafe fn store_first(self, to: *mut f64, count: usize) {
        _mm256_maskstore_pd(to, first_of_four(count), self);
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        _mm256_add_pd(self, other)
    }

    #[inline(always)]
    unsafe fn mul(self, other: Self) -> Self {
        _mm256_mul_pd(self, other)
    }

    #[inline(always)]
    unsafe fn add_product(self, a: Self, b: Self) -> Self {
        _mm256_fmadd_pd(a, b, self)
    }

    #[inline(always)]
    unsafe fn swapped(self) -> Self {
        _mm256_permute_pd::<0b0101>(self)
    }

    #[inline(always)]
    unsafe fn totals(self, other: Self) -> [f64; 2] {
        folded(_mm256_hadd_pd(self, other))
    }
}

impl Register for __m512d {
    const LANES: usize = 8;
    const SUMS: usize = 24;
    const FUSED: bool = true;

    #[inline(always)]
    fn prefetch(place: *const f64) {
        // SAFETY: every x86-64 has this instruction, and it never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(place.cast()) }
    }

    #[inline(always)]
    unsafe fn repeat(value: f64) -> Self {
        _mm512_set1_pd(value)
    }

    #[inline(always)]
    unsafe fn repeat_pair([re, im]: [f64; 2]) -> Self {
        _mm512_setr4_pd(re, im, re, im)
    }

    #[inline(always)]
    unsafe fn load(from: *const f64) -> Self {
        from.cast::<Self>().read_unaligned()
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut f64) {
        to.cast::<Self>().write_unaligned(self);
    }

    #[inline(always)]
    unsafe fn load_first(from: *const f64, count: usize) -> Self {
        _mm512_maskz_loadu_pd(!(u8::MAX << count), from)
    }

    #[inline(always)]
    unsafe fn store_first(self, to: *mut f64, count: usize) {
        _mm512_mask_storeu_pd(to, !(u8::MAX << count), self);
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        _mm512_add_pd(self, other)
    }

    #[inline(always)]
    unsafe fn mul(self, other: Self) -> Self {
        _mm512_mul_pd(self, other)
    }

    #[inline(always)]
    unsafe fn add_product(self, a: Self, b: Self) -> Self {
        _mm512_fmadd_pd(a, b, self)
    }

    #[inline(always)]
    unsafe fn swapped(self) -> Self {
        _mm512_permute_pd::<0b0101_0101>(self)
    }

    #[inline(always)]
    unsafe fn totals(self, other: Self) -> [f64; 2] {
        let pairs = _mm512_add_pd(_mm512_unpacklo_pd(self, other), _mm512_unpackhi_pd(self, other));
        folded(_mm256_add_pd(_mm512_castpd512_pd256(pairs), _mm512_extractf64x4_pd::<1>(pairs)))
    }
}
