//! Memory for transforms.

use std::ops::{Deref, DerefMut};

const LINE_WORDS: usize = 8;

/// Zeroed words that start on a cache line, so that no vector straddles two.
pub(super) struct Buffer {
    words: Vec<u64>,
    start: usize,
}

impl Buffer {
    pub(super) fn new(length: usize) -> Self {
        let mut words: Vec<u64> = zeros(length + LINE_WORDS);
        let start: usize = (words.as_ptr().addr() / 8).wrapping_neg() % LINE_WORDS;
        words.truncate(start + length);
        Self { words, start }
    }
}

impl Deref for Buffer {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        &self.words[self.start..]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.start..]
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
