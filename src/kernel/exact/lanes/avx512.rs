//! Eight lanes of AVX-512, with or without the 52-bit multipliers of IFMA.

use std::arch::x86_64::*;

use super::register::{Digits, Floats, Register, exchange_sources, instructions, spread_sources};

#[derive(Clone, Copy)]
pub(in crate::kernel::exact) struct Avx512<const IFMA: bool>(());

impl Avx512<false> {
    #[target_feature(enable = "avx512f,avx512dq,avx512vl")]
    pub(in crate::kernel::exact) fn run<T>(work: impl FnOnce(Self) -> T) -> T {
        work(Self(()))
    }
}

impl Avx512<true> {
    #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512ifma")]
    pub(in crate::kernel::exact) fn run<T>(work: impl FnOnce(Self) -> T) -> T {
        work(Self(()))
    }
}

impl<const IFMA: bool> Register for Avx512<IFMA> {
    type Vector = __m512i;
    const WIDTH: usize = 8;

    #[inline(always)]
    fn load(self, from: &[u64]) -> __m512i {
        // SAFETY: the type proves AVX-512, and the slice has eight words.
        unsafe { _mm512_loadu_si512(from[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], vector: __m512i) {
        // SAFETY: the type proves AVX-512, and the slice has eight words.
        unsafe { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn spread(self, from: &[u64], count: usize, reversed: bool) -> __m512i {
        // SAFETY: the type proves AVX-512, and each load reads just the slice that it is given.
        unsafe {
            let words: __m512i = match count {
                2 => _mm512_broadcast_i32x4(_mm_loadu_si128(from[..2].as_ptr().cast())),
                4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(from[..4].as_ptr().cast())),
                _ => self.load(from),
            };
            _mm512_permutexvar_epi64(self.load(&spread_sources::<8>(count, reversed)), words)
        }
    }

    instructions! {
        fn splat(self, word: u64) -> __m512i {
            _mm512_set1_epi64(word as i64)
        }

        fn exchange(self, a: __m512i, b: __m512i, span: usize) -> (__m512i, __m512i) {
            let [first, second] = exchange_sources::<8>(span);
            (_mm512_permutex2var_epi64(a, self.load(&first), b), _mm512_permutex2var_epi64(a, self.load(&second), b))
        }

        fn halves(self, words: __m512i) -> (__m512i, __m512i) {
            (_mm512_and_si512(words, self.splat(0xffff_ffff)), _mm512_srli_epi64::<32>(words))
        }

        fn add_words(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_add_epi64(a, b)
        }
    }
}

/// Applies an instruction for floats to vectors of words.
macro_rules! on_floats {
    ($instruction:ident($($vector:expr),*)) => {
        _mm512_castpd_si512($instruction($(_mm512_castsi512_pd($vector)),*))
    };
}

impl Floats for Avx512<false> {
    instructions! {
        fn xor(self, a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn sum(self, a: __m512i, b: __m512i) -> __m512i { on_floats!(_mm512_add_pd(a, b)) }
        fn difference(self, a: __m512i, b: __m512i) -> __m512i { on_floats!(_mm512_sub_pd(a, b)) }
        fn product(self, a: __m512i, b: __m512i) -> __m512i { on_floats!(_mm512_mul_pd(a, b)) }
        fn plus_product(self, c: __m512i, a: __m512i, b: __m512i) -> __m512i { on_floats!(_mm512_fmadd_pd(a, b, c)) }
        fn minus_product(self, c: __m512i, a: __m512i, b: __m512i) -> __m512i { on_floats!(_mm512_fnmadd_pd(a, b, c)) }
        fn lift(self, a: __m512i, b: __m512i) -> __m512i {
            let (a, b) = (_mm512_castsi512_pd(a), _mm512_castsi512_pd(b));
            _mm512_castpd_si512(_mm512_mask_add_pd(a, _mm512_cmplt_pd_mask(a, _mm512_setzero_pd()), a, b))
        }
    }
}

impl Digits for Avx512<true> {
    const BITS: u32 = 52;

    instructions! {
        fn subtract_words(self, a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi64(a, b) }
        fn least(self, a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu64(a, b) }
        fn above_digit(self, words: __m512i) -> __m512i { _mm512_srli_epi64::<52>(words) }
        fn plus_low(self, c: __m512i, a: __m512i, b: __m512i) -> __m512i { _mm512_madd52lo_epu64(c, a, b) }
        fn plus_high(self, c: __m512i, a: __m512i, b: __m512i) -> __m512i { _mm512_madd52hi_epu64(c, a, b) }
    }
}
