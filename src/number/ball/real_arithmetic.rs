//! The four operations on real balls, and their roots of low degree.

use std::ops::Neg;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::real::Real;
use super::size::Size;
use crate::kernel::euclid::power;
use crate::number::operators;
use crate::tower::sealed::Arithmetic;

impl Real {
    fn sum(&self, other: &Self) -> Self {
        let (bits, radius) = (self.bits.max(other.bits), self.radius + other.radius);
        if self.mantissa.is_zero() || other.mantissa.is_zero() {
            let kept: &Self = if self.mantissa.is_zero() { other } else { self };
            return Self::new(kept.mantissa.clone(), kept.exponent, radius, bits);
        }
        // Only a term that is too small to cancel the other loses bits here.
        let last_place: i64 = self.top().max(other.top()) - i64::from(bits) - 4;
        let exponent: i64 = self.exponent.min(other.exponent).max(last_place);
        let ((left, left_loss), (right, right_loss)) = (self.in_units(exponent), other.in_units(exponent));
        Self::new(left + right, exponent, radius + left_loss + right_loss, bits)
    }

    fn difference(&self, other: &Self) -> Self {
        self.sum(&-other)
    }

    fn product(&self, other: &Self) -> Self {
        let bits: u32 = self.bits.max(other.bits);
        if self.is_zero() || other.is_zero() {
            return Self::around_zero(Size::ZERO, bits);
        }
        let radius: Size = self.centre_size() * other.radius + other.upper() * self.radius;
        Self::new(self.mantissa.times(&other.mantissa), self.exponent + other.exponent, radius, bits)
    }

    /// Unbounded if the divisor holds zero.
    fn quotient(&self, divisor: &Self) -> Self {
        let (bits, least) = (self.bits.max(divisor.bits), divisor.lower());
        if least.is_zero() {
            return Self::unbounded(bits);
        }
        if self.mantissa.is_zero() {
            return Self::around_zero(self.radius.over(least), bits);
        }
        let shift: u64 = u64::from(bits) + 2 + divisor.mantissa.bits() - self.mantissa.bits();
        let (mantissa, rest) = (&self.mantissa << shift).div_rem(&divisor.mantissa);
        let centre =
            Self::with_remainder(mantissa, &rest, self.exponent - divisor.exponent - shift as i64, bits);
        // (a + α)/(b + β) − a/b = (α − β·a/b)/(b + β).
        let error: Size = (self.radius + divisor.radius * centre.upper()).over(least);
        centre.widened(error)
    }

    /// The quotient by a positive integer.
    pub(super) fn over(&self, divisor: u64) -> Self {
        self / self.lift(divisor)
    }

    pub(super) fn squared(&self) -> Self {
        self * self
    }

    /// This or its negative, whichever has a centre that is not negative.
    pub(super) fn unsigned(&self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self.clone() }
    }

    /// The root of a positive ball or of zero, and otherwise unbounded. It works on `degree` times the precision.
    pub(super) fn root(&self, degree: u32) -> Self {
        if !self.is_positive() {
            return if self.is_zero() { self.clone() } else { Self::unbounded(self.bits) };
        }
        let exponent: i64 = self.top().div_euclid(degree.into()) - i64::from(self.bits) - 2;
        let radicand: BigInt = self.in_units(exponent * i64::from(degree)).0;
        let mantissa: BigInt = radicand.root_rounded_down(degree);
        let rest: BigInt = radicand - power(&mantissa, degree);
        let centre = Self::with_remainder(mantissa, &rest, exponent, self.bits);
        // Over the ball the slope ⁿ√x/(nx) is greatest at the lower end, where ⁿ√x is less than at the centre.
        let error: Size = (centre.upper() * self.radius).over(self.lower()).over(Size::new(degree.into(), 0));
        centre.widened(error)
    }

    /// A mantissa that is off by less than one, and not at all if `rest` is zero.
    fn with_remainder(mantissa: BigInt, rest: &BigInt, exponent: i64, bits: u32) -> Self {
        let radius: Size = if rest.is_zero() { Size::ZERO } else { Size::power_of_two(exponent) };
        Self::new(mantissa, exponent, radius, bits)
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        Real { mantissa: -&self.mantissa, ..*self }
    }
}

operators!(field [] Real);
