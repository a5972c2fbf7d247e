//! The number-theoretic transform modulo one prime.
//!
//! A *truncated* transform has only its first points, and determines a polynomial of as many terms (van der Hoeven,
//! 2004). So the cost of a product does not double at each power of two.

use std::sync::Arc;

use super::passes::{Mend, halves, leaf, mend, quarters, radix_four, radix_two};
use super::pointwise::{self, Entry};
use super::roots::Roots;
use crate::kernel::exact::lanes::{Field, MAX_WIDTH, with_lanes};
use crate::kernel::threads;

/// The smallest transform: eight of the widest vectors. Truncated ones have a multiple of this many points.
pub(crate) const MIN_SIZE: usize = 8 * MAX_WIDTH;
/// Blocks up to this size are finished layer by layer within the first-level cache.
const LEAF_SIZE: usize = 1 << 11;
/// A long pass is shared between threads in stretches of this length.
const STRETCH: usize = 1 << 13;

/// What the words to transform stand for.
#[derive(Clone, Copy)]
pub(crate) struct Words {
    /// None is above this in magnitude.
    pub(crate) largest: u64,
    /// Whether they are in two's complement.
    pub(crate) signed: bool,
}

/// Makes a stretch of points, given its offset.
type Fill<'a> = &'a (dyn Fn(&mut [u64], usize) + Sync);

/// Transforms of every size from [`MIN_SIZE`] up to a greatest one.
///
/// The first half of a transform is the transform of half the size.
pub(super) struct Transform {
    roots: Arc<Roots>,
    entry: Entry,
}

impl Transform {
    /// If the words may reach twice the prime, that is above 2³².
    pub(super) fn new(roots: Arc<Roots>, Words { largest, signed }: Words) -> Self {
        let prime: u64 = roots.field.prime;
        let entry: Entry = if largest < prime || !signed && largest < 2 * prime {
            Entry::Whole { bias: if signed { prime } else { 0 } }
        } else {
            Entry::Halves { bias: u64::from(signed) << 63, factor: roots.field.encode(1 << 32) }
        };
        Self { roots, entry }
    }

    #[inline]
    pub(super) fn field(&self) -> &Field {
        &self.roots.field
    }

    /// Sets the first `points` of `data` to those of block `block` of the transform of `words`, which is no longer.
    /// The whole is block 0.
    pub(super) fn forward(&self, data: &mut [u64], words: &[u64], block: usize, points: usize) {
        let half: usize = data.len() / 2;
        if words.len() <= half && half >= MIN_SIZE {
            // A polynomial this short is its own remainder in both halves.
            let halves = data.chunks_exact_mut(half).enumerate().take(points.div_ceil(half));
            return threads::for_each(4 * half, halves, |(side, data)| {
                self.forward(data, words, 2 * block + side, half.min(points - side * half));
            });
        }
        with_lanes!(self.field(), lanes => pointwise::enter(lanes, &mut data[..words.len()], words, self.entry));
        // Zeros in the high half change nothing in the low one.
        let filled: usize = if points <= half { words.len().next_multiple_of(MAX_WIDTH) } else { data.len() };
        data[words.len()..filled].fill(0);
        self.forward_truncated(data, filled, block, points);
    }

    fn forward_truncated(&self, data: &mut [u64], filled: usize, block: usize, points: usize) {
        if points == data.len() {
            return self.descend::<true>(data, block, &|_, _| ());
        }
        let (half, (low, high)) = (data.len() / 2, halves(data));
        with_lanes!(self.field(), lanes => radix_two::<_, true>(lanes, (low, &mut high[..filled - half]), &self.roots, block));
        self.forward_truncated(low, half, 2 * block, points.min(half));
        if points > half {
            self.forward_truncated(high, half, 2 * block + 1, points - half);
        }
    }

    /// Turns `points` points into as many terms, times the length of `data`. `fill` first makes each stretch of
    /// points while it is in the cache.
    pub(super) fn backward(&self, data: &mut [u64], points: usize, fill: Fill<'_>) {
        data[points..].fill(0);
        self.backward_truncated(data, 0, points, fill);
    }

    /// After the points, `data` holds the later terms of the block, times its length.
    fn backward_truncated(&self, data: &mut [u64], block: usize, points: usize, fill: Fill<'_>) {
        if points == data.len() {
            return self.descend::<false>(data, block, fill);
        } else if points == 0 {
            return;
        }
        let (half, (low, high), field) = (data.len() / 2, halves(data), self.field());
        let run = |pair: (&mut [u64], &mut [u64]), step: Mend| {
            with_lanes!(field, lanes => mend(lanes, pair, step, &self.roots, block));
        };
        if let Some(rest) = points.checked_sub(half) {
            self.descend::<false>(low, 2 * block, fill);
            run((&mut low[rest..], &mut high[rest..]), Mend::Cross);
            self.backward_truncated(high, 2 * block + 1, rest, fill);
            with_lanes!(field, lanes => radix_two::<_, false>(lanes, (&mut low[..rest], high), &self.roots, block));
        } else {
            run((&mut low[points..], &mut high[points..]), Mend::Mean(field.encode(field.prime.div_ceil(2))));
            self.backward_truncated(low, 2 * block, points, fill);
            run((&mut low[..points], high), Mend::Low);
        }
    }

    /// Goes depth first, so that each block is finished in the nearest cache that holds it.
    fn descend<const FORWARD: bool>(&self, data: &mut [u64], block: usize, fill: Fill<'_>) {
        let (size, roots): (usize, &Roots) = (data.len(), &self.roots);
        if size <= LEAF_SIZE {
            fill(data, block * size);
            return with_lanes!(self.field(), lanes => leaf::<_, FORWARD>(lanes, data, roots, block));
        }
        let pass = |data: &mut [u64]| {
            let [a, b, c, d] = quarters(data).map(|quarter: &mut [u64]| quarter.chunks_mut(STRETCH));
            threads::for_each(size, a.zip(b).zip(c.zip(d)), |((a, b), (c, d))| {
                with_lanes!(self.field(), lanes => radix_four::<_, FORWARD>(lanes, [a, b, c, d], roots, block));
            });
        };
        if FORWARD {
            pass(data);
        }
        let parts = (4 * block..).zip(quarters(data));
        threads::for_each(2 * size, parts, |(block, data)| self.descend::<FORWARD>(data, block, fill));
        if !FORWARD {
            pass(data);
        }
    }
}
