//! Series that move another's terms without changing them.

use super::Series;
use super::graph::{Blueprint, ENDLESS, Lead, Output, Rule, Step, Terms, Twins};
use crate::error::Error;
use crate::tower::Ring;

impl<C: Ring> Series<C> {
    /// This series times x^`places`.
    pub fn shift_up(&self, places: usize) -> Self {
        self.shifted(places, 0)
    }

    /// The series without its first `count` coefficients, so that the next one is the constant term.
    pub fn skip(&self, count: usize) -> Self {
        self.shifted(0, count)
    }

    /// The series without its constant term, divided by x.
    pub fn tail(&self) -> Self {
        self.skip(1)
    }

    /// `head` + x · `tail`.
    pub fn cons(head: C, tail: &Self) -> Self {
        Self::constant(head) + tail.shift_up(1)
    }

    /// The same series, for which the search for a first nonzero term looks at up to `limit` terms.
    ///
    /// Division, roots and [`valuation`](Self::valuation) make that search. A series built from this one
    /// inherits the limit, and takes the largest if it is built from several that have one.
    pub fn with_search_limit(&self, limit: usize) -> Self {
        let mut blueprint: Blueprint<C> =
            Blueprint::on(self).spanning(self.shape().valuation, self.shape().end);
        blueprint.shape.search_limit = Some(limit);
        blueprint.build(Shifted { source: self.clone(), raised: 0, lowered: 0 })
    }

    /// The same series with its terms before `valuation` taken to be zero. Reading checks that they are.
    pub(crate) fn declared(&self, valuation: usize, complaint: &'static str) -> Self {
        if self.shape().valuation >= valuation {
            return self.clone();
        }
        let rule: Declared<C> = Declared { source: self.clone(), lead: Lead::of(self), valuation, complaint };
        Blueprint::on(self).spanning(valuation, self.shape().end).checked_if(true).build(rule)
    }

    /// f(x^`factor`), for a positive factor.
    pub(crate) fn stretched(&self, factor: usize) -> Self {
        if factor == 1 || self.shape().end <= 1 {
            return self.clone();
        }
        let end: usize = (self.shape().end - 1).saturating_mul(factor).saturating_add(1);
        Blueprint::on(self)
            .spanning(self.shape().valuation.saturating_mul(factor), end)
            .build(Stretched { source: self.clone(), factor })
    }

    fn shifted(&self, raised: usize, lowered: usize) -> Self {
        if raised == lowered || self.shape().is_zero() {
            return self.clone();
        }
        let valuation: usize = self.shape().valuation.saturating_add(raised).saturating_sub(lowered);
        Blueprint::on(self).spanning(valuation, self.shape().shifted_end(raised, lowered)).build(Shifted {
            source: self.clone(),
            raised,
            lowered,
        })
    }
}

struct Shifted<C: Ring> {
    source: Series<C>,
    raised: usize,
    lowered: usize,
}

impl<C: Ring> Rule<C> for Shifted<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let position = |index: usize| (index - self.raised).saturating_add(self.lowered).min(ENDLESS - 1);
        let (first, end) = (position(out.next()), position(count - 1) + 1);
        let terms: Terms<'_, C> = self.source.need(first, end)?;
        if out.zeros_below(terms.start.saturating_add(self.raised).saturating_sub(self.lowered), count)? {
            return Ok(());
        }
        (first..end.min(terms.known)).try_for_each(|index: usize| out.push(terms.at(index, out.context)))
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.source).shifted(self.raised, self.lowered)))
    }
}

struct Declared<C: Ring> {
    source: Series<C>,
    lead: Lead,
    valuation: usize,
    complaint: &'static str,
}

impl<C: Ring> Rule<C> for Declared<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        self.source.need(out.next(), count)?;
        self.settle(out.context)?;
        out.copy_to(count, &self.source.need(out.next(), count)?)
    }

    fn settle(&mut self, _: &C::Context) -> Step {
        let is_early: bool = self.lead.has_term_below(&self.source, self.valuation)?;
        if is_early { Err(Error::invalid_input(self.complaint).into()) } else { Ok(()) }
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.source)))
    }
}

struct Stretched<C: Ring> {
    source: Series<C>,
    factor: usize,
}

impl<C: Ring> Rule<C> for Stretched<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let position: usize = out.next().div_ceil(self.factor);
        if out.zeros_below(position.saturating_mul(self.factor), count)? {
            return Ok(());
        }
        let terms: Terms<'_, C> = self.source.need(position, count.div_ceil(self.factor))?;
        if out.zeros_below(terms.start.saturating_mul(self.factor), count)? {
            return Ok(());
        }
        out.push(terms.at(position, out.context))
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.source).stretched(self.factor)))
    }
}
