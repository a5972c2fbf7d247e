//! Eight lanes of Montgomery arithmetic on the 52-bit multipliers of AVX-512.

use std::arch::x86_64::*;

use super::Field;
use super::lanes::{Lanes, instructions};
use super::wide::wide_moves;

#[derive(Clone, Copy)]
pub(super) struct Ifma {
    prime: __m512i,
    twice: __m512i,
    inverse: __m512i,
}

impl Ifma {
    #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512ifma")]
    pub(super) fn run<T>(field: &Field, work: impl FnOnce(Self) -> T) -> T {
        work(Self {
            prime: _mm512_set1_epi64(field.prime as i64),
            twice: _mm512_set1_epi64(2 * field.prime as i64),
            inverse: _mm512_set1_epi64(field.inverse as i64),
        })
    }
}

impl Lanes for Ifma {
    type Vector = __m512i;
    type Factor = (__m512i, __m512i);
    const WIDTH: usize = 8;

    wide_moves!();

    #[inline(always)]
    fn enter(self, words: __m512i) -> __m512i {
        words
    }

    #[inline(always)]
    fn normalise(self, tight: __m512i) -> __m512i {
        self.leave(tight)
    }

    instructions! {
        fn leave(self, tight: __m512i) -> __m512i {
            _mm512_min_epu64(tight, _mm512_sub_epi64(tight, self.prime))
        }

        fn tighten(self, loose: __m512i) -> __m512i {
            _mm512_min_epu64(loose, _mm512_sub_epi64(loose, self.twice))
        }

        fn add(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_add_epi64(a, b)
        }

        fn subtract(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_sub_epi64(_mm512_add_epi64(a, self.twice), b)
        }

        fn factor(self, vector: __m512i) -> Self::Factor {
            (vector, _mm512_madd52lo_epu64(_mm512_setzero_si512(), vector, self.inverse))
        }

        fn multiply(self, vector: __m512i, factor: Self::Factor) -> __m512i {
            let zero: __m512i = _mm512_setzero_si512();
            let multiple: __m512i = _mm512_madd52lo_epu64(zero, vector, factor.1);
            let high: __m512i = _mm512_madd52hi_epu64(self.prime, vector, factor.0);
            _mm512_sub_epi64(high, _mm512_madd52hi_epu64(zero, multiple, self.prime))
        }
    }
}
