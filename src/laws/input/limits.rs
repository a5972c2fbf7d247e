//! What a type can hold, found by trying.

use super::{Sample, readable_quotient};

/// A type that holds 2 to this power is taken never to overflow or underflow.
const WIDEST_RANGE: i32 = 1 << 13;

/// The bounds within which every operation of a law must succeed.
#[derive(Clone, Copy, Debug)]
pub(in crate::laws) struct Limits {
    /// As [`Ring::precision_in`](crate::tower::Ring::precision_in) gives it.
    pub precision: Option<u32>,
    /// The binary exponent at which an inexact type overflows.
    pub range: i32,
    /// The most terms in a series.
    pub length: usize,
    /// The most bits in an exact number.
    pub bits: usize,
}

impl Limits {
    pub const DEFAULT_BITS: usize = 256;

    pub fn of<C: Sample>(context: &C::Context, length: usize, bits: usize) -> Self {
        let precision: Option<u32> = C::precision_in(context);
        let mut range: i32 = WIDEST_RANGE;
        if precision.is_some() {
            let squares = std::iter::successors(Some(C::from_i64_in(2, context)), |power: &C| {
                Some(power.clone() * power)
            });
            range = 1 << squares.take(range.ilog2() as usize).take_while(C::is_finite_value).count();
        }
        Self { precision, range, length, bits }
    }

    /// The binary exponent below which values lose bits.
    pub fn underflow(&self) -> i32 {
        if self.range < WIDEST_RANGE { 2 - self.range } else { i32::MIN }
    }

    /// The binary exponent that one input may span, so that a product of three stays in range.
    pub fn spread(&self) -> i32 {
        self.range / 8
    }

    /// The least positive integer without an inverse, or the greatest length if that is less. A series can be
    /// integrated to so many terms.
    pub fn integrable<C: Sample>(&self, context: &C::Context) -> usize {
        let one: C = C::one_in(context);
        (2..self.length)
            .find(|index: &usize| readable_quotient(&one, &C::from_i64_in(*index as i64, context)).is_err())
            .unwrap_or(self.length)
    }
}
