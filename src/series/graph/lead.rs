//! The search for a first nonzero term.
//!
//! Skipping the terms that are known to be zero only saves work. Taking the next one to be nonzero is a decision,
//! which an interval or a series may leave open.

use super::{ENDLESS, FAR, Step, Terms};
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::limits::DEFAULT_SEARCH_LIMIT;
use crate::tower::Ring;

/// A polynomial is searched to its end, if that is no further than this.
const LONGEST_POLYNOMIAL_SEARCH: usize = 1 << 20;

/// Decides whether a term is zero, or fails with [`Error::Undecided`].
#[inline]
pub(crate) fn is_zero<C: Ring>(term: &C) -> Result<bool> {
    match term.try_is_zero() {
        // A series inside its own definition starts where its valuation implies.
        Err(Error::Circular) if C::KERNELS.series.is_some_and(|is_open| is_open(term)) => Ok(false),
        decision => decision,
    }
}

/// How far a series is known to be zero.
#[derive(Clone, Copy)]
pub(crate) struct Lead {
    /// The terms searched, up to this index, are zero.
    pub(crate) index: usize,
    /// The term at `index` is not known to be.
    pub(crate) is_found: bool,
    /// How many terms were looked at. A run of zeros that the series does not store counts as one.
    steps: usize,
}

impl Lead {
    #[inline]
    pub(crate) fn of<C: Ring>(series: &Series<C>) -> Self {
        Self::from(series, 0)
    }

    /// A search that ignores the terms before `index`.
    #[inline]
    pub(crate) fn from<C: Ring>(series: &Series<C>, index: usize) -> Self {
        Self { index: series.shape().valuation.max(index), is_found: false, steps: 0 }
    }

    /// Skips known zeros up to `bound` or beyond, asking for no more terms than it must.
    #[inline]
    pub(crate) fn skip_zeros_below<C: Ring>(&mut self, series: &Series<C>, bound: usize) -> Step {
        while !self.is_found && self.index < bound {
            if self.index >= series.shape().end {
                self.index = bound;
                break;
            }
            let terms: Terms<'_, C> = series.need_all(self.index + 1)?;
            self.is_found = terms.get(self.index).is_some_and(|term: &C| !term.is_known_zero());
            if !self.is_found {
                (self.index, self.steps) = (terms.start.max(self.index + 1), self.steps + 1);
            }
        }
        Ok(())
    }

    /// Ends the search if the series has the next term already, and that is not known to be zero.
    #[inline]
    pub(crate) fn glance<C: Ring>(&mut self, series: &Series<C>) {
        self.is_found =
            self.is_found || series.node.terms().get(self.index).is_some_and(|term| !term.is_known_zero());
    }

    /// Skips the leading zeros that the series has found and does not store.
    #[inline]
    pub(crate) fn catch_up<C: Ring>(&mut self, series: &Series<C>) {
        self.index = self.index.max(series.node.terms().start);
    }

    /// Decides whether some term before `bound` is nonzero. If so, it is the one at `index`.
    #[inline]
    pub(crate) fn has_term_below<C: Ring>(&mut self, series: &Series<C>, bound: usize) -> Step<bool> {
        loop {
            self.skip_zeros_below(series, bound)?;
            if self.index >= bound {
                return Ok(false);
            }
            if !series.node.terms().get(self.index).map_or(Ok(true), is_zero)? {
                return Ok(true);
            }
            *self = Self { index: self.index + 1, is_found: false, steps: self.steps + 1 };
        }
    }

    /// Decides the valuation, which is `None` for a polynomial that is zero. `role` names the series in the error.
    #[inline]
    pub(crate) fn find<C: Ring>(&mut self, series: &Series<C>, role: &str) -> Step<Option<usize>> {
        let end: usize = series.shape().end;
        let mut limit: usize = series.shape().search_limit.unwrap_or(DEFAULT_SEARCH_LIMIT);
        if end != ENDLESS {
            limit = limit.max(LONGEST_POLYNOMIAL_SEARCH);
        }
        while self.index < end.min(FAR) && self.steps < limit {
            if self.has_term_below(series, self.index + 1)? {
                return Ok(Some(self.index));
            }
        }
        if self.index >= end {
            return Ok(None);
        }
        Err(Error::undecided(format!("{role} is zero as far as the search limit, x^{}", self.index)).into())
    }
}
