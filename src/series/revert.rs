//! The compositional inverse.

use super::Series;
use super::compose::Batches;
use super::graph::{Blueprint, ENDLESS, Output, Rule, Step, Terms};
use crate::error::Error;
use crate::tower::Ring;
use crate::tower::kernels::Batch;

impl<C: Ring> Series<C> {
    /// The series g with f(g) = g(f) = x.
    ///
    /// The constant term must be zero and the linear one invertible. Nothing else is divided by, so this works
    /// in any characteristic. It costs about as much as a [composition](Self::compose).
    pub fn revert(&self) -> Self {
        let rule: Revert<C> = Revert { source: self.clone(), batches: Batches::default(), online: None };
        let end: usize = if self.shape().end == 2 { 2 } else { ENDLESS };
        Blueprint::on(self).spanning(1, end).checked_if(true).build(rule)
    }
}

struct Revert<C: Ring> {
    source: Series<C>,
    batches: Batches,
    /// g = (x − g²·r(g))/f₁, where f = f₁·x + x²·r.
    online: Option<Series<C>>,
}

impl<C: Ring> Revert<C> {
    fn slope(&self) -> Step<C> {
        if !self.source.need_term(0)?.is_known_zero() {
            return Err(Error::undefined("only a series with constant term zero can be reverted").into());
        }
        let slope: C = self.source.need_term(1)?;
        if slope.is_known_zero() {
            return Err(Error::undefined(
                "the inverse of a series without a linear term is not a power series",
            )
            .into());
        }
        Ok(slope)
    }
}

impl<C: Ring> Rule<C> for Revert<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let slope: C = self.slope()?;
        let terms: Terms<'_, C> = self.source.need(out.next(), count)?;
        let count: usize = count.min(terms.known);
        if self.batches.is_due(out, count)
            && self.batches.run(out, Batch::Revert { series: &terms.dense(0, count, out.context) }, count)?
        {
            return Ok(());
        }
        let online: &Series<C> = self.online.get_or_insert_with(|| {
            Series::fixed_point_with_valuation_in(out.context, 1, |g: &Series<C>| {
                (Series::<C>::x_in(out.context) - g * g * self.source.skip(2).compose(g)) / slope
            })
        });
        out.copy_to(count, &online.need(out.next(), count)?)
    }

    fn settle(&mut self, _: &C::Context) -> Step {
        self.slope().map(drop)
    }
}
