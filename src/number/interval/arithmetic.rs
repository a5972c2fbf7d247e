//! `Interval` as a field.

use std::cmp::Ordering;
use std::ops::Neg;

use num_bigint::BigInt;
use num_rational::BigRational;
use rug::float::Round;
use rug::ops::PowAssignRound;
use rug::{Float, Integer};

use super::form::Form;
use super::{Interval, kernels};
use crate::error::{Error, Result};
use crate::kernel::float::ball::Ball;
use crate::number::float::named::named;
use crate::number::{Precision, folds, operators, powers};
use crate::tower::kernels::{Enclosure, Kernels, Refinement};
use crate::tower::{Field, Magnitude, Ring, Special};

impl Interval {
    /// The sign that all its values have or are zero, or `None` if it has values of both signs.
    fn weak_sign(&self) -> Option<Ordering> {
        match (self.lower().cmp0(), self.upper().cmp0()) {
            (Some(Ordering::Less), Some(Ordering::Greater)) => None,
            (Some(Ordering::Less), _) => Some(Ordering::Less),
            _ => Some(Ordering::Greater),
        }
    }

    /// The pairs of ends with the least and the greatest product, unless both intervals have both signs.
    pub(super) fn extreme_factors<'a>(&'a self, other: &'a Self) -> Option<[(&'a Float, &'a Float); 2]> {
        let ([a, b], [c, d]) = (self.ends(), other.ends());
        Some(match (self.weak_sign(), other.weak_sign()) {
            (None, None) => return None,
            (None, Some(_)) => return other.extreme_factors(self),
            (Some(Ordering::Less), Some(Ordering::Less)) => [(b, d), (a, c)],
            (Some(Ordering::Less), Some(_)) => [(a, d), (b, c)],
            (Some(Ordering::Less), None) => [(a, d), (a, c)],
            (Some(_), Some(Ordering::Less)) => [(b, c), (a, d)],
            (Some(_), Some(_)) => [(a, c), (b, d)],
            (Some(_), None) => [(b, c), (b, d)],
        })
    }

    fn sum(&self, other: &Self) -> Self {
        self.combined(other, Ball::sum, Self::sum_of_ends)
    }

    fn difference(&self, other: &Self) -> Self {
        self.combined(other, Ball::difference, Self::difference_of_ends)
    }

    fn product(&self, other: &Self) -> Self {
        self.combined(other, Ball::product, Self::product_of_ends)
    }

    fn quotient(&self, other: &Self) -> Self {
        self.combined(other, Ball::quotient, Self::quotient_of_ends)
    }

    /// The whole line in place of an error, as `/` gives.
    pub(crate) fn or_invalid(&self, result: Result<Self>) -> Self {
        result.unwrap_or_else(|_| Self::whole_line(self.bits()))
    }

    fn sum_of_ends(&self, other: &Self, bits: u32) -> Self {
        Self::outward(bits, self.lower() + other.lower(), self.upper() + other.upper())
    }

    fn difference_of_ends(&self, other: &Self, bits: u32) -> Self {
        Self::outward(bits, self.lower() - other.upper(), self.upper() - other.lower())
    }

    fn product_of_ends(&self, other: &Self, bits: u32) -> Self {
        match self.extreme_factors(other) {
            Some([least, greatest]) => Self::outward(bits, least.0 * least.1, greatest.0 * greatest.1),
            None => Self::outward(bits, self.lower() * other.upper(), self.lower() * other.lower())
                .hull(&Self::outward(bits, self.upper() * other.lower(), self.upper() * other.upper())),
        }
    }

    fn quotient_of_ends(&self, divisor: &Self, bits: u32) -> Self {
        let ([a, b], [c, d]) = (self.ends(), divisor.ends());
        if *c > 0 {
            Self::outward(bits, a / if *a < 0 { c } else { d }, b / if *b < 0 { d } else { c })
        } else if *d < 0 {
            Self::outward(bits, b / if *b < 0 { c } else { d }, a / if *a < 0 { d } else { c })
        } else {
            Self::whole_line(bits)
        }
    }
}

// A result has the greater of the two precisions.
operators!(field [] Interval);
folds!([] Interval);
powers!([] Interval);

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        match self.native_ball() {
            Some(ball) => Interval::from_ball(ball.negated()),
            None => Interval::from_ends(-self.upper().clone(), -self.lower().clone()),
        }
    }
}

impl Ring for Interval {
    type Context = Precision;

    fn context(&self) -> Precision {
        Precision::bits(self.bits())
    }

    fn zero_in(precision: &Precision) -> Self {
        Self::from_i64_in(0, precision)
    }

    fn one_in(precision: &Precision) -> Self {
        Self::from_i64_in(1, precision)
    }

