//! One lane of Montgomery arithmetic, for any processor.

use super::Field;
use super::lanes::Lanes;

#[derive(Clone, Copy)]
pub(super) struct Scalar {
    prime: u64,
    inverse: u64,
}

impl Scalar {
    pub(super) fn new(field: &Field) -> Self {
        Self { prime: field.prime, inverse: field.inverse }
    }
}

#[inline(always)]
fn high_word(left: u64, right: u64) -> u64 {
    ((u128::from(left) * u128::from(right)) >> 64) as u64
}

impl Lanes for Scalar {
    type Vector = u64;
    type Factor = (u64, u64);
    const WIDTH: usize = 1;

    #[inline(always)]
    fn repeat(self, from: &[u64], _: usize) -> u64 {
        from[0]
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], vector: u64) {
        to[0] = vector;
    }

    #[inline(always)]
    fn zip(self, a: u64, b: u64) -> (u64, u64) {
        (a, b)
    }

    #[inline(always)]
    fn unzip(self, a: u64, b: u64) -> (u64, u64) {
        (a, b)
    }

    #[inline(always)]
    fn reverse(self, vector: u64) -> u64 {
        vector
    }

    #[inline(always)]
    fn halves(self, words: u64) -> (u64, u64) {
        (words & 0xffff_ffff, words >> 32)
    }

    #[inline(always)]
    fn enter(self, words: u64) -> u64 {
        words
    }

    #[inline(always)]
    fn leave(self, tight: u64) -> u64 {
        tight.min(tight.wrapping_sub(self.prime))
    }

    #[inline(always)]
    fn normalise(self, tight: u64) -> u64 {
        self.leave(tight)
    }

    #[inline(always)]
    fn tighten(self, loose: u64) -> u64 {
        loose.min(loose.wrapping_sub(2 * self.prime))
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a + b
    }

    #[inline(always)]
    fn subtract(self, a: u64, b: u64) -> u64 {
        a + 2 * self.prime - b
    }

    #[inline(always)]
    fn factor(self, vector: u64) -> (u64, u64) {
        (vector, vector.wrapping_mul(self.inverse))
    }

    #[inline(always)]
    fn multiply(self, vector: u64, (factor, scaled): (u64, u64)) -> u64 {
        high_word(vector, factor) + self.prime - high_word(vector.wrapping_mul(scaled), self.prime)
    }
}
