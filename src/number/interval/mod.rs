//! Real intervals with MPFR ends.

mod arithmetic;
mod elementary;
mod form;
mod kernels;
mod special;

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use rug::Float;
use rug::float::{Round, Special};
use rug::ops::AssignRound;

use super::Precision;
use crate::error::{Error, Result};
use crate::tower::Ring;

/// A closed interval of reals whose ends are rounded outward, so that every result holds the true value.
///
/// As a coefficient it gives series with proven enclosures. Where the answer differs within the interval, as it
/// does for a divisor that contains zero, an operation fails with [`Error::Undecided`]; the `/` operator gives
/// the whole real line instead. The limit of a sum or a fraction is still an [`Estimate`](crate::series::Estimate):
/// its value encloses the terms used, and not the rest.
///
/// ```
/// use huygens::number::{Interval, Precision};
/// use huygens::tower::{Ring, Transcendental};
///
/// let e = Interval::one_in(&Precision::bits(64)).try_exp()?;
/// assert_eq!(format!("{e:.6}"), "[2.71828, 2.71829]");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
pub struct Interval(Arc<form::Form>);

impl Interval {
    /// The interval between two floats, at the greater of their precisions.
    ///
    /// # Errors
    /// [`Error::NotFinite`] for an infinity or NaN, and [`Error::InvalidInput`] if the ends are out of order.
    pub fn new(mut lower: Float, mut upper: Float) -> Result<Self> {
        if !lower.is_finite() || !upper.is_finite() {
            return Err(Error::NotFinite);
        }
        if lower > upper {
            return Err(Error::invalid_input("the lower end of the interval is above the upper end"));
        }
        let bits: u32 = lower.prec().max(upper.prec());
        lower.set_prec(bits);
        upper.set_prec(bits);
        Ok(Self::from_ends(lower, upper))
    }

    /// The lower end.
    pub fn lower(&self) -> &Float {
        self.ends()[0]
    }

    /// The upper end.
    pub fn upper(&self) -> &Float {
        self.ends()[1]
    }

    /// The float nearest to the middle.
    pub fn midpoint(&self) -> Float {
        (self.lower().clone() >> 1_u32) + (self.upper().clone() >> 1_u32)
    }

    /// The distance between the ends, rounded up.
    pub fn width(&self) -> Float {
        Float::with_val_round(self.bits(), self.upper() - self.lower(), Round::Up).0
    }

    /// Whether `value` lies in the interval. It is any number that rug compares with a `Float`.
    pub fn contains<T: ?Sized>(&self, value: &T) -> bool
    where
        Float: PartialOrd<T>,
    {
        *self.lower() <= *value && *self.upper() >= *value
    }

    /// The narrowest interval of another precision that holds this one.
    #[must_use]
    pub fn to_precision(&self, precision: &Precision) -> Self {
        Self::outward(precision.get(), self.lower(), self.upper())
    }

    /// log₂ of the size of the middle over half the width.
    pub(super) fn accurate_bits(&self) -> f64 {
        match self.is_finite_value() {
            false => f64::NEG_INFINITY,
            true if self.is_point() => f64::INFINITY,
            true => {
                let bits: f64 = self.midpoint().log2_magnitude() - self.width().log2_magnitude() + 1.0;
                if self.contains(&0) { bits.min(0.0) } else { bits }
            }
        }
    }

    fn whole_line(bits: u32) -> Self {
        Self::from_ends(Float::with_val(bits, Special::NegInfinity), Float::with_val(bits, Special::Infinity))
    }

    /// Rounds two pending results outward.
    fn outward<L, U>(bits: u32, lower: L, upper: U) -> Self
    where
        Float: AssignRound<L, Round = Round, Ordering = Ordering>
            + AssignRound<U, Round = Round, Ordering = Ordering>,
    {
        Self::from_ends(
            Float::with_val_round(bits, lower, Round::Down).0,
            Float::with_val_round(bits, upper, Round::Up).0,
        )
    }

    /// The narrowest interval around a value, from the float below it and whether that is exact.
    pub(super) fn above((lower, error): (Float, Ordering)) -> Self {
        if error.is_eq() {
            return Self::from_point(lower);
        }
        let mut upper: Float = lower.clone();
        upper.next_up();
        Self::from_ends(lower, upper)
    }

    pub(super) fn hull(self, other: &Self) -> Self {
        Self::from_ends(self.lower().clone().min(other.lower()), self.upper().clone().max(other.upper()))
    }
}

impl PartialEq for Interval {
    fn eq(&self, other: &Self) -> bool {
        self.ends() == other.ends()
    }
}

impl fmt::Debug for Interval {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Interval").field("lower", self.lower()).field("upper", self.upper()).finish()
    }
}

/// The interval of one float, or the whole line for NaN.
impl From<Float> for Interval {
    fn from(value: Float) -> Self {
        Self::from_point(value)
    }
}

/// Prints `[lower, upper]`, rounded outward. A precision, as in `{:.10}`, sets the significant digits.
impl fmt::Display for Interval {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits: Option<usize> = out.precision().map(|digits: usize| digits.max(1));
        let decimal = |end: &Float, round: Round| match end.is_zero() {
            true => "0".to_owned(),
            false => end.to_string_radix_round(10, digits, round),
        };
        write!(out, "[{}, {}]", decimal(self.lower(), Round::Down), decimal(self.upper(), Round::Up))
    }
}
