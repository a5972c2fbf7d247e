//! Reading coefficients.

use std::fmt;
use std::iter::FusedIterator;

use super::Series;
use super::graph::{ENDLESS, Lead, Stall, Step, Terms, is_nested_read};
use super::limits::require_room;
use super::{Exponent, Truncation};
use crate::error::{Error, Result};
use crate::tower::Ring;

/// How many cached terms `Debug` shows.
const TERMS_SHOWN: usize = 8;

/// Runs code written like a rule, meeting each of its demands.
#[inline(always)]
pub(crate) fn drive<T>(mut attempt: impl FnMut() -> Step<T>) -> Result<T> {
    loop {
        match attempt() {
            Ok(value) => return Ok(value),
            Err(Stall::Need(demand)) => demand.meet()?,
            Err(Stall::Fail(error)) => return Err(error),
        }
    }
}

impl<C: Ring> Series<C> {
    /// The coefficient of x^`index`.
    ///
    /// # Errors
    /// Why the series does not exist, or why this term or an earlier one cannot be given.
    pub fn coefficient(&self, index: usize) -> Result<C> {
        self.require_existence()?;
        if self.shape().is_polynomial() && index >= self.shape().end {
            return Ok(C::zero_in(&self.node.context));
        }
        drive(|| self.need_term(index.min(ENDLESS - 1)))
    }

    /// The first `count` coefficients.
    ///
    /// # Errors
    /// Why the series does not exist, or why one of the terms cannot be given.
    pub fn coefficients(&self, count: usize) -> Result<Vec<C>> {
        require_room::<C>(count, &self.node.context)?;
        self.require_existence()?;
        Ok(drive(|| self.need_all(count))?.padded(0, count, &self.node.context))
    }

    /// The constant term.
    ///
    /// # Errors
    /// As for [`coefficient`](Self::coefficient).
    pub fn head(&self) -> Result<C> {
        self.coefficient(0)
    }

    /// The coefficients in turn. The iterator is endless, except that it ends after yielding an error.
    pub fn iter(&self) -> Coefficients<C> {
        Coefficients { series: self.clone(), next: Some(0) }
    }

    /// The index of the first nonzero term, or `None` for a polynomial that is zero.
    ///
    /// # Errors
    /// [`Error::Undecided`] if all terms are zero as far as [the search limit](Self::with_search_limit) or one
    /// cannot be told from zero, and as for [`coefficient`](Self::coefficient).
    pub fn valuation(&self) -> Result<Option<usize>> {
        self.valuation_as("the series")
    }

    /// A bound on the degree, if the way the series was built shows that it is a polynomial.
    pub fn degree_bound(&self) -> Option<usize> {
        self.shape().is_polynomial().then(|| self.shape().end.saturating_sub(1))
    }

    /// The terms below x^`order`, or below a lower order if the input determines no more.
    ///
    /// # Errors
    /// As for [`coefficients`](Self::coefficients), but never [`Error::BeyondOrder`].
    pub fn truncate(&self, order: usize) -> Result<Truncation<C>> {
        let exponent = |index: usize| Exponent::from_integer(i64::try_from(index).unwrap_or(i64::MAX));
        let terms: Terms<'_, C> = self.determined(order)?;
        Ok(Truncation::new(
            terms.nonzero().map(|(index, term)| (exponent(index), term.clone())),
            exponent(terms.known),
        ))
    }

    /// Exactly the terms below `order` that the input determines.
    pub(crate) fn determined(&self, order: usize) -> Result<Terms<'_, C>> {
        self.require_existence()?;
        let (terms, known) = match drive(|| self.need_all(order)) {
            Ok(terms) => (terms, order),
            Err(Error::BeyondOrder { order: horizon }) => (self.node.terms(), horizon),
            Err(error) => return Err(error),
        };
        let length: usize = known.saturating_sub(terms.start).min(terms.stored.len());
        Ok(Terms { stored: &terms.stored[..length], known, ..terms })
    }

    pub(crate) fn valuation_as(&self, role: &str) -> Result<Option<usize>> {
        self.require_existence()?;
        let mut lead: Lead = Lead::of(self);
        drive(|| lead.find(self, role))
    }

    #[inline(always)]
    pub(crate) fn require_existence(&self) -> Result<()> {
        // Inside its own definition a series cannot be checked yet; the outer read does that.
        if self.shape().is_open() && is_nested_read() { Ok(()) } else { drive(|| self.need_settled()) }
    }
}

/// The iterator of [`Series::iter`].
#[derive(Clone, Debug)]
pub struct Coefficients<C: Ring> {
    series: Series<C>,
    next: Option<usize>,
}

impl<C: Ring> Iterator for Coefficients<C> {
    type Item = Result<C>;

    fn next(&mut self) -> Option<Result<C>> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Result<C>> {
        let index: usize = self.next?.checked_add(skipped)?;
        let term: Result<C> = self.series.coefficient(index);
        self.next = index.checked_add(1).filter(|_| term.is_ok());
        Some(term)
    }
}

impl<C: Ring> FusedIterator for Coefficients<C> {}

impl<C: Ring> IntoIterator for &Series<C> {
    type Item = Result<C>;
    type IntoIter = Coefficients<C>;

    fn into_iter(self) -> Coefficients<C> {
        self.iter()
    }
}

/// Shows the first cached terms, and computes none.
impl<C: Ring> fmt::Debug for Series<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms: Terms<'_, C> = self.node.terms();
        out.write_str("Series ")?;
        out.debug_map().entries((terms.start..).zip(terms.stored).take(TERMS_SHOWN)).finish_non_exhaustive()
    }
}
