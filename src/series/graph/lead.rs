//! The search for a first nonzero term.

use super::{ENDLESS, Step, Terms};
use crate::error::Error;
use crate::series::Series;
use crate::series::limits::DEFAULT_SEARCH_LIMIT;
use crate::tower::Ring;

/// A polynomial is searched to its end, if that is no further than this.
const LONGEST_POLYNOMIAL_SEARCH: usize = 1 << 20;

/// How far a series is known to be zero.
#[derive(Clone, Copy)]
pub(crate) struct Lead {
    /// The terms searched, up to this index, are zero.
    pub(crate) index: usize,
    /// The term at `index` is not.
    pub(crate) is_found: bool,
}

impl Lead {
    #[inline]
    pub(crate) fn of<C: Ring>(series: &Series<C>) -> Self {
        Self::from(series, 0)
    }

    /// A search that ignores the terms before `index`.
    #[inline]
    pub(crate) fn from<C: Ring>(series: &Series<C>, index: usize) -> Self {
        Self { index: series.shape().valuation.max(index), is_found: false }
    }

    /// Searches the terms before `bound`, asking for no more of them than it must.
    #[inline]
    pub(crate) fn search_below<C: Ring>(&mut self, series: &Series<C>, bound: usize) -> Step {
        while !self.is_found && self.index < bound {
            if self.index >= series.shape().end {
                self.index = bound;
                break;
            }
            let terms: Terms<'_, C> = series.need_all(self.index + 1)?;
            self.is_found = terms.get(self.index).is_some_and(|term: &C| !term.is_known_zero());
            self.index += usize::from(!self.is_found);
        }
        Ok(())
    }

    /// The valuation, or `None` for a polynomial that is zero. `role` names the series in the error.
    #[inline]
    pub(crate) fn find<C: Ring>(&mut self, series: &Series<C>, role: &str) -> Step<Option<usize>> {
        let (start, end) = (series.shape().valuation, series.shape().end);
        let mut span: usize = series.shape().search_limit.unwrap_or(DEFAULT_SEARCH_LIMIT);
        if end != ENDLESS {
            span = span.max(LONGEST_POLYNOMIAL_SEARCH);
        }
        self.search_below(series, start.saturating_add(span).min(end))?;
        if self.is_found {
            Ok(Some(self.index))
        } else if self.index >= end {
            Ok(None)
        } else {
            let reason: String = format!("{role} is zero as far as the search limit, x^{}", self.index);
            Err(Error::undecided(reason).into())
        }
    }
}
