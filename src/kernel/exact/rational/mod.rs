//! Series of integers, rationals and Gaussian rationals. Work is done on integers, and each term is reduced once.

mod batch;
mod denominators;
mod fraction;
mod level;
mod lift;
mod lowest;
mod majorant;
mod nested;
mod online;
mod plan;
mod product;
mod recurrence;
mod reduction;
mod solve;
mod stepped;
#[cfg(test)]
mod tests;

pub(crate) use fraction::{dot, quotient};
pub(crate) use product::product;

use super::whole::Limbed;
use crate::tower::Ring;
use crate::tower::kernels::{Batch, Fractions, Kernels};

/// A numerator and a positive denominator, in lowest terms.
pub(crate) type Part<'a, Z> = (&'a Z, &'a Z);

/// The operation of a batch, without its operands.
type Operation = Batch<'static, ()>;

const QUOTIENT: Operation = Batch::Quotient { numerator: &[], denominator: &[] };

/// A number made of a real part, and perhaps an imaginary one.
pub(crate) trait Exact: Ring<Context = ()> {
    type Whole: Limbed;
    /// 1 or 2.
    const PARTS: usize = 1;
    /// If not, every denominator is 1.
    const IS_FIELD: bool = true;

    fn part(&self, index: usize) -> Part<'_, Self::Whole>;

    /// Asks for each part in turn, in lowest terms. A type that is not a field ignores the denominator.
    fn from_parts(part: impl FnMut(usize) -> (Self::Whole, Self::Whole)) -> Self;
}

/// The tuning that all exact types share.
pub(crate) const fn kernels<C: Exact>() -> Kernels<C> {
    Kernels {
        batch: batch::batch,
        has_every_batch: true,
        online_product: Some(online::online_product),
        next_zero_divisor: |_, _| usize::MAX,
        fractions: if C::PARTS == 1 { Some(fractions()) } else { None },
        ..Kernels::GENERIC
    }
}

const fn fractions<C: Exact>() -> Fractions<C> {
    Fractions {
        is_field: C::IS_FIELD,
        split: |value, visit| {
            let (numerator, denominator) = value.part(0);
            numerator.with_limbs(|first, above| {
                denominator
                    .with_limbs(|second, below| visit(first != second && !above.is_empty(), above, below));
            });
        },
        join: |negative, above, below| {
            C::from_parts(|_| (Limbed::from_limbs(negative, above), Limbed::from_limbs(false, below)))
        },
    }
}

/// [`Kernels::operators`] for the types of `num-rational`.
pub(crate) const fn operators<C: Exact>() -> [fn(C, &C) -> C; 3] {
    [
        |left, right| fraction::plain_sum(&left, right, false),
        |left, right| fraction::plain_sum(&left, right, true),
        |left, right| fraction::times(&left, right),
    ]
}
