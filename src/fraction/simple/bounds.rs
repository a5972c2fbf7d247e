//! Fractions that are not reduced, and closed intervals between them.

use std::cmp::Ordering;

use crate::error::{Error, Result};
use crate::tower::sealed::Parts;
use crate::tower::{BigInteger, ExactReal};

/// The bits that rounding keeps beyond the working precision.
const GUARD_BITS: u64 = 16;

/// Arithmetic on parts whose denominator is positive.
impl<Z: BigInteger> Parts<Z> {
    pub(super) fn integer(numerator: Z) -> Self {
        Self { numerator, denominator: 1.into() }
    }

    pub(super) fn of(value: impl ExactReal) -> Result<Self> {
        let Parts { numerator, denominator } = value.exact_parts()?;
        Ok(Self {
            numerator: Z::from_integer_in(&numerator, &()),
            denominator: Z::from_integer_in(&denominator, &()),
        })
    }

    /// Moves the sign to the numerator.
    pub(super) fn signed(numerator: Z, denominator: Z) -> Self {
        if denominator.is_less_than_zero() {
            Self { numerator: -numerator, denominator: -denominator }
        } else {
            Self { numerator, denominator }
        }
    }

    pub(super) fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub(super) fn is_negative(&self) -> bool {
        self.numerator.is_less_than_zero()
    }

    /// The numerator of `self − other` over the product of the denominators.
    pub(super) fn cross_difference(&self, other: &Self) -> Z {
        self.numerator.times(&other.denominator) - other.numerator.times(&self.denominator)
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        Self {
            numerator: self.cross_difference(other),
            denominator: self.denominator.times(&other.denominator),
        }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        self.minus(&other.clone().negated())
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        self.cross_difference(other).cmp(&0.into())
    }

    /// The floor, and the reciprocal of what is left, whose denominator is zero if nothing is.
    pub(super) fn split(&self) -> (Z, Self) {
        let (floor, remainder) = self.numerator.floor_division(&self.denominator);
        (floor, Self { numerator: self.denominator.clone(), denominator: remainder })
    }

    pub(super) fn is_infinite(&self) -> bool {
        self.denominator.is_known_zero()
    }

    pub(super) fn size(&self) -> u64 {
        self.numerator.width().max(self.denominator.width())
    }

    pub(super) fn reduced(self) -> Self {
        let common: Z = self.numerator.common_divisor(&self.denominator);
        if common.width() == 1 {
            return self;
        }
        Self {
            numerator: self.numerator.floor_division(&common).0,
            denominator: self.denominator.floor_division(&common).0,
        }
    }

    pub(super) fn into_ratio(self) -> Z::Ratio {
        Z::ratio_of_coprime(self.reduced())
    }

    /// The low bits that both parts can lose and still hold `bits` significant ones.
    fn spare_bits(&self, bits: u64) -> u64 {
        self.numerator.width().min(self.denominator.width()).saturating_sub(bits + GUARD_BITS)
    }

    /// A fraction just above or below, whose parts have `bits` significant bits. It costs no division.
    fn shortened(&self, bits: u64, upward: bool) -> Self {
        let spare: u64 = self.spare_bits(bits);
        // The zeros that end the longer part cost a product next to nothing.
        let cut = |part: &Z, up: bool| {
            let dropped: u64 = part.width().saturating_sub(bits + GUARD_BITS);
            let kept: Z =
                if up { -(-part.clone()).shifted_down(dropped) } else { part.shifted_down(dropped) };
            kept.shifted_up(dropped - spare)
        };
        Self {
            numerator: cut(&self.numerator, upward),
            denominator: cut(&self.denominator, upward == self.is_negative()),
        }
    }
}

/// A closed interval that holds a real number.
#[derive(Clone, Debug)]
pub(super) enum Bounds<Z> {
    Point(Parts<Z>),
    /// The first end is less than the second.
    Between([Parts<Z>; 2]),
}

impl<Z: BigInteger> Bounds<Z> {
    /// The interval between two ends that must be in order.
    pub(super) fn checked(lower: Parts<Z>, upper: Parts<Z>) -> Result<Self> {
        match lower.compare(&upper) {
            Ordering::Less => Ok(Self::Between([lower, upper])),
            Ordering::Equal => Ok(Self::Point(lower)),
            Ordering::Greater => {
                Err(Error::invalid_input("the lower end of the interval is above the upper end"))
            }
        }
    }

    /// The interval from `numerator` to `numerator + width`, over `denominator`.
    pub(super) fn of_width(numerator: Z, width: &Z, denominator: Z) -> Self {
        let upper: Parts<Z> =
            Parts { numerator: numerator.clone() + width, denominator: denominator.clone() };
        Self::Between([Parts { numerator, denominator }, upper])
    }

    /// One end for a point, or else the lower and the upper.
    pub(super) fn ends(&self) -> &[Parts<Z>] {
        match self {
            Self::Point(point) => std::slice::from_ref(point),
            Self::Between(ends) => ends,
        }
    }

    pub(super) fn lower(&self) -> &Parts<Z> {
        &self.ends()[0]
    }

    pub(super) fn upper(&self) -> &Parts<Z> {
        &self.ends()[self.ends().len() - 1]
    }

    pub(super) fn size(&self) -> u64 {
        self.lower().size().max(self.upper().size())
    }

    pub(super) fn contains(&self, value: &Parts<Z>) -> bool {
        self.lower().compare(value).is_le() && value.compare(self.upper()).is_le()
    }

    /// An exponent e with upper − lower < 2ᵉ, at most three more than the least.
    pub(super) fn width_exponent(&self) -> i64 {
        let Self::Between([lower, upper]) = self else {
            return i64::MIN / 2;
        };
        let denominators: u64 = lower.denominator.width() + upper.denominator.width();
        upper.cross_difference(lower).width() as i64 - denominators as i64 + 2
    }

    /// A wider interval whose ends have about `bits` significant bits, if these are much longer.
    pub(super) fn shortened(&self, bits: u64) -> Option<Self> {
        let is_long = |end: &Parts<Z>| {
            let significant = |part: &Z| part.width() - part.low_zeros();
            significant(&end.numerator).max(significant(&end.denominator)) > bits + GUARD_BITS + 64
                || end.spare_bits(bits) > 64
        };
        if !self.ends().iter().any(is_long) {
            return None;
        }
        let (lower, upper) = (self.lower().shortened(bits, false), self.upper().shortened(bits, true));
        Some(if lower == upper { Self::Point(lower) } else { Self::Between([lower, upper]) })
    }

    pub(super) fn into_ratios(self) -> (Z::Ratio, Z::Ratio) {
        (self.lower().clone().into_ratio(), self.upper().clone().into_ratio())
    }
}
