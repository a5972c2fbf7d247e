//! Lanes of residues held in `f64`, where a fused multiply-add recovers the rounding error of a product.
//!
//! For |ab| ≤ p² and p < 2⁵⁰ the estimate of ab/p is off by under 1/2 + 3/8, so the remainder is within ±p
//! and every step towards it is exact.

use std::arch::x86_64::*;

use super::Field;
use super::lanes::{Lanes, instructions};
use super::wide::wide_moves;

/// Added to a word below it, this leaves the word in the low bits of the float.
const WORD_SHIFT: f64 = (1_u64 << 52) as f64;
/// Added to a float within ±2⁵¹, this rounds it to an integer.
const ROUNDING_SHIFT: f64 = 1.5 * WORD_SHIFT;

/// Defines a type of float lanes from its instructions and its moves.
macro_rules! float_lanes {
    (
        $name:ident, $features:literal, $width:literal, $words:ty, $floats:ty,
        [$as_floats:ident $as_words:ident $splat:ident $xor:ident],
        [$add:ident $sub:ident $mul:ident $fmadd:ident $fmsub:ident $fnmadd:ident],
        $($moves:tt)*
    ) => {
        #[derive(Clone, Copy)]
        pub(super) struct $name {
            prime: $floats,
            reciprocal: $floats,
        }

        impl $name {
            #[target_feature(enable = $features)]
            pub(super) fn run<T>(field: &Field, work: impl FnOnce(Self) -> T) -> T {
                work(Self { prime: $splat(field.prime as f64), reciprocal: $splat(1.0 / field.prime as f64) })
            }

            instructions! {
                fn remainder(self, value: $floats) -> $floats {
                    let shift: $floats = $splat(ROUNDING_SHIFT);
                    $fnmadd($sub($fmadd(value, self.reciprocal, shift), shift), self.prime, value)
                }
            }
        }

        impl Lanes for $name {
            type Vector = $words;
            type Factor = $floats;
            const WIDTH: usize = $width;

            $($moves)*

            #[inline(always)]
            fn normalise(self, tight: $words) -> $words {
                self.tighten(tight)
            }

            instructions! {
                fn enter(self, words: $words) -> $words {
                    let shift: $floats = $splat(WORD_SHIFT);
                    $as_words($sub($xor($as_floats(words), shift), shift))
                }

                fn leave(self, tight: $words) -> $words {
                    let shift: $floats = $splat(WORD_SHIFT);
                    let least: $floats = self.lift(self.remainder($as_floats(tight)));
                    $as_words($xor($add(least, shift), shift))
                }

                fn tighten(self, loose: $words) -> $words {
                    $as_words(self.remainder($as_floats(loose)))
                }

                fn add(self, a: $words, b: $words) -> $words {
                    $as_words($add($as_floats(a), $as_floats(b)))
                }

                fn subtract(self, a: $words, b: $words) -> $words {
                    $as_words($sub($as_floats(a), $as_floats(b)))
                }

                fn factor(self, vector: $words) -> $floats {
                    $as_floats(vector)
                }

                fn multiply(self, vector: $words, factor: $floats) -> $words {
                    let rounded: $floats = $mul($as_floats(vector), factor);
                    $as_words($add(self.remainder(rounded), $fmsub($as_floats(vector), factor, rounded)))
                }
            }
        }
    };
}

float_lanes! {
    Avx512, "avx512f,avx512dq,avx512vl", 8, __m512i, __m512d,
    [_mm512_castsi512_pd _mm512_castpd_si512 _mm512_set1_pd _mm512_xor_pd],
    [_mm512_add_pd _mm512_sub_pd _mm512_mul_pd _mm512_fmadd_pd _mm512_fmsub_pd _mm512_fnmadd_pd],
    wide_moves!();
}

impl Avx512 {
    instructions! {
        fn lift(self, value: __m512d) -> __m512d {
            _mm512_mask_add_pd(value, _mm512_cmplt_pd_mask(value, _mm512_setzero_pd()), value, self.prime)
        }
    }
}

float_lanes! {
    Avx2, "avx2,fma", 4, __m256i, __m256d,
    [_mm256_castsi256_pd _mm256_castpd_si256 _mm256_set1_pd _mm256_xor_pd],
    [_mm256_add_pd _mm256_sub_pd _mm256_mul_pd _mm256_fmadd_pd _mm256_fmsub_pd _mm256_fnmadd_pd],

    #[inline(always)]
    fn repeat(self, from: &[u64], count: usize) -> __m256i {
        // SAFETY: the type proves AVX2, and each load reads just the slice that it is given.
        unsafe {
            match count {
                1 => _mm256_set1_epi64x(from[0] as i64),
                2 => _mm256_broadcastsi128_si256(_mm_loadu_si128(from[..2].as_ptr().cast())),
                _ => _mm256_loadu_si256(from[..4].as_ptr().cast()),
            }
        }
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], vector: __m256i) {
        // SAFETY: the type proves AVX2, and the slice has four words.
        unsafe { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), vector) }
    }

    instructions! {
        fn zip(self, a: __m256i, b: __m256i) -> (__m256i, __m256i) {
            let (even, odd) = (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
            (_mm256_permute2x128_si256::<0x20>(even, odd), _mm256_permute2x128_si256::<0x31>(even, odd))
        }

        fn unzip(self, a: __m256i, b: __m256i) -> (__m256i, __m256i) {
            let (low, high) = (_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b));
            (_mm256_unpacklo_epi64(low, high), _mm256_unpackhi_epi64(low, high))
        }

        fn reverse(self, vector: __m256i) -> __m256i {
            _mm256_permute4x64_epi64::<0b00_01_10_11>(vector)
        }

        fn halves(self, words: __m256i) -> (__m256i, __m256i) {
            (_mm256_and_si256(words, _mm256_set1_epi64x(0xffff_ffff)), _mm256_srli_epi64::<32>(words))
        }
    }
}

impl Avx2 {
    instructions! {
        fn lift(self, value: __m256d) -> __m256d {
            let negative: __m256d = _mm256_cmp_pd::<_CMP_LT_OQ>(value, _mm256_setzero_pd());
            _mm256_add_pd(value, _mm256_and_pd(negative, self.prime))
        }
    }
}
