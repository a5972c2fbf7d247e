//! Drops a chain of any length on a stack of bounded depth.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// Drops nested deeper than this wait in the queue.
const MAX_DEPTH: u32 = 32;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    static HAS_QUEUED: Cell<bool> = const { Cell::new(false) };
    // Without a destructor the queue still works while the thread's other locals are dropped. It is empty
    // between calls, so nothing leaks.
    static QUEUE: RefCell<ManuallyDrop<Vec<Box<dyn Any>>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

/// Restores the depth even if a destructor panics.
struct Restore(u32);

impl Drop for Restore {
    #[inline]
    fn drop(&mut self) {
        DEPTH.set(self.0);
    }
}

/// Drops `links` before the outermost call returns. A node's `Drop` passes it whatever points at other nodes.
#[inline]
pub(crate) fn release<T: 'static>(links: T) {
    let depth: u32 = DEPTH.get();
    if depth >= MAX_DEPTH {
        return enqueue(Box::new(links));
    }
    let _restore: Restore = Restore(depth);
    DEPTH.set(depth + 1);
    drop(links);
    if depth == 0 && HAS_QUEUED.get() {
        drain();
    }
}

#[cold]
fn enqueue(links: Box<dyn Any>) {
    HAS_QUEUED.set(true);
    QUEUE.with_borrow_mut(|queue| queue.push(links));
}

#[cold]
fn drain() {
    while HAS_QUEUED.replace(false) {
        drop(QUEUE.with_borrow_mut(|queue| std::mem::take(&mut **queue)));
    }
}
