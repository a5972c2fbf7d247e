//! Guards the stack against users' closures that read other fractions.

use std::cell::RefCell;

use crate::error::{Error, Result};
use crate::series::graph::shared_call_depth;

/// How deep closures and iterators that read other simple fractions may nest.
///
/// A read at more than twice this depth is always refused. Arithmetic on fractions does not count.
pub const MAX_NESTED_READS: usize = 128;

thread_local! {
    /// The addresses of the producers and rules that this thread is running, each with its depth in shared closures.
    static RUNNING: RefCell<Vec<(usize, usize)>> = const { RefCell::new(Vec::new()) };
}

/// Marks one producer or rule as running on this thread, until it is dropped.
pub(super) struct Running(());

impl Running {
    pub(super) fn enter<T>(code: &T) -> Result<Self> {
        let address: usize = std::ptr::from_ref(code).addr();
        let depth: usize = shared_call_depth();
        RUNNING.with_borrow_mut(|running: &mut Vec<(usize, usize)>| {
            // What runs beneath a shared closure holds nothing, and may belong to an unrelated read.
            let related: &[(usize, usize)] = &running[running.partition_point(|(_, outer)| *outer < depth)..];
            if related.contains(&(address, depth)) {
                return Err(Error::Circular);
            }
            // A closure runs as a rule, inside the producer of its fraction.
            if related.len() >= 2 * MAX_NESTED_READS {
                return Err(Error::limit_exceeded("the nesting of closures", MAX_NESTED_READS as u64));
            }
            running.push((address, depth));
            Ok(Self(()))
        })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        RUNNING.with_borrow_mut(Vec::pop);
    }
}