    fn is_known_zero(&self) -> bool {
        self.native_ball().is_some_and(|ball: &Ball| ball.is_point() && ball.midpoint().is_zero())
    }

    fn try_is_zero(&self) -> Result<bool> {
        let sign: Option<Ordering> = self.real_sign();
        sign.map(Ordering::is_eq).ok_or_else(|| Error::undecided("an interval cannot be told from zero"))
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        Error::require_same(&self.context(), &divisor.context())?;
        match divisor.real_sign() {
            _ if !divisor.is_finite_value() => Err(Error::NotFinite),
            None => Err(Error::undecided("a divisor cannot be told from zero at this precision")),
            Some(Ordering::Equal) => Err(Error::division_by_zero()),
            Some(_) => (self / divisor).into_finite(),
        }
    }

    fn from_i64_in(value: i64, precision: &Precision) -> Self {
        Self::above(Float::with_val_round(precision.get(), value, Round::Down))
    }

    fn from_integer_in(value: &BigInt, precision: &Precision) -> Self {
        Self::above(Float::with_val_round(precision.get(), Integer::from_integer_in(value, &()), Round::Down))
    }

    fn try_from_ratio_in(value: &BigRational, precision: &Precision) -> Result<Self> {
        let exact = |part: &BigInt| {
            Self::from_integer_in(part, &Precision::bits(part.bits().try_into().unwrap_or(u32::MAX)))
        };
        let denominator: Self = exact(value.denom());
        if denominator.is_known_zero() {
            return Err(Error::division_by_zero());
        }
        exact(value.numer()).quotient_of_ends(&denominator, precision.get()).into_finite()
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        if exponent < 0 {
            // Refuses a base that may be zero.
            Self::one_in(&self.context()).try_div(self)?;
        }
        let base: Self = if exponent % 2 == 0 { self.magnitude() } else { self.clone() };
        base.monotonic(|end: &mut Float, round: Round| end.pow_assign_round(exponent, round))
    }

    fn is_finite_value(&self) -> bool {
        self.native_ball().is_some() || self.ends().iter().all(|end: &&Float| end.is_finite())
    }

    fn precision_in(precision: &Precision) -> Option<u32> {
        Some(precision.get())
    }

    fn log2_magnitude(&self) -> f64 {
        match self.inexact_ball() {
            Some(ball) => ball.log2_reach(),
            None => self.lower().log2_magnitude().max(self.upper().log2_magnitude()),
        }
    }

    fn dot_reversed(left: &[Self], right: &[Self], precision: &Precision) -> Self {
        kernels::dot(left, right, precision)
    }

    #[cfg(target_pointer_width = "64")]
    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: std::ops::Range<usize>,
        precision: &Precision,
    ) -> Vec<Self> {
        kernels::product(left, right, indices, precision)
    }

    fn heap_bytes(&self) -> usize {
        // A midpoint and two ends may all come to be stored.
        size_of::<Form>() + 24 * (self.bits().div_ceil(64) as usize + 1)
    }

    const KERNELS: Kernels<Self> = Kernels {
        #[cfg(target_pointer_width = "64")]
        batch: kernels::batch,
        relaxed_block: 32,
        times_index: |value, index, precision| match value.narrow_ball() {
            Some(ball) => Self::from_ball(ball.times_index(index)),
            None => value * Self::from_i64_in(index as i64, precision),
        },
        over_index: |value, index, precision| match value.narrow_ball() {
            Some(ball) => Ok(Self::from_ball(ball.over_index(index))),
            None => value.try_div(&Self::from_i64_in(index as i64, precision)),
        },
        enclosure: Some(Enclosure {
            centre: Self::centre,
            is_point: Self::is_point,
            turns: false,
            around_zero: Self::as_error_bound,
        }),
        refinement: Some(Refinement {
            at_bits: Precision::bits,
            rounded: Self::to_precision,
            accurate_bits: Self::accurate_bits,
        }),
        named: |name, precision| Some(Ok(Self::above(named(name, precision, Round::Down)?))),
        ..Kernels::GENERIC
    };
}

impl Field for Interval {}

impl Magnitude for Interval {
    fn magnitude(&self) -> Self {
        match self.weak_sign() {
            Some(Ordering::Less) => -self.clone(),
            Some(_) => self.clone(),
            None => Self::from_ends(Float::new(self.bits()), self.lower().clone().abs().max(self.upper())),
        }
    }

    fn real_sign(&self) -> Option<Ordering> {
        match self.native_ball() {
            Some(ball) if ball.is_narrow() => ball.midpoint().cmp0(),
            _ => self.lower().cmp0().filter(|sign: &Ordering| self.upper().cmp0() == Some(*sign)),
        }
    }
}
