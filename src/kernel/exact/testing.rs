//! Seeded inputs for the kernels' tests.

use std::ops::Range;

/// A stream of words that mixes a counter.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let wide: u128 = u128::from(self.0) * u128::from(self.0 ^ 0xe703_7ed1_a0b4_28db);
        (wide >> 64) as u64 ^ wide as u64
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.word() as usize % bound
    }

    pub(super) fn residues(&mut self, count: usize, modulus: u64) -> Vec<u64> {
        (0..count).map(|_| self.word() % modulus).collect()
    }

    /// The whole of a product of this length, its lower half, its middle, and a range at random.
    pub(super) fn ranges(&mut self, length: usize) -> [Range<usize>; 4] {
        let start: usize = self.below(length + 1);
        [0..length + 2, 0..length / 2, length / 3..2 * length / 3, start..start + self.below(length + 1)]
    }
}
