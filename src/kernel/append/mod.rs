//! A list that one thread at a time appends to while any number read it, without a lock, as a slice.
//!
//! A reader may hold a slice of an outgrown buffer, so that is kept. To keep little, a list that becomes large moves
//! for the last time, to where it can grow in place.

mod buffer;
mod region;
#[cfg(test)]
mod tests;

use std::marker::PhantomData;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};

use super::growth::{MAX_SERIES_BYTES, out_of_room};
use crate::error::Error;
use buffer::{Buffer, is_cloned_deeply};

/// A list is large once its buffer takes this much, or its elements own the second amount and would be cloned.
const LARGE_BUFFER_BYTES: usize = 4 << 20;
const LARGE_CLONE_BYTES: usize = 256 << 10;

/// Most lists never outgrow their first buffer, and up to this size the allocator has pages that are quicker to fill.
const LARGE_FIRST_BUFFER_BYTES: usize = 24 << 20;
/// A buffer of a few leading terms does not count as the first.
const PRELUDE_ELEMENTS: usize = 1 << 10;

/// The list, with a `State` that belongs to whoever is appending.
pub(crate) struct AppendOnly<T, State> {
    published: Published<T>,
    writer: Mutex<(Storage<T>, State)>,
}

/// What readers see. Every buffer that `data` points at from now on has `length` elements or more.
struct Published<T> {
    data: AtomicPtr<T>,
    length: AtomicUsize,
    /// Elements are shared between threads, so they must be `Sync` as well as `Send`.
    shared: PhantomData<Arc<T>>,
}

struct Storage<T> {
    current: Buffer<T>,
    /// Outgrown buffers, which readers may still hold.
    retired: Vec<Buffer<T>>,
    /// Whether it has tried to make its last move.
    is_large: bool,
}

/// Why the right to append was not given.
pub(crate) enum Refusal {
    Busy,
    /// An earlier writer panicked, so its state cannot be trusted.
    Poisoned,
}

/// The right to append.
pub(crate) struct Claim<'a, T, State> {
    published: &'a Published<T>,
    guard: MutexGuard<'a, (Storage<T>, State)>,
}

/// The writing end of the list.
pub(crate) struct Appender<'a, T> {
    published: &'a Published<T>,
    storage: &'a mut Storage<T>,
}

impl<T, State> AppendOnly<T, State> {
    #[inline]
    pub(crate) fn new(elements: Vec<T>, state: State) -> Self {
        let current: Buffer<T> = elements.into();
        Self {
            published: Published {
                data: AtomicPtr::new(current.as_ptr()),
                length: AtomicUsize::new(current.as_slice().len()),
                shared: PhantomData,
            },
            writer: Mutex::new((Storage { current, retired: Vec::new(), is_large: false }, state)),
        }
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[T] {
        let length: usize = self.published.length.load(Ordering::Acquire);
        let data: *const T = self.published.data.load(Ordering::Acquire);
        // SAFETY: a buffer is published before any length that needs it, and holds all earlier elements by
        // then. Published elements are never written or dropped, and no buffer is freed, while `self` is borrowed.
        unsafe { std::slice::from_raw_parts(data, length) }
    }

    #[inline]
    pub(crate) fn try_claim(&self) -> Result<Claim<'_, T, State>, Refusal> {
        match self.writer.try_lock() {
            Ok(guard) => Ok(Claim { published: &self.published, guard }),
            Err(TryLockError::WouldBlock) => Err(Refusal::Busy),
            Err(TryLockError::Poisoned(_)) => Err(Refusal::Poisoned),
        }
    }

    #[inline]
    pub(crate) fn state_mut(&mut self) -> &mut State {
        &mut self.writer.get_mut().unwrap_or_else(PoisonError::into_inner).1
    }
}

impl<T, State> Claim<'_, T, State> {
    #[inline]
    pub(crate) fn parts(&mut self) -> (Appender<'_, T>, &mut State) {
        let (storage, state) = &mut *self.guard;
        (Appender { published: self.published, storage }, state)
    }
}

/// The memory that a list keeps beside its present buffer.
pub(crate) struct Ledger<'a, T> {
    /// What its elements own, those being appended included, and what it has outgrown.
    pub(crate) bytes: &'a mut usize,
    /// What one element owns.
    pub(crate) weigh: fn(&T) -> usize,
}

impl<T: Clone + 'static> Appender<'_, T> {
    #[inline]
    pub(crate) fn as_slice(&self) -> &[T] {
        self.storage.current.as_slice()
    }

