//! The step that exp, sin and tan share: if y′ = u·f′, then k·yₖ = Σ_{j≥1} j·fⱼ·uₖ₋ⱼ.

use std::ops::Range;

use crate::error::Result;
use crate::series::Series;
use crate::series::arithmetic::Convolution;
use crate::series::calculus::Weighted;
use crate::series::graph::{Output, Step, Terms};
use crate::tower::Ring;
use crate::tower::divisor::IndexDivisor;

/// After fewer leading zeros of f, a batch is as quick as any short cut.
pub(super) const FEWEST_ZEROS_TO_FOLLOW: usize = 16;

/// `N` equations y′ = u·f′ with one f.
pub(super) struct Flow<C, const N: usize> {
    slopes: Weighted<C>,
    convolutions: [Convolution<C>; N],
    divisor: IndexDivisor<C>,
}

impl<C: Ring, const N: usize> Flow<C, N> {
    #[inline]
    pub(super) fn along(argument: &Series<C>) -> Self {
        Self {
            slopes: Weighted::from(argument.shape().valuation.max(1)),
            convolutions: std::array::from_fn(|_| Convolution::new()),
            divisor: IndexDivisor::new(),
        }
    }

    /// Gets ready for the terms at `indices`.
    #[inline]
    pub(super) fn prepare(&mut self, argument: &Terms<'_, C>, indices: Range<usize>, context: &C::Context) {
        self.slopes.skip_zeros(argument);
        let first: usize = self.slopes.first;
        self.slopes.of(argument.from(first), indices.end, context);
        for convolution in &mut self.convolutions {
            convolution.expect(indices.start.saturating_sub(first)..indices.end.saturating_sub(first));
        }
    }

    /// Term `index` of y in one `equation`, from the earlier terms of its u.
    #[inline]
    pub(super) fn term(&mut self, equation: usize, u: &[C], index: usize, context: &C::Context) -> Result<C> {
        let Some(offset) = index.checked_sub(self.slopes.first) else { return Ok(C::zero_in(context)) };
        let sum: C = self.convolutions[equation].term(self.slopes.so_far(), u, offset, context);
        self.divisor.divide(sum, index, context)
    }
}

/// Goes on with a function that is f + O(f²), as far as that is f itself. Answers whether it got anywhere.
#[inline]
pub(super) fn follow_argument<C: Ring>(
    out: &mut Output<'_, C>,
    argument: &Terms<'_, C>,
    count: usize,
) -> Step<bool> {
    if out.lead_like(argument, count)? {
        return Ok(true);
    }
    let end: usize = count.min(2 * out.start);
    if out.start < FEWEST_ZEROS_TO_FOLLOW || out.next() >= end {
        return Ok(false);
    }
    out.copy_to(end, argument).map(|()| true)
}
