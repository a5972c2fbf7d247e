//! A count of this thread's work on symbolic values, for callers that would rather give up than wait.
//!
//! A unit is about a product of two small terms. The count depends on the values alone, so results do not depend on
//! the machine.

use std::cell::Cell;

use super::form::Terms;
use crate::error::{Error, Result};

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
    static LIMIT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// The work so far.
pub(crate) fn spent() -> u64 {
    SPENT.get()
}

/// What `work` gives, unless it takes more than is `left`. Then what it has made is invalid, and nothing is left.
pub(crate) fn within<T>(left: &mut u64, work: impl FnOnce() -> T) -> Option<T> {
    struct Restore(u64);
    impl Drop for Restore {
        fn drop(&mut self) {
            LIMIT.set(self.0);
        }
    }
    let limit: u64 = spent().saturating_add(Some(*left).filter(|left: &u64| *left > 0)?);
    let _restore: Restore = Restore(LIMIT.replace(limit));
    let value: T = work();
    *left = limit.saturating_sub(spent());
    (*left > 0).then_some(value)
}

/// Counts work that is about to be done.
pub(super) fn spend(units: u64) -> Result<()> {
    // One refused step must not use up the range of the count.
    SPENT.set(spent().saturating_add(units.min(1 << 40)));
    if spent() >= LIMIT.get() {
        Err(Error::limit_exceeded("the work on symbolic values", LIMIT.get()))
    } else {
        Ok(())
    }
}

/// About the work of a product or a gcd.
pub(super) fn of_pair(left: &Terms, right: &Terms) -> u64 {
    let size = |terms: &Terms| {
        terms.len() as u64 + terms.coefficients().iter().map(|own| own.bits()).sum::<u64>() / 512
    };
    size(left).saturating_mul(size(right)).saturating_add(4)
}
