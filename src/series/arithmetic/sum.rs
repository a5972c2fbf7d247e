//! Addition, subtraction and negation.

use crate::series::Series;
use crate::series::graph::{Blueprint, Output, Rule, Step, Terms, Twins};
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

impl<C: Ring> Series<C> {
    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.sum(other, false)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.sum(other, true)
    }

    pub(crate) fn negated(&self) -> Self {
        self.termwise(|_, term: &C| Ok(-term.clone()))
    }

    fn sum(&self, other: &Self, subtracts: bool) -> Self {
        let (left, right) = (self.shape(), other.shape());
        Blueprint::on(self)
            .and(other)
            .spanning(left.valuation.min(right.valuation), left.end.max(right.end))
            .build(Sum { left: self.clone(), right: other.clone(), subtracts })
    }
}

struct Sum<C: Ring> {
    left: Series<C>,
    right: Series<C>,
    subtracts: bool,
}

impl<C: Ring> Rule<C> for Sum<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let left: Terms<'_, C> = self.left.need(out.next(), count)?;
        let right: Terms<'_, C> = self.right.need(out.next(), count.min(left.known))?;
        if out.zeros_below(left.start.min(right.start), count)? {
            return Ok(());
        }
        for index in out.next()..count.min(left.known).min(right.known) {
            out.push(match (left.get(index), right.get(index), self.subtracts) {
                (Some(a), Some(b), false) => a.clone().quick_add(b),
                (Some(a), Some(b), true) => a.clone().quick_sub(b),
                (Some(term), None, _) | (None, Some(term), false) => term.clone(),
                // 0 − b rather than −b, which would give a real b the imaginary part −0.
                (None, Some(b), true) => C::zero_in(out.context).quick_sub(b),
                (None, None, _) => C::zero_in(out.context),
            })?;
        }
        Ok(())
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.left).sum(&twins.of(&self.right), self.subtracts)))
    }
}
