//! The moves of words that both kinds of 512-bit lanes share.

/// The methods of `Lanes` that only move words, for a type whose vector is `__m512i`.
macro_rules! wide_moves {
    () => {
        #[inline(always)]
        fn repeat(self, from: &[u64], count: usize) -> __m512i {
            // SAFETY: the type proves AVX-512, and each load reads just the slice that it is given.
            unsafe {
                match count {
                    1 => _mm512_set1_epi64(from[0] as i64),
                    2 => _mm512_broadcast_i32x4(_mm_loadu_si128(from[..2].as_ptr().cast())),
                    4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(from[..4].as_ptr().cast())),
                    _ => _mm512_loadu_si512(from[..8].as_ptr().cast()),
                }
            }
        }

        #[inline(always)]
        fn store(self, to: &mut [u64], vector: __m512i) {
            // SAFETY: the type proves AVX-512, and the slice has eight words.
            unsafe { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), vector) }
        }

        instructions! {
            fn zip(self, a: __m512i, b: __m512i) -> (__m512i, __m512i) {
                (
                    _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b),
                    _mm512_permutex2var_epi64(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b),
                )
            }

            fn unzip(self, a: __m512i, b: __m512i) -> (__m512i, __m512i) {
                (
                    _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), b),
                    _mm512_permutex2var_epi64(a, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), b),
                )
            }

            fn reverse(self, vector: __m512i) -> __m512i {
                _mm512_permutexvar_epi64(_mm512_setr_epi64(7, 6, 5, 4, 3, 2, 1, 0), vector)
            }

            fn halves(self, words: __m512i) -> (__m512i, __m512i) {
                (_mm512_and_si512(words, _mm512_set1_epi64(0xffff_ffff)), _mm512_srli_epi64::<32>(words))
            }
        }
    };
}
pub(super) use wide_moves;
