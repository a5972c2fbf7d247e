//! Derivatives and integrals.

use super::Series;
use super::graph::{Blueprint, Output, Rule, Step, Terms, Twins};
use crate::tower::Ring;
use crate::tower::divisor::IndexDivisor;
use crate::tower::kernels::QuickArithmetic;

impl<C: Ring> Series<C> {
    /// The derivative Σ (k + 1)·aₖ₊₁ xᵏ.
    pub fn derivative(&self) -> Self {
        Blueprint::on(self)
            .spanning(self.shape().valuation.saturating_sub(1), self.shape().shifted_end(0, 1))
            .build(Derivative(self.clone()))
    }

    /// The integral from zero, Σ aₖ xᵏ⁺¹/(k + 1).
    pub fn integral(&self) -> Self {
        Blueprint::on(self)
            .spanning(self.shape().valuation + 1, self.shape().shifted_end(1, 0))
            .build(Integral { integrand: self.clone(), divisor: IndexDivisor::new() })
    }

    /// The integral whose constant term is `constant`.
    pub fn integral_with(&self, constant: C) -> Self {
        Self::constant(constant) + self.integral()
    }
}

struct Derivative<C: Ring>(Series<C>);

impl<C: Ring> Rule<C> for Derivative<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let terms: Terms<'_, C> = self.0.need(out.next() + 1, count + 1)?;
        if out.zeros_below(terms.start.saturating_sub(1), count)? {
            return Ok(());
        }
        (out.next() + 1..terms.known.min(count + 1)).try_for_each(|index: usize| {
            out.push(terms.at(index, out.context).times_index(index, out.context))
        })
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.0).derivative()))
    }
}

struct Integral<C: Ring> {
    integrand: Series<C>,
    divisor: IndexDivisor<C>,
}

impl<C: Ring> Rule<C> for Integral<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let terms: Terms<'_, C> = self.integrand.need(out.next() - 1, count - 1)?;
        if terms.start >= out.next()
            && out.zeros_below(
                (terms.start + 1).min((C::KERNELS.next_zero_divisor)(out.next(), out.context)),
                count,
            )?
        {
            return Ok(());
        }
        (out.next() - 1..terms.known.min(count - 1)).try_for_each(|index: usize| {
            out.push(self.divisor.divide(terms.at(index, out.context), index + 1, out.context)?)
        })
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.integrand).integral()))
    }
}

/// The products k·aₖ from some index on: a derivative that a recurrence keeps for itself.
pub(crate) struct Weighted<C> {
    pub(crate) first: usize,
    products: Vec<C>,
}

impl<C: Ring> Weighted<C> {
    #[inline]
    pub(crate) fn from(first: usize) -> Self {
        Self { first, products: Vec::new() }
    }

    /// Moves the start past the zeros that `terms` begin with, unless there are products already.
    #[inline]
    pub(crate) fn skip_zeros(&mut self, terms: &Terms<'_, C>) {
        if self.products.is_empty() {
            self.first = terms.skip_zeros(self.first);
        }
    }

    #[inline]
    pub(crate) fn so_far(&self) -> &[C] {
        &self.products
    }

    /// The products for the indices below `end` at least, where `terms` starts at index `first`.
    #[inline]
    pub(crate) fn of(&mut self, terms: &[C], end: usize, context: &C::Context) -> &[C] {
        let wanted: usize = terms.len().min(end.saturating_sub(self.first));
        let weighted = |offset: usize| terms[offset].clone().times_index(self.first + offset, context);
        self.products.extend((self.products.len()..wanted).map(weighted));
        &self.products
    }
}
