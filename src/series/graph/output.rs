//! Where a rule puts its terms.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::shape::too_far;
use super::{ENDLESS, FAR, Step, Terms};
use crate::error::{Error, Result};
use crate::kernel::append::{Appender, Ledger};
use crate::kernel::growth::require_room_to_grow;
use crate::number::canonical;
use crate::series::limits::{MAX_SERIES_BYTES, has_room, out_of_room};
use crate::tower::kernels::Batch;
use crate::tower::{Ring, why_not_finite};

/// A step of fewer terms is never worth a batch kernel.
pub(super) const SHORTEST_BATCH: usize = 8;

/// Up to this length, a batch is no worse for having mostly zeros to work on.
const LONGEST_DENSE_BATCH: usize = 1 << 10;

/// Exact terms are sized up on the way to more than this many, from the first stage on.
const LONGEST_UNSTAGED: usize = 1 << 14;
const FIRST_STAGE: usize = 256;
/// A stage doubles the terms, or quadruples them while they are this short.
const SHORT_TERM_BYTES: usize = 32;

pub(crate) struct Output<'a, C: Ring> {
    appender: Appender<'a, C>,
    heap_bytes: &'a mut usize,
    /// How many terms the cache will hold once the demand is met.
    pub(crate) planned: usize,
    /// The index of the first stored term.
    pub(crate) start: usize,
    published_start: &'a AtomicUsize,
    pub(crate) context: &'a C::Context,
}

impl<'a, C: Ring> Output<'a, C> {
    #[inline]
    pub(super) fn new(
        appender: Appender<'a, C>,
        heap_bytes: &'a mut usize,
        start: &'a AtomicUsize,
        context: &'a C::Context,
    ) -> Self {
        let (published_start, start) = (start, start.load(Ordering::Acquire));
        Self { appender, heap_bytes, planned: 0, start, published_start, context }
    }

    /// Aims at `count` terms if the cache has room for them, and answers whether it has.
    #[inline]
    pub(super) fn plan(&mut self, count: usize) -> bool {
        let fits: bool = has_room::<C>(count - self.start, self.context);
        self.planned = if fits { count - self.start } else { 0 };
        fits
    }

    /// The index of the term to compute.
    #[inline]
    pub(crate) fn next(&self) -> usize {
        self.start + self.appender.as_slice().len()
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        *self.heap_bytes + size_of_val(self.appender.as_slice())
    }

    /// How far to go next on the way to `count`. Exact terms may grow, so a far goal is neared in stages: that
    /// adds little to its cost, and shows early that it will not fit.
    #[inline]
    pub(super) fn next_stage(&self, count: usize) -> Step<usize> {
        let terms: &[C] = self.appender.as_slice();
        let may_grow: bool = std::mem::needs_drop::<C>() && C::precision_in(self.context).is_none();
        if !may_grow || self.planned <= LONGEST_UNSTAGED {
            return Ok(count);
        }
        let is_far = |length: usize| 12 * length <= self.planned;
        if terms.len() >= FIRST_STAGE && terms.len().is_power_of_two() && is_far(terms.len()) {
            let bytes = |terms: &[C]| terms.iter().map(C::heap_bytes).sum::<usize>() as f64;
            require_room_to_grow(terms, self.planned, bytes)?;
        }
        let are_short: bool = *self.heap_bytes <= SHORT_TERM_BYTES * terms.len();
        let stage: usize = ((terms.len() << u32::from(are_short)) + 1).next_power_of_two().max(FIRST_STAGE);
        Ok(if is_far(stage) { self.start + stage } else { count })
    }

    /// The terms so far from `index` on, which is not before `start`.
    #[inline]
    pub(crate) fn from(&self, index: usize) -> &[C] {
        &self.appender.as_slice()[index - self.start..]
    }

    #[inline]
    pub(crate) fn push(&mut self, term: C) -> Step {
        self.admit(&term)?;
        Ok(self.appender.push(term, self.planned, Ledger { bytes: self.heap_bytes, weigh: C::heap_bytes })?)
    }

    /// Pushes a term that user code made, which need not be in lowest terms.
    #[inline]
    pub(crate) fn push_foreign(&mut self, term: C) -> Step {
        self.push_checked(canonical(term))
    }

    /// Pushes a term that may have any context.
    #[inline]
    pub(crate) fn push_checked(&mut self, term: C) -> Step {
        Error::require_same(self.context, &term.context())?;
        self.push(term)
    }

