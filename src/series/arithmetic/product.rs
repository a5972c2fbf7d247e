//! Multiplication.

use super::Convolution;
use crate::series::Series;
use crate::series::graph::{Blueprint, ENDLESS, Lead, Output, Rule, Stall, Step, Terms, Twins};
use crate::tower::Ring;

impl<C: Ring> Series<C> {
    pub(crate) fn times(&self, other: &Self) -> Self {
        let (left, right) = (self.shape(), other.shape());
        let end: usize = if right.is_zero() { 0 } else { left.shifted_end(right.end, 1) };
        let end: usize = if left.is_zero() { 0 } else { end };
        Blueprint::on(self).and(other).spanning(left.valuation + right.valuation, end).build(Product {
            leads: [Lead::of(self), Lead::of(other)],
            factors: [self.clone(), other.clone()],
            detour_at: ENDLESS,
            convolution: Convolution::new(),
        })
    }
}

/// cₖ = Σ aᵢ bₖ₋ᵢ. Each leading zero of one factor spares a term of the other.
struct Product<C: Ring> {
    factors: [Series<C>; 2],
    leads: [Lead; 2],
    /// At this many leading zeros, the factor that is usually searched first proved circular.
    detour_at: usize,
    convolution: Convolution<C>,
}

impl<C: Ring> Product<C> {
    fn zeros(&self) -> usize {
        self.leads[0].index + self.leads[1].index
    }

    /// Looks at one more term of a factor that is zero so far.
    fn search(&mut self, count: usize) -> Step {
        // Once one lead is found, the terms that the other factor owes are known, and one step for all is quicker.
        for (side, factor) in self.factors.iter().enumerate() {
            let (own, other) = (self.leads[side], self.leads[1 - side]);
            if other.is_found && !factor.shape().is_scarce() {
                factor.need(own.index, count - other.index)?;
            }
        }
        let rank = |side: usize| (self.factors[side].shape().is_open(), self.leads[side].index);
        let first: usize = usize::from(rank(1) < rank(0)) ^ usize::from(self.detour_at == self.zeros());
        let mut failure: Step = Ok(());
        for side in [first, 1 - first] {
            let lead: &mut Lead = &mut self.leads[side];
            if !lead.is_found {
                match lead.skip_zeros_below(&self.factors[side], lead.index + 1) {
                    Err(stall @ Stall::Fail(_)) => failure = failure.and(Err(stall)),
                    other => return other,
                }
            }
        }
        failure
    }

    fn multiply(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let [a, b] = self.leads.map(|lead: Lead| lead.index);
        let left: Terms<'_, C> = self.factors[0].need(out.next() - b, count - b)?;
        let count: usize = count.min(left.known.saturating_add(b));
        let right: Terms<'_, C> = self.factors[1].need(out.next() - a, count - a)?;
        let count: usize = count.min(right.known.saturating_add(a));
        let (left, right, first) = (left.from(a), right.from(b), out.next() - a - b);
        if count == out.next() + 1 {
            return out.push(self.convolution.term(left, right, first, out.context));
        }
        out.push_all(self.convolution.terms(left, right, first..count - a - b, out.context))
    }
}

impl<C: Ring> Rule<C> for Product<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        self.leads.iter_mut().zip(&self.factors).for_each(|(lead, factor)| lead.glance(factor));
        while !out.zeros_below(self.zeros(), count)? {
            if self.leads[0].is_found && self.leads[1].is_found {
                return self.multiply(out, count);
            }
            self.search(count)?;
            // The factors may share a source. Without this, each squaring would double the steps of a search.
            self.leads.iter_mut().zip(&self.factors).for_each(|(lead, factor)| lead.catch_up(factor));
        }
        Ok(())
    }

    fn sidestep(&mut self) -> bool {
        let has_choice: bool = !self.leads[0].is_found && !self.leads[1].is_found;
        let zeros: usize = self.zeros();
        has_choice && std::mem::replace(&mut self.detour_at, zeros) != zeros
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.factors[0]) * twins.of(&self.factors[1])))
    }
}
