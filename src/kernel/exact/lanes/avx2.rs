//! Four lanes of AVX2 with FMA.

use std::arch::x86_64::*;

use super::register::{Floats, Register, instructions};

#[derive(Clone, Copy)]
pub(in crate::kernel::exact) struct Avx2(());

impl Avx2 {
    #[target_feature(enable = "avx2,fma")]
    pub(in crate::kernel::exact) fn run<T>(work: impl FnOnce(Self) -> T) -> T {
        work(Self(()))
    }
}

impl Register for Avx2 {
    type Vector = __m256d;
    const WIDTH: usize = 4;

    #[inline(always)]
    fn load(self, from: &[u64]) -> __m256d {
        // SAFETY: the type proves AVX2, and the slice has four words.
        unsafe { _mm256_loadu_pd(from[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], vector: __m256d) {
        // SAFETY: the type proves AVX2, and the slice has four words.
        unsafe { _mm256_storeu_pd(to[..4].as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn spread(self, from: &[u64], count: usize, reversed: bool) -> __m256d {
        // SAFETY: the type proves AVX2, and the one load here reads a slice of two words.
        unsafe {
            if count == 4 {
                return if reversed {
                    _mm256_permute4x64_pd::<0b00_01_10_11>(self.load(from))
                } else {
                    self.load(from)
                };
            }
            let pair: __m128d = _mm_loadu_pd(from[..2].as_ptr().cast());
            let twice: __m256d = _mm256_set_m128d(pair, pair);
            if reversed { _mm256_permute_pd::<0b0011>(twice) } else { _mm256_permute_pd::<0b1100>(twice) }
        }
    }

    instructions! {
        fn splat(self, word: u64) -> __m256d {
            _mm256_set1_pd(f64::from_bits(word))
        }

        fn exchange(self, a: __m256d, b: __m256d, span: usize) -> (__m256d, __m256d) {
            match span {
                1 => (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)),
                _ => (_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b)),
            }
        }

        fn halves(self, words: __m256d) -> (__m256d, __m256d) {
            let high: __m256i = _mm256_srli_epi64::<32>(_mm256_castpd_si256(words));
            (_mm256_and_pd(words, self.splat(0xffff_ffff)), _mm256_castsi256_pd(high))
        }

        fn add_words(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b)))
        }
    }
}

impl Floats for Avx2 {
    instructions! {
        fn xor(self, a: __m256d, b: __m256d) -> __m256d { _mm256_xor_pd(a, b) }
        fn sum(self, a: __m256d, b: __m256d) -> __m256d { _mm256_add_pd(a, b) }
        fn difference(self, a: __m256d, b: __m256d) -> __m256d { _mm256_sub_pd(a, b) }
        fn product(self, a: __m256d, b: __m256d) -> __m256d { _mm256_mul_pd(a, b) }
        fn plus_product(self, c: __m256d, a: __m256d, b: __m256d) -> __m256d { _mm256_fmadd_pd(a, b, c) }
        fn minus_product(self, c: __m256d, a: __m256d, b: __m256d) -> __m256d { _mm256_fnmadd_pd(a, b, c) }
        fn lift(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_add_pd(a, _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd()), b))
        }
    }
}