    pub(crate) fn push_all(&mut self, mut terms: Vec<C>) -> Step {
        let (is_finite, bytes) = terms.iter().fold((true, *self.heap_bytes), |(all, bytes), term| {
            (all & term.is_finite_value(), bytes.saturating_add(term.heap_bytes()))
        });
        let refused: Option<(usize, Error)> = if is_finite && bytes <= MAX_SERIES_BYTES {
            *self.heap_bytes = bytes;
            None
        } else {
            terms.iter().enumerate().find_map(|(index, term)| Some((index, self.admit(term).err()?)))
        };
        if let Some((index, _)) = refused {
            terms.truncate(index);
        }
        self.appender.append(terms, Ledger { bytes: self.heap_bytes, weigh: C::heap_bytes })?;
        refused.map_or(Ok(()), |(_, error)| Err(error.into()))
    }

    /// Answers whether the next term is before `zeros`, and then goes on with zeros: all the way and at no cost
    /// if they lead the series, and otherwise to `count` at most.
    #[inline]
    pub(crate) fn zeros_below(&mut self, zeros: usize, count: usize) -> Step<bool> {
        if self.next() >= zeros { Ok(false) } else { self.go_on_with_zeros(zeros, count).map(|()| true) }
    }

    #[inline(never)]
    fn go_on_with_zeros(&mut self, zeros: usize, count: usize) -> Step {
        if !self.appender.as_slice().is_empty() {
            (self.next()..count.min(zeros)).try_for_each(|_| self.push(C::zero_in(self.context)))?;
        } else if self.start < FAR {
            self.start = zeros.min(FAR);
            self.published_start.store(self.start, Ordering::Release);
        } else {
            return Err(too_far().into());
        }
        Ok(())
    }

    /// Goes on with the leading zeros of `source`, if it has more, and answers whether it did.
    #[inline]
    pub(crate) fn lead_like(&mut self, source: &Terms<'_, C>, count: usize) -> Step<bool> {
        if self.next() > self.start {
            return Ok(false);
        }
        // Passing all stored zeros would let a search chase a source that reads ahead.
        let stored = (source.start.max(self.start)..count)
            .take_while(|&k: &usize| source.get(k).is_some_and(C::is_known_zero));
        self.zeros_below(source.start.max(self.start) + stored.count(), count)
    }

    /// Copies some of the terms below `count` that `source` knows, or all its leading zeros.
    pub(crate) fn copy_to(&mut self, count: usize, source: &Terms<'_, C>) -> Step {
        if self.zeros_below(source.start, count)? {
            return Ok(());
        }
        (self.next()..count.min(source.known))
            .try_for_each(|index: usize| self.push(source.at(index, self.context)))
    }

    /// Whether going on to `count` adds enough to pay for starting afresh with a batch kernel.
    #[inline]
    pub(crate) fn is_long_step(&self, count: usize) -> bool {
        count >= self.next() + self.appender.as_slice().len() / 8 + SHORTEST_BATCH
            || self.is_fresh_start(count)
    }

    /// Whether the terms so far are so few beside `count` that a kernel with every batch should start again.
    #[inline]
    pub(crate) fn is_fresh_start(&self, count: usize) -> bool {
        C::KERNELS.has_every_batch && count >= self.next() + 2 * self.appender.as_slice().len().max(1)
    }

    /// Whether a batch on the `length` terms of `operand` from `lead` on would beat a recurrence, on the way to
    /// `count`. It would not if they are a very short polynomial, or [mostly constant](Terms::is_mostly_constant).
    #[inline]
    pub(crate) fn suits_batch(
        &self,
        operand: &Terms<'_, C>,
        lead: usize,
        length: usize,
        count: usize,
    ) -> bool {
        if self.is_fresh_start(count) && length <= LONGEST_DENSE_BATCH {
            return true;
        }
        let is_short: bool = operand.known == ENDLESS && operand.stored.len() <= 4;
        (!is_short || self.is_fresh_start(count)) && !operand.is_mostly_constant(lead, length)
    }

    /// Goes on to `count` with x^`shift` times a batch result, and answers whether the type had a kernel for it.
    pub(crate) fn try_batch(&mut self, batch: Batch<'_, C>, shift: usize, count: usize) -> Step<bool> {
        let Some(mut terms) = (C::KERNELS.batch)(batch, count - shift, self.context)? else {
            return Ok(false);
        };
        terms.resize(count - shift, C::zero_in(self.context));
        terms.drain(..self.next() - shift);
        self.push_all(terms)?;
        Ok(true)
    }

    #[inline]
    fn admit(&mut self, term: &C) -> Result<()> {
        if !term.is_finite_value() {
            return Err(why_not_finite(term));
        }
        let bytes: usize = *self.heap_bytes + term.heap_bytes();
        // A refused term counts too, so that no later and smaller one takes its place.
        *self.heap_bytes = bytes.min(MAX_SERIES_BYTES + 1);
        if bytes > MAX_SERIES_BYTES { Err(out_of_room()) } else { Ok(()) }
    }
}
