//! Series of integers, rationals and Gaussian rationals. Sums are made on integers and reduced once.

mod batch;
mod denominators;
mod fraction;
mod lift;
mod majorant;
mod online;
mod operand;
mod plan;
mod product;
#[cfg(test)]
mod tests;

pub(crate) use fraction::quotient;
pub(crate) use product::{dot, product};

use crate::tower::kernels::Kernels;
use crate::tower::{BigInteger, Ring};

/// A numerator and a positive denominator, in lowest terms.
pub(crate) type Part<'a, Z> = (&'a Z, &'a Z);

/// A number made of a real part, and perhaps an imaginary one.
pub(crate) trait Exact: Ring<Context = ()> {
    type Whole: BigInteger;
    /// 1 or 2.
    const PARTS: usize = 1;
    /// If not, every denominator is 1.
    const IS_FIELD: bool = true;

    fn part(&self, index: usize) -> Part<'_, Self::Whole>;

    /// Asks for each part in turn, in lowest terms.
    fn from_parts(part: impl FnMut(usize) -> (Self::Whole, Self::Whole)) -> Self;
}

/// The tuning that all exact types share.
pub(crate) const fn kernels<C: Exact>() -> Kernels<C> {
    Kernels {
        batch: batch::batch,
        online_product: Some(online::online_product),
        next_zero_divisor: |_, _| usize::MAX,
        ..Kernels::GENERIC
    }
}

/// [`Kernels::operators`] for the types of `num-rational`.
pub(crate) const fn operators<C: Exact>() -> [fn(C, &C) -> C; 3] {
    [
        |left, right| fraction::plain_sum(&left, right, false),
        |left, right| fraction::plain_sum(&left, right, true),
        |left, right| product::times(&left, right),
    ]
}

/// One part of each term.
fn parts<C: Exact>(terms: &[C], index: usize) -> Vec<Part<'_, C::Whole>> {
    terms.iter().map(|term: &C| term.part(index)).collect()
}
