//! Euler's constant and ζ at the integers, from MPFR.

use std::cmp::Ordering;

use rug::Float;
use rug::float::{Constant, Round};

use super::Precision;
use crate::tower::kernels::Named;

/// The rounded value, and on which side of the true one it lies.
pub(in crate::number) fn named(
    name: Named<'_>,
    precision: &Precision,
    round: Round,
) -> Option<(Float, Ordering)> {
    match name {
        Named::Euler => Some(Float::with_val_round(precision.get(), Constant::Euler, round)),
        // From there on every value rounds alike.
        Named::Zeta(n @ 2..) => Some(Float::with_val_round(
            precision.get(),
            Float::zeta_u(n.try_into().unwrap_or(u32::MAX)),
            round,
        )),
        _ => None,
    }
}
