//! The compositional inverse.

use super::compose::Batches;
use super::graph::{Blueprint, ENDLESS, Output, Rule, Step, Terms, Twins, is_zero};
use super::limits::require_room;
use super::{Series, lagrange};
use crate::error::Error;
use crate::tower::Ring;
use crate::tower::kernels::Batch;

/// Up to this length, Lagrange's formula is run afresh even for each term of a source that cannot be read ahead.
const LONGEST_REPEATED_LAGRANGE: usize = 128;

impl<C: Ring> Series<C> {
    /// The series g with f(g) = g(f) = x.
    ///
    /// The constant term must be zero and the linear one invertible. Nothing else is divided by, so this works
    /// in any characteristic. It costs about as much as a [composition](Self::compose).
    pub fn revert(&self) -> Self {
        let rule: Revert<C> =
            Revert { source: self.clone(), batches: Batches::default(), over_source: None, online: None };
        let end: usize = if self.shape().end == 2 { 2 } else { ENDLESS };
        Blueprint::on(self).spanning(1, end).checked_if(true).build(rule)
    }
}

struct Revert<C: Ring> {
    source: Series<C>,
    batches: Batches,
    /// x/f.
    over_source: Option<Series<C>>,
    /// g = (x − g²·r(g))/f₁, where f = f₁·x + x²·r.
    online: Option<Series<C>>,
}

impl<C: Ring> Revert<C> {
    fn slope(&self) -> Step<C> {
        if !is_zero(&self.source.need_term(0)?)? {
            return Err(Error::undefined("only a series with constant term zero can be reverted").into());
        }
        let slope: C = self.source.need_term(1)?;
        if is_zero(&slope)? {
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
        // The widths of enclosures would grow exponentially through the fixed point.
        let is_trickling: bool =
            self.source.shape().is_scarce() && !out.is_long_step(count) && count > LONGEST_REPEATED_LAGRANGE;
        if C::KERNELS.enclosure.is_some() && !is_trickling {
            require_room::<C>(count.saturating_mul(count.isqrt()), out.context)?;
            let h: &Series<C> = self.over_source.get_or_insert_with(|| self.source.tail().recip());
            let h: Vec<C> = h.need_all(count - 1)?.padded(0, count - 1, out.context);
            return out.push_all(lagrange::inverse_terms(&h, out.next()..count, out.context)?);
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

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.source).revert()))
    }
}
