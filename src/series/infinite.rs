//! Sums and products of infinitely many series.

use std::ops::RangeFrom;

use super::Series;
use super::graph::{Blueprint, ENDLESS, Output, Rule, Step, Terms, Twins};
use crate::error::Error;
use crate::number::balanced;
use crate::tower::Ring;

/// The most terms past its start that an infinite sum or product gives. Each member has a cache of its own, so
/// memory grows with the square of this.
const MAX_MEMBERS: usize = 1 << 12;

impl<C: Ring> Series<C> {
    /// Σ `member(k)` over `indices`, where member k is O(xᵏ). Reading checks that.
    ///
    /// Members may use an unknown of a recursive definition. n terms need n members, and quadratic time and
    /// memory; reading stops with [`Error::LimitExceeded`] after 4,096.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let x = Series::<BigRational>::x();
    /// let trees = Series::fixed_point_with_valuation(1, |a| {
    ///     let (a, y) = (a.clone(), x.clone());
    ///     &x * Series::infinite_sum(1.., move |k| a.compose(&y.powi(k as i64)) / k as i64).exp()
    /// });
    /// assert_eq!(trees.coefficient(10)?, BigRational::from_integer(719.into()));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn infinite_sum_in(
        context: &C::Context,
        indices: RangeFrom<usize>,
        mut member: impl FnMut(usize) -> Self + Send + 'static,
    ) -> Self {
        let complaint: &str = "member k of an infinite sum must be O(x^k)";
        Self::accumulated(
            context,
            indices.start,
            move |k: usize| member(k).declared(k, complaint),
            Self::plus,
        )
    }

    /// Π `member(k)` over `indices`, where member k is 1 + O(xᵏ). Otherwise like
    /// [`infinite_sum_in`](Self::infinite_sum_in).
    pub fn infinite_product_in(
        context: &C::Context,
        indices: RangeFrom<usize>,
        mut member: impl FnMut(usize) -> Self + Send + 'static,
    ) -> Self {
        let complaint: &str = "member k of an infinite product must be 1 + O(x^k)";
        // Factors are kept less one, so that their leading zeros cost nothing: (1 + a)(1 + b) − 1 = a + b + ab.
        let excess = move |k: usize| (member(k) - 1).declared(k, complaint);
        Self::accumulated(context, indices.start, excess, |a: &Self, b: &Self| a * b + b + a) + 1
    }

    fn accumulated(
        context: &C::Context,
        first: usize,
        member: impl FnMut(usize) -> Self + Send + 'static,
        combine: fn(&Self, &Self) -> Self,
    ) -> Self {
        let rule = Accumulated { member, combine, taken: first, partial: Self::zero_in(context) };
        Blueprint::new(context).with_closure().spanning(first, ENDLESS).build(rule)
    }
}

impl<C: Ring<Context = ()>> Series<C> {
    /// See [`infinite_sum_in`](Self::infinite_sum_in).
    pub fn infinite_sum(
        indices: RangeFrom<usize>,
        member: impl FnMut(usize) -> Self + Send + 'static,
    ) -> Self {
        Self::infinite_sum_in(&(), indices, member)
    }

    /// See [`infinite_product_in`](Self::infinite_product_in).
    pub fn infinite_product(
        indices: RangeFrom<usize>,
        member: impl FnMut(usize) -> Self + Send + 'static,
    ) -> Self {
        Self::infinite_product_in(&(), indices, member)
    }
}

struct Accumulated<C: Ring, F> {
    member: F,
    combine: fn(&Series<C>, &Series<C>) -> Series<C>,
    /// The members before this index are in `partial`, which is therefore right below it.
    taken: usize,
    partial: Series<C>,
}

impl<C: Ring, F: FnMut(usize) -> Series<C> + Send> Rule<C> for Accumulated<C, F> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        if out.planned > MAX_MEMBERS {
            return Err(Error::limit_exceeded(
                "the number of members of a sum or product",
                MAX_MEMBERS as u64,
            )
            .into());
        }
        let members: Vec<Series<C>> = (self.taken..count).map(&mut self.member).collect();
        if let Some(more) = balanced(members, |left, right| (self.combine)(&left, &right)) {
            (self.partial, self.taken) = ((self.combine)(&self.partial, &more), count);
        }
        // An error in a member that involves an unknown shows when its terms are read.
        if !self.partial.shape().is_open() {
            self.partial.need_settled()?;
        }
        // Leading zeros of the partial result may reach past the members taken, so none are skipped.
        let terms: Terms<'_, C> = self.partial.need(out.next(), count)?;
        (out.next()..count.min(terms.known))
            .try_for_each(|index: usize| out.push(terms.at(index, out.context)))
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.partial)))
    }
}
