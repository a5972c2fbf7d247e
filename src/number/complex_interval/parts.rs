//! The real functions that rectangles need and `Interval` lacks.

use std::cmp::Ordering;

use rug::Float;
use rug::float::{Round, exp_max};

use crate::error::Result;
use crate::number::Interval;
use crate::tower::Ring;

pub(super) fn ends(x: &Interval) -> [Interval; 2] {
    [x.lower(), x.upper()].map(|end: &Float| end.clone().into())
}

pub(super) fn hull(x: &Interval, y: &Interval) -> Result<Interval> {
    x.clone().hull(y).into_finite()
}

pub(super) fn overlap(x: &Interval, y: &Interval) -> Option<Interval> {
    let lower: &Float = if x.lower() > y.lower() { x.lower() } else { y.lower() };
    let upper: &Float = if x.upper() < y.upper() { x.upper() } else { y.upper() };
    Interval::new(lower.clone(), upper.clone()).ok()
}

pub(super) fn plus(x: &Interval, integer: i64) -> Interval {
    Interval::from_i64_in(integer, &x.context()) + x
}

/// x², which unlike x·x is never negative.
pub(super) fn square(x: &Interval) -> Interval {
    x.try_powi(2).unwrap_or_else(|_| x * x)
}

/// x · 2^`shift`.
pub(super) fn scaled(x: &Interval, shift: i32) -> Interval {
    Interval::from(Float::with_val(x.context().get(), 1) << shift) * x
}

/// About log₂ of the larger of two sizes, such that MPFR holds 2 to this power and its reciprocal.
pub(super) fn common_exponent(x: &Interval, y: &Interval) -> i32 {
    let greatest: i32 = exp_max() - 2;
    (x.log2_magnitude().max(y.log2_magnitude()) as i32).clamp(-greatest, greatest)
}

/// √(x² + y²) for intervals without negative values.
pub(super) fn hypot(x: &Interval, y: &Interval) -> Result<Interval> {
    let at = |x: &Float, y: &Float, round: Round| Float::with_val_round(x.prec(), x.hypot_ref(y), round).0;
    Interval::new(at(x.lower(), y.lower(), Round::Down), at(x.upper(), y.upper(), Round::Up))
}

/// log(1 + x) for an interval without negative values.
pub(super) fn log_of_successor(x: &Interval) -> Result<Interval> {
    let at = |x: &Float, round: Round| Float::with_val_round(x.prec(), x.ln_1p_ref(), round).0;
    Interval::new(at(x.lower(), Round::Down), at(x.upper(), Round::Up))
}

/// The arguments of the points x + iy, which must not lie on both sides of the negative axis.
///
/// The argument is monotonic along any line, so it is extreme at corners. The origin has none, and alone gives zero.
pub(super) fn angle(x: &Interval, y: &Interval) -> Result<Interval> {
    let unsigned = |end: &Float| if end.is_zero() { end.clone().abs() } else { end.clone() };
    let distinct_ends = |side: &Interval| -> Vec<Float> {
        [side.lower(), side.upper()].into_iter().skip(side.is_point().into()).map(unsigned).collect()
    };
    let mut angles: Option<Interval> = None;
    for across in distinct_ends(x) {
        for mut lower in distinct_ends(y).into_iter().filter(|up: &Float| !up.is_zero() || !across.is_zero())
        {
            let error: Ordering = lower.atan2_round(&across, Round::Down);
            let corner: Interval = Interval::above((lower, error));
            angles = Some(hull(angles.as_ref().unwrap_or(&corner), &corner)?);
        }
    }
    Ok(angles.unwrap_or_else(|| Interval::zero_in(&x.context())))
}