    /// Appends one element. If the buffer is full, the next one has room for `planned` elements in all.
    #[inline]
    pub(crate) fn push(&mut self, element: T, planned: usize, ledger: Ledger<'_, T>) -> Result<(), Error> {
        let total: usize = self.as_slice().len() + 1;
        if total > self.storage.current.capacity() || self.must_move_early(&ledger) {
            self.make_room(total, planned, ledger)?;
        }
        self.storage.current.push(element);
        self.published.length.store(total, Ordering::Release);
        Ok(())
    }

    /// Appends many elements. If they are the first, it takes over their buffer where that saves time worth having.
    pub(crate) fn append(&mut self, elements: Vec<T>, ledger: Ledger<'_, T>) -> Result<(), Error> {
        let total: usize = self.as_slice().len() + elements.len();
        let is_large: bool = std::mem::needs_drop::<T>() && self.would_be_large(total, &ledger);
        if self.storage.current.capacity() == 0 && !is_large {
            self.start_in(elements.into());
        } else {
            if total > self.storage.current.capacity() || self.must_move_early(&ledger) {
                self.make_room(total, total, ledger)?;
            }
            self.storage.current.append(elements);
        }
        self.published.length.store(total, Ordering::Release);
        Ok(())
    }

    #[inline]
    fn would_be_large(&self, capacity: usize, ledger: &Ledger<'_, T>) -> bool {
        let is_first: bool = self.storage.current.capacity() <= PRELUDE_ELEMENTS;
        capacity.saturating_mul(size_of::<T>())
            >= if is_first { LARGE_FIRST_BUFFER_BYTES } else { LARGE_BUFFER_BYTES }
            || (*ledger.bytes >= LARGE_CLONE_BYTES && size_of::<T>() > 0 && is_cloned_deeply::<T>())
    }

    /// Replaces a buffer without capacity, which no reader can look into.
    #[inline]
    fn start_in(&mut self, first: Buffer<T>) {
        self.storage.current = first;
        self.published.data.store(self.storage.current.as_ptr(), Ordering::Release);
    }

    /// Once the buffer is full, there might be much more to clone.
    #[inline]
    fn must_move_early(&self, ledger: &Ledger<'_, T>) -> bool {
        std::mem::needs_drop::<T>() && !self.storage.is_large && self.would_be_large(0, ledger)
    }

    #[cold]
    fn make_room(&mut self, total: usize, planned: usize, mut ledger: Ledger<'_, T>) -> Result<(), Error> {
        let capacity: usize = planned.max(total).max(2 * self.as_slice().len()).max(4);
        let is_large: bool = self.would_be_large(capacity, &ledger);
        if self.storage.current.capacity() == 0 && !is_large {
            if let Some(first) = Buffer::allocated(capacity) {
                self.start_in(first);
            }
        } else if self.storage.current.is_unbounded() {
            self.storage.current.grow_in_place(capacity);
        } else {
            let is_full: bool = total > self.storage.current.capacity();
            self.storage.is_large |= is_large;
            let last: Option<Buffer<T>> = is_large.then(|| Buffer::unbounded(capacity)).flatten();
            if let Some(larger) = last.or_else(|| is_full.then(|| Buffer::allocated(capacity)).flatten()) {
                self.move_to(larger, &mut ledger);
            }
        }
        if total > self.storage.current.capacity() {
            // No later and smaller element may take the place of these.
            *ledger.bytes = MAX_SERIES_BYTES + 1;
            return Err(out_of_room());
        }
        Ok(())
    }

    /// Moves, unless that would keep more than a series may.
    fn move_to(&mut self, larger: Buffer<T>, ledger: &mut Ledger<'_, T>) {
        let clones: usize =
            if is_cloned_deeply::<T>() { self.as_slice().iter().map(ledger.weigh).sum() } else { 0 };
        let kept: usize = *ledger.bytes + clones + self.storage.current.capacity() * size_of::<T>();
        if kept > MAX_SERIES_BYTES || larger.capacity() < self.as_slice().len() {
            return;
        }
        *ledger.bytes = kept;
        // SAFETY: both buffers stay in the storage, which every reader borrows.
        let outgrown: Buffer<T> = unsafe { self.storage.current.move_to(larger) };
        if outgrown.capacity() > 0 {
            self.storage.retired.push(outgrown);
        }
        self.published.data.store(self.storage.current.as_ptr(), Ordering::Release);
    }
}
