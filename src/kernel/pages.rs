//! Long vectors whose fresh memory is cheap to touch.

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
#[inline]
#[cfg(all(target_os = "linux", target_arch = "x86_64", not(miri)))]
pub(crate) fn prefer_huge_pages<T>(memory: &mut [T]) {
    use std::ffi::{c_int, c_void};
    const PAGE: usize = 4 << 10;
    const HUGE_PAGE: usize = 2 << 20;
    const MADV_HUGEPAGE: c_int = 14;
    unsafe extern "C" {
        fn madvise(address: *mut c_void, length: usize, advice: c_int) -> c_int;
    }
    if size_of_val(memory) >= 2 * HUGE_PAGE {
        // Whole small pages at both ends let neighbouring vectors share the huge page between them.
        let before: usize = memory.as_ptr().addr() % PAGE;
        let start: *mut c_void = memory.as_mut_ptr().wrapping_byte_sub(before).cast();
        // SAFETY: every page of the range holds part of `memory`, and the advice changes no contents. Failure is
        // harmless.
        unsafe { madvise(start, before + size_of_val(memory), MADV_HUGEPAGE) };
    }
}

#[cfg(not(all(target_os = "linux", target_arch = "x86_64", not(miri))))]
pub(crate) fn prefer_huge_pages<T>(_: &mut [T]) {}
