//! Guards the stack against users' closures that read other fractions.

use std::cell::RefCell;

use crate::error::{Error, Result};

/// How deep closures and iterators that read other simple fractions may nest.
///
/// A read at more than twice this depth is always refused. Arithmetic on fractions does not count.
pub const MAX_NESTED_READS: usize = 128;

thread_local! {
    /// The addresses of the producers and rules that this thread is running.
    static RUNNING: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

/// Marks one producer or rule as running on this thread, until it is dropped.
pub(super) struct Running(());

impl Running {
    pub(super) fn enter<T>(code: &T) -> Result<Self> {
        let address: usize = std::ptr::from_ref(code).addr();
        RUNNING.with_borrow_mut(|running: &mut Vec<usize>| {
            if running.contains(&address) {
                return Err(Error::Circular);
            }
            // A closure runs as a rule, inside the producer of its fraction.
            if running.len() >= 2 * MAX_NESTED_READS {
                return Err(Error::limit_exceeded("the nesting of closures", MAX_NESTED_READS as u64));
            }
            running.push(address);
            Ok(Self(()))
        })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        RUNNING.with_borrow_mut(Vec::pop);
    }
}
