//! A seeded generator of our own, so that a seed means the same on every platform and with every `rand`.

use std::ops::RangeInclusive;

/// Steele, Lea and Flood's SplitMix64.
#[derive(Clone, Debug)]
pub(in crate::laws) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A stream for one name, which other names do not disturb.
    pub fn named(seed: u64, name: &str) -> Self {
        Self(name.bytes().fold(seed, |state: u64, byte: u8| Self(state).word() ^ u64::from(byte)))
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed: u64 = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed: u64 = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// A number in `0..bound`, or zero if there is none.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    pub fn within(&mut self, range: RangeInclusive<i32>) -> i32 {
        range.start() + self.below((range.end() - range.start()) as usize + 1) as i32
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A count in `1..=most`. Each octave is as likely, and powers of two and their neighbours are favoured.
    pub fn count(&mut self, most: usize) -> usize {
        let octave: usize = 1 << self.below(most.max(1).ilog2() as usize + 1);
        let offset: usize = if self.one_in(2) { self.below(3) } else { 1 + self.below(octave) };
        (octave + offset - 1).min(most).max(1)
    }
}
