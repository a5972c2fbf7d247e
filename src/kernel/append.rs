//! A list that one thread at a time appends to while any number read it, without a lock, as a slice.

use std::collections::TryReserveError;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};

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
    current: Vec<T>,
    /// Outgrown buffers, which readers may still hold. Their capacities halve, so they at most double the memory.
    retired: Vec<Vec<T>>,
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
    pub(crate) fn new(mut elements: Vec<T>, state: State) -> Self {
        Self {
            published: Published {
                data: AtomicPtr::new(elements.as_mut_ptr()),
                length: AtomicUsize::new(elements.len()),
                shared: PhantomData,
            },
            writer: Mutex::new((Storage { current: elements, retired: Vec::new() }, state)),
        }
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[T] {
        let length: usize = self.published.length.load(Ordering::Acquire);
        let data: *const T = self.published.data.load(Ordering::Acquire);
        // SAFETY: a buffer is published before any length that needs it, and holds all earlier elements by
        // then. Published elements are never written, moved or dropped while `self` is borrowed.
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

impl<T: Clone> Appender<'_, T> {
    #[inline]
    pub(crate) fn as_slice(&self) -> &[T] {
        &self.storage.current
    }

    /// Appends one element. If the buffer is full, the next one has room for `planned` elements in all.
    #[inline]
    pub(crate) fn push(&mut self, element: T, planned: usize) -> Result<(), TryReserveError> {
        if self.storage.current.len() == self.storage.current.capacity() {
            self.grow(planned)?;
        }
        self.storage.current.push(element);
        self.published.length.store(self.storage.current.len(), Ordering::Release);
        Ok(())
    }

    /// Appends many elements, and takes over their buffer if they are the first.
    pub(crate) fn append(&mut self, mut elements: Vec<T>) -> Result<(), TryReserveError> {
        let total: usize = self.storage.current.len() + elements.len();
        if self.storage.current.is_empty() {
            self.replace_buffer(elements);
        } else {
            if total > self.storage.current.capacity() {
                self.grow(total)?;
            }
            self.storage.current.append(&mut elements);
        }
        self.published.length.store(total, Ordering::Release);
        Ok(())
    }

    /// Clones rather than moves: a reader may be using the old elements, and they may have inner mutability.
    #[cold]
    fn grow(&mut self, planned: usize) -> Result<(), TryReserveError> {
        let mut larger: Vec<T> = Vec::new();
        larger.try_reserve_exact(planned.max(2 * self.storage.current.len()).max(4))?;
        super::pages::prefer_huge_pages(larger.spare_capacity_mut());
        larger.extend_from_slice(&self.storage.current);
        self.replace_buffer(larger);
        Ok(())
    }

    fn replace_buffer(&mut self, buffer: Vec<T>) {
        let outgrown: Vec<T> = std::mem::replace(&mut self.storage.current, buffer);
        if outgrown.capacity() > 0 {
            self.storage.retired.push(outgrown);
        }
        self.published.data.store(self.storage.current.as_mut_ptr(), Ordering::Release);
    }
}

#[cfg(test)]
mod tests {
    use super::AppendOnly;

    #[test]
    fn slices_stay_whole_while_another_thread_appends() {
        let list: AppendOnly<String, ()> = AppendOnly::new(vec!["0".to_owned()], ());
        let early: &[String] = list.as_slice();
        std::thread::scope(|scope| {
            scope.spawn(|| {
                let Ok(mut claim) = list.try_claim() else { panic!("nobody else claims") };
                for number in (1..300).step_by(2) {
                    claim.parts().0.push(number.to_string(), 0).unwrap();
                    claim.parts().0.append(vec![(number + 1).to_string()]).unwrap();
                }
            });
            for _ in 0..50 {
                for (index, text) in list.as_slice().iter().enumerate() {
                    assert_eq!(*text, index.to_string());
                }
            }
        });
        assert_eq!(early, ["0"]);
        assert_eq!(list.as_slice().len(), 301);
    }
}
