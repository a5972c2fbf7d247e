//! How far a node that is read term by term reads ahead.

use std::sync::atomic::{AtomicU8, Ordering};

use super::Terms;
use super::output::SHORTEST_BATCH;
use crate::tower::Ring;

/// From this size on, reading ahead adds only about a quarter to the memory of a cache.
const HEAVY_CACHE_BYTES: usize = 32 << 20;

/// After this many short steps in a row, a node is taken to be read term by term.
const SHORT_STEPS_BEFORE_READING_AHEAD: u8 = 8;
const SHORTEST_CACHE_TO_READ_AHEAD: usize = 32;
const NEVER_READ_AHEAD: u8 = u8::MAX;

/// The short steps that a node has taken.
#[derive(Default)]
pub(super) struct Pace(AtomicU8);

impl Pace {
    /// How many terms to compute when `count` are wanted of a node that has these.
    #[inline]
    pub(super) fn aim<C: Ring>(&self, &Terms { start, stored, .. }: &Terms<'_, C>, count: usize) -> usize {
        let (streak, reached) = (self.0.load(Ordering::Relaxed), start + stored.len());
        if stored.len() < SHORTEST_CACHE_TO_READ_AHEAD
            || streak == NEVER_READ_AHEAD
            || count > reached + stored.len() / 8
        {
            return count;
        }
        if streak < SHORT_STEPS_BEFORE_READING_AHEAD {
            self.0.store(streak + 1, Ordering::Relaxed);
            return count;
        }
        // Terms that grow make the cost about cubic in the length, so overshooting is dearer for them.
        let is_fixed_size: bool = !std::mem::needs_drop::<C>();
        let last_bytes: usize = stored.iter().rev().take(8).map(C::heap_bytes).max().unwrap_or(0);
        reached
            + match (is_fixed_size, stored.len() * (size_of::<C>() + last_bytes) < HEAVY_CACHE_BYTES) {
                (true, true) => stored.len(),
                (false, true) => stored.len() / 3,
                (true, false) => stored.len() / 4,
                // An eighth alone would fall just short of a long step.
                (false, false) => stored.len() / 8 + SHORTEST_BATCH,
            }
    }

    pub(super) fn stop(&self, for_good: bool) {
        self.0.store(if for_good { NEVER_READ_AHEAD } else { 0 }, Ordering::Relaxed);
    }
}

/// Whether `count` lies far into terms that follow many leading zeros.
#[inline]
pub(super) fn is_leap<C>(terms: &Terms<'_, C>, count: usize) -> bool {
    let fair: usize = 2 * terms.stored.len() + SHORTEST_CACHE_TO_READ_AHEAD;
    terms.start > fair && count > terms.start + 2 * fair
}
