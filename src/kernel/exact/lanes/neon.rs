//! Two lanes of NEON.

use std::arch::aarch64::*;

use super::register::{Floats, Register, instructions};

#[derive(Clone, Copy)]
pub(in crate::kernel::exact) struct Neon(());

impl Neon {
    #[target_feature(enable = "neon")]
    pub(in crate::kernel::exact) fn run<T>(work: impl FnOnce(Self) -> T) -> T {
        work(Self(()))
    }
}

/// Applies an instruction for words to vectors of floats.
macro_rules! on_words {
    ($instruction:path, $($vector:expr),*) => {
        vreinterpretq_f64_u64($instruction($(vreinterpretq_u64_f64($vector)),*))
    };
}

impl Register for Neon {
    type Vector = float64x2_t;
    const WIDTH: usize = 2;

    #[inline(always)]
    fn load(self, from: &[u64]) -> float64x2_t {
        // SAFETY: the type proves NEON, and the slice has two words.
        unsafe { vld1q_f64(from[..2].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], vector: float64x2_t) {
        // SAFETY: the type proves NEON, and the slice has two words.
        unsafe { vst1q_f64(to[..2].as_mut_ptr().cast(), vector) }
    }

    instructions! {
        fn splat(self, word: u64) -> float64x2_t {
            vdupq_n_f64(f64::from_bits(word))
        }

        fn spread(self, from: &[u64], _count: usize, reversed: bool) -> float64x2_t {
            let pair: float64x2_t = self.load(from);
            if reversed { vextq_f64::<1>(pair, pair) } else { pair }
        }

        fn exchange(self, a: float64x2_t, b: float64x2_t, _span: usize) -> (float64x2_t, float64x2_t) {
            (vzip1q_f64(a, b), vzip2q_f64(a, b))
        }

        fn halves(self, words: float64x2_t) -> (float64x2_t, float64x2_t) {
            (on_words!(vandq_u64, words, self.splat(0xffff_ffff)), on_words!(vshrq_n_u64::<32>, words))
        }

        fn add_words(self, a: float64x2_t, b: float64x2_t) -> float64x2_t {
            on_words!(vaddq_u64, a, b)
        }
    }
}

impl Floats for Neon {
    instructions! {
        fn xor(self, a: float64x2_t, b: float64x2_t) -> float64x2_t { on_words!(veorq_u64, a, b) }
        fn sum(self, a: float64x2_t, b: float64x2_t) -> float64x2_t { vaddq_f64(a, b) }
        fn difference(self, a: float64x2_t, b: float64x2_t) -> float64x2_t { vsubq_f64(a, b) }
        fn product(self, a: float64x2_t, b: float64x2_t) -> float64x2_t { vmulq_f64(a, b) }
        fn plus_product(self, c: float64x2_t, a: float64x2_t, b: float64x2_t) -> float64x2_t { vfmaq_f64(c, a, b) }
        fn minus_product(self, c: float64x2_t, a: float64x2_t, b: float64x2_t) -> float64x2_t { vfmsq_f64(c, a, b) }
        fn lift(self, a: float64x2_t, b: float64x2_t) -> float64x2_t {
            vaddq_f64(a, vreinterpretq_f64_u64(vandq_u64(vcltzq_f64(a), vreinterpretq_u64_f64(b))))
        }
    }
}
