//! `Interval` as a field.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigInt;
use num_rational::BigRational;
use rug::float::Round;
use rug::ops::{AddAssignRound, PowAssignRound};
use rug::{Float, Integer};

use super::Interval;
use crate::error::{Error, Result};
use crate::number::Precision;
use crate::tower::{Field, Magnitude, Ring};

impl Interval {
    /// The sign that all its values have or are zero, or `None` if it has values of both signs.
    fn weak_sign(&self) -> Option<Ordering> {
        match (self.lower.cmp0(), self.upper.cmp0()) {
            (Some(Ordering::Less), Some(Ordering::Greater)) => None,
            (Some(Ordering::Less), _) => Some(Ordering::Less),
            _ => Some(Ordering::Greater),
        }
    }

    /// The pairs of ends with the least and the greatest product, unless both intervals have both signs.
    fn extreme_factors<'a>(&'a self, other: &'a Self) -> Option<[(&'a Float, &'a Float); 2]> {
        let (Self { lower: a, upper: b }, Self { lower: c, upper: d }) = (self, other);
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

    fn sum(&self, other: &Self, bits: u32) -> Self {
        Self::outward(bits, &self.lower + &other.lower, &self.upper + &other.upper)
    }

    fn difference(&self, other: &Self, bits: u32) -> Self {
        Self::outward(bits, &self.lower - &other.upper, &self.upper - &other.lower)
    }

    fn product(&self, other: &Self, bits: u32) -> Self {
        match self.extreme_factors(other) {
            Some([least, greatest]) => Self::outward(bits, least.0 * least.1, greatest.0 * greatest.1),
            None => Self::outward(bits, &self.lower * &other.upper, &self.lower * &other.lower)
                .hull(&Self::outward(bits, &self.upper * &other.lower, &self.upper * &other.upper)),
        }
    }

    fn quotient(&self, divisor: &Self, bits: u32) -> Self {
        let (Self { lower: a, upper: b }, Self { lower: c, upper: d }) = (self, divisor);
        if *c > 0 {
            Self::outward(bits, a / if *a < 0 { c } else { d }, b / if *b < 0 { d } else { c })
        } else if *d < 0 {
            Self::outward(bits, b / if *b < 0 { c } else { d }, a / if *a < 0 { d } else { c })
        } else {
            Self::whole_line(bits)
        }
    }
}

/// Implements an operator and its assigning form. The result has the greater of the two precisions.
macro_rules! operators {
    ($($trait:ident $method:ident, $assign_trait:ident $assign_method:ident => $function:ident;)*) => {$(
        impl $trait for &Interval {
            type Output = Interval;

            fn $method(self, other: Self) -> Interval {
                self.$function(other, self.bits().max(other.bits()))
            }
        }

        impl $trait<&Self> for Interval {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                (&self).$method(other)
            }
        }

        impl $trait for Interval {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                (&self).$method(&other)
            }
        }

        impl $assign_trait<&Self> for Interval {
            fn $assign_method(&mut self, other: &Self) {
                *self = (&*self).$method(other);
            }
        }
    )*};
}

operators! {
    Add add, AddAssign add_assign => sum;
    Sub sub, SubAssign sub_assign => difference;
    Mul mul, MulAssign mul_assign => product;
    Div div, DivAssign div_assign => quotient;
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { lower: -self.upper, upper: -self.lower }
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        -self.clone()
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
        self.lower.is_zero() && self.upper.is_zero()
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
        Self::outward(precision.get(), value, value)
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
        exact(value.numer()).quotient(&denominator, precision.get()).into_finite()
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
        self.lower.is_finite() && self.upper.is_finite()
    }

    fn precision_in(precision: &Precision) -> Option<u32> {
        Some(precision.get())
    }

    fn log2_magnitude(&self) -> f64 {
        self.lower.log2_magnitude().max(self.upper.log2_magnitude())
    }

    fn dot_reversed(left: &[Self], right: &[Self], precision: &Precision) -> Self {
        let length: usize = left.len().min(right.len());
        // One guard word keeps the roundings of a long sum from adding up.
        let mut sum: Self = Self::zero_in(&Precision::bits(precision.get().saturating_add(64)));
        for (a, b) in left.iter().zip(right[..length].iter().rev()) {
            if let Some([least, greatest]) = a.extreme_factors(b) {
                sum.lower.add_assign_round(least.0 * least.1, Round::Down);
                sum.upper.add_assign_round(greatest.0 * greatest.1, Round::Up);
            } else {
                sum = sum.without_nan() + a * b;
            }
        }
        sum.to_precision(precision)
    }

    fn heap_bytes(&self) -> usize {
        self.lower.heap_bytes() + self.upper.heap_bytes()
    }
}

impl Field for Interval {}

impl Magnitude for Interval {
    fn magnitude(&self) -> Self {
        match self.weak_sign() {
            Some(Ordering::Less) => -self.clone(),
            Some(_) => self.clone(),
            None => Self { lower: Float::new(self.bits()), upper: self.lower.clone().abs().max(&self.upper) },
        }
    }

    fn real_sign(&self) -> Option<Ordering> {
        self.lower.cmp0().filter(|sign: &Ordering| self.upper.cmp0() == Some(*sign))
    }
}
