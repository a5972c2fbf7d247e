//! Memory for transforms.

use std::ops::{Deref, DerefMut, Range};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::kernel::pages::zeros;

const LINE_WORDS: usize = 8;
/// Shorter buffers are left to the allocator, which reuses them itself.
const SHORTEST_KEPT: usize = 1 << 14;
/// The most words kept between operations: 128 MiB.
const MAX_KEPT: usize = 1 << 24;

/// Dropped buffers, oldest first. The system would clear fresh memory, at a third of the cost of a product.
fn kept() -> MutexGuard<'static, Vec<Vec<u64>>> {
    static KEPT: Mutex<Vec<Vec<u64>>> = Mutex::new(Vec::new());
    KEPT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Words of no particular value that start on a cache line, so that no vector straddles two.
pub(super) struct Buffer {
    words: Vec<u64>,
    range: Range<usize>,
}

impl Buffer {
    /// A long buffer has room for `capacity` words, so that the growing steps of one operation share their pages.
    pub(super) fn new(length: usize, capacity: usize) -> Self {
        let room: usize = LINE_WORDS + if length < SHORTEST_KEPT { length } else { capacity };
        let reuse = || {
            let mut kept = kept();
            let fitting =
                (0..kept.len()).rev().filter(|at: &usize| (room..2 * room).contains(&kept[*at].len()));
            let found: Option<usize> = fitting.min_by_key(|at: &usize| kept[*at].len());
            if found.is_none() {
                shed(&mut kept);
            }
            found.map(|at: usize| kept.remove(at))
        };
        let words: Vec<u64> = (length >= SHORTEST_KEPT).then(reuse).flatten().unwrap_or_else(|| zeros(room));
        let start: usize = (words.as_ptr().addr() / 8).wrapping_neg() % LINE_WORDS;
        Self { words, range: start..start + length }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.range.len() >= SHORTEST_KEPT {
            kept().push(std::mem::take(&mut self.words));
        }
    }
}

/// Frees buffers, oldest first, until the rest are within [`MAX_KEPT`].
fn shed(kept: &mut Vec<Vec<u64>>) {
    let mut total: usize = kept.iter().map(Vec::len).sum();
    while total > MAX_KEPT {
        total -= kept.remove(0).len();
    }
}

/// Lets buffers of any size be reused while it lives, and sheds the excess when it is dropped.
pub(super) struct Lease {
    /// The words in the longest buffer.
    pub(super) capacity: usize,
}

impl Drop for Lease {
    fn drop(&mut self) {
        if self.capacity >= SHORTEST_KEPT {
            shed(&mut kept());
        }
    }
}

impl Deref for Buffer {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.words[self.range.clone()]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.range.clone()]
    }
}
