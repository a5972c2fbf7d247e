//! A convergent by the backward recurrence, with a running bound on its rounding.
//!
//! An error δ in the numerator of the tail Nₖ/Dₖ moves the value by δ·|a₁⋯aₖ·Dₖ|/D₀², and its denominator D₀ by
//! δ·Bₖ₋₁. The first holds only while the second is small beside D₀. It is not where rounding has thrown the
//! recurrence onto another solution, along which all errors seem to fade.

use super::convergent::{Recurrence, backward};
use super::{ContinuedFraction, Scaled};
use crate::error::Result;
use crate::series::evaluate::{log2_sum, log2_unit};
use crate::tower::Ring;

/// log₂ of the largest relative error in a denominator that leaves first-order bounds valid.
pub(super) const LOG2_LINEAR_RANGE: f64 = -4.0;

/// log₂ of the relative errors that are counted.
pub(super) struct Noise<'a, C> {
    pub(super) operation: f64,
    pub(super) term: &'a dyn Fn(&C) -> f64,
    pub(super) result: f64,
}

/// A convergent, with log₂ of its likely rounding error and of a first-order bound on it.
pub(super) struct Rounded<C> {
    pub(super) value: C,
    pub(super) log2_likely: f64,
    pub(super) log2_bound: f64,
    /// log₂ of the likely relative error of the denominator.
    pub(super) log2_doubt: f64,
}

/// log₂ of the sum of some errors, and of the sum of their squares.
#[derive(Clone, Copy)]
struct Errors {
    sum: f64,
    squares: f64,
}

impl Errors {
    const NONE: Self = Self { sum: f64::NEG_INFINITY, squares: f64::NEG_INFINITY };

    fn of(sizes: [f64; 3]) -> Self {
        Self { sum: log2_sum(sizes), squares: log2_sum(sizes.map(|size: f64| 2.0 * size)) }
    }

    fn scaled(self, log2_factor: f64) -> Self {
        Self { sum: self.sum + log2_factor, squares: self.squares + 2.0 * log2_factor }
    }

    fn and(self, other: Self) -> Self {
        Self { sum: log2_sum([self.sum, other.sum]), squares: log2_sum([self.squares, other.squares]) }
    }

    /// Many errors add up like a random walk.
    fn likely(self) -> f64 {
        self.sum.min(self.squares / 2.0 + 1.0)
    }
}

impl<C: Ring> ContinuedFraction<C> {
    /// The convergent whose depth is the number of `denominators`, which are log₂ |Bₖ| from B₀ on.
    pub(super) fn rounded(&self, denominators: &[f64], noise: &Noise<'_, C>) -> Result<Rounded<C>> {
        let depth: usize = denominators.len();
        if log2_unit::<C>(self.context()) == f64::NEG_INFINITY {
            let (value, none): (C, f64) = (self.value_at_depth(depth)?, f64::NEG_INFINITY);
            return Ok(Rounded { value, log2_likely: none, log2_bound: none, log2_doubt: none });
        }
        let elements: &[C] = self.elements(depth)?;
        let (mut in_value, mut in_denominator): (Errors, Errors) = (Errors::NONE, Errors::NONE);
        let mut weights = denominators.iter().rev().skip(1);
        let watch = |a: &C, b: &C, dropped: &Scaled<C>, tail: &Recurrence<C>| {
            let (size, below): (f64, f64) = (a.log2_magnitude(), tail.before.log2_magnitude());
            let local: Errors = Errors::of([
                noise.operation.max((noise.term)(b)) + b.log2_magnitude() + below,
                noise.operation.max((noise.term)(a)) + size + dropped.log2_magnitude(),
                noise.operation + tail.last.log2_magnitude(),
            ]);
            in_value = in_value.scaled(size).and(local.scaled(below));
            if let Some(weight) = weights.next() {
                in_denominator = in_denominator.and(local.scaled(*weight));
            }
        };
        let whole: Recurrence<C> = backward(elements, &elements[2 * depth], watch)?;
        let quotient: Scaled<C> = whole.last.over(&whole.before)?;
        let value: C = quotient.clone().value()?;
        let one: C = C::one_in(self.context());
        let underflow: f64 =
            Scaled::combination(&one, &quotient, &-value.clone(), &Scaled::new(&one)?)?.log2_magnitude();
        let log2_doubt: f64 = in_denominator.likely() - whole.before.log2_magnitude();
        let in_value: Errors = in_value.scaled(-2.0 * whole.before.log2_magnitude());
        let total = |steps: f64| {
            let steps: f64 = if log2_doubt > LOG2_LINEAR_RANGE { f64::INFINITY } else { steps };
            log2_sum([steps, noise.result + quotient.log2_magnitude(), underflow])
        };
        Ok(Rounded {
            value,
            log2_likely: total(in_value.likely()),
            log2_bound: total(in_value.sum),
            log2_doubt,
        })
    }
}
