//! What is known of a series without computing a term.

use crate::error::Error;

/// The `end` of a series that is not known to be a polynomial.
pub(crate) const ENDLESS: usize = usize::MAX;

/// The valuation of the zero series. No other may reach it, so sums of two valuations cannot overflow.
pub(crate) const FAR: usize = usize::MAX / 4;

pub(super) fn too_far() -> Error {
    Error::limit_exceeded("an exponent", FAR as u64 - 1)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    /// Terms before this index are zero.
    pub(crate) valuation: usize,
    /// Terms from this index on are zero.
    pub(crate) end: usize,
    /// The serial number of the oldest unknown that the series uses outside its finished definition.
    pub(crate) oldest_unknown: u64,
    /// Terms come from user code, which must not be run further than asked.
    pub(crate) has_closure: bool,
    /// Some input is known only to O(x^k).
    pub(crate) has_horizon: bool,
    pub(crate) search_limit: Option<usize>,
}

impl Shape {
    pub(crate) const PLAIN: Self = Self {
        valuation: 0,
        end: ENDLESS,
        oldest_unknown: u64::MAX,
        has_closure: false,
        has_horizon: false,
        search_limit: None,
    };

    /// Takes on what an operand passes to everything built from it.
    #[inline]
    pub(crate) fn inherit(&mut self, operand: &Self) {
        self.oldest_unknown = self.oldest_unknown.min(operand.oldest_unknown);
        self.has_closure |= operand.has_closure;
        self.has_horizon |= operand.has_horizon;
        self.search_limit = self.search_limit.max(operand.search_limit);
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.valuation >= self.end
    }

    #[inline]
    pub(crate) fn is_polynomial(&self) -> bool {
        self.end != ENDLESS
    }

    #[inline]
    pub(crate) fn is_monomial(&self) -> bool {
        self.end == self.valuation + 1
    }

    /// Whether the series is part of a recursive definition.
    #[inline]
    pub(crate) fn is_open(&self) -> bool {
        self.oldest_unknown != u64::MAX
    }

    /// Whether asking for one term too many may fail, so that rules must ask for as few as they can.
    #[inline]
    pub(crate) fn is_scarce(&self) -> bool {
        self.is_open() || self.has_closure || self.has_horizon
    }

    /// The end of f(this series): a function of a constant is a constant.
    #[inline]
    pub(crate) fn end_of_function(&self) -> usize {
        if self.end <= 1 { 1 } else { ENDLESS }
    }

    /// The end after multiplying by x^`raised` and dividing by x^`lowered`.
    #[inline]
    pub(crate) fn shifted_end(&self, raised: usize, lowered: usize) -> usize {
        match self.end.saturating_add(raised) {
            ENDLESS => ENDLESS,
            _ if self.is_zero() => 0,
            end => end.saturating_sub(lowered),
        }
    }
}
