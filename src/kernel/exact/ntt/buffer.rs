//! Memory for transforms.

use std::ops::{Deref, DerefMut, Range};
use std::sync::{Mutex, MutexGuard, PoisonError};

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

    fn deref(&self) -> &[u64] {
        &self.words[self.range.clone()]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.range.clone()]
    }
}

/// A vector of zeros that is about to be written all over.
pub(crate) fn zeros(length: usize) -> Vec<u64> {
    let mut words: Vec<u64> = vec![0; length];
    prefer_huge_pages(&mut words);
    words
}

/// An empty vector that is about to be filled.
pub(crate) fn reserved<T>(capacity: usize) -> Vec<T> {
    let mut items: Vec<T> = Vec::with_capacity(capacity);
    prefer_huge_pages(items.spare_capacity_mut());
    items
}

/// Faulting in fresh memory by small pages takes longer than transforming it.
#[cfg(all(target_os = "linux", target_arch = "x86_64", not(miri)))]
fn prefer_huge_pages<T>(memory: &mut [T]) {
    use std::ffi::{c_int, c_void};
    const HUGE_PAGE: usize = 2 << 20;
    const MADV_HUGEPAGE: c_int = 14;
    unsafe extern "C" {
        fn madvise(address: *mut c_void, length: usize, advice: c_int) -> c_int;
    }
    let skipped: usize = memory.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
    let length: usize = size_of_val(memory).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies within `memory`, and the advice changes no contents. Failure is harmless.
        unsafe { madvise(memory.as_mut_ptr().byte_add(skipped).cast(), length, MADV_HUGEPAGE) };
    }
}

#[cfg(not(all(target_os = "linux", target_arch = "x86_64", not(miri))))]
fn prefer_huge_pages<T>(_: &mut [T]) {}
