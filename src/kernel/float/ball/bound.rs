//! Upper bounds on sizes: a machine float with an exponent of its own, rounded up.

use std::ops::{Add, Mul};

use rug::Float;
use rug::float::Round;

use crate::kernel::float::format::ZERO;

/// Covers the rounding of a few machine operations.
const SLACK: f64 = 1.0 + 8.0 * f64::EPSILON;

/// The number `mantissa` · 2^`exponent`, with a mantissa in [1, 2), or zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bound {
    pub(super) mantissa: f64,
    pub(super) exponent: i64,
}

/// 2^`exponent`, which must be a normal float.
#[inline]
pub(super) fn power(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Bound {
    pub(super) const ZERO: Self = Self { mantissa: 0.0, exponent: ZERO };

    /// A little above `value` · 2^`exponent`. The value is zero, or a positive normal float.
    #[inline]
    pub(super) fn above(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let bits: u64 = (value * SLACK).to_bits();
        Self {
            mantissa: f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52),
            exponent: exponent + (bits >> 52) as i64 - 1023,
        }
    }

    #[inline]
    pub(super) fn power_of_two(exponent: i64) -> Self {
        Self { mantissa: 1.0, exponent }
    }

    /// The size of a finite number, too large by less than 2⁻⁴⁸ of it.
    #[inline]
    pub(super) fn of(value: &Float) -> Self {
        #[cfg(target_pointer_width = "64")]
        let (leading, exponent) = match crate::kernel::float::mpfr_dot::significand(value) {
            Some(([.., top], exponent)) => ((top >> 1) as i64 as f64, exponent - 63),
            _ => (0.0, 0),
        };
        #[cfg(not(target_pointer_width = "64"))]
        let (leading, exponent) = (value.to_f64_exp().0.abs(), value.get_exp().map_or(0, i64::from));
        Self::above(leading, exponent)
    }

    #[inline]
    pub(super) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    #[inline]
    pub(super) fn times(self, factor: f64) -> Self {
        Self::above(self.mantissa * factor, self.exponent)
    }

    /// This bound times 2^`shift`.
    #[inline]
    pub(super) fn shifted(self, shift: i64) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + shift, ..self } }
    }

    /// This bound over a nonzero one, rounded up, and at most 2⁶⁴.
    #[inline]
    pub(super) fn share_of(self, whole: Self) -> f64 {
        self.mantissa / whole.mantissa * power((self.exponent - whole.exponent).clamp(-900, 63)) * SLACK
    }

    pub(super) fn log2(self) -> f64 {
        self.mantissa.log2() + self.exponent as f64
    }

    /// The same number, or the next above it that MPFR has.
    pub(super) fn to_float(self) -> Float {
        let exponent: i32 = self.exponent.clamp((-i32::MAX).into(), i32::MAX.into()) as i32;
        Float::with_val_round(53, &Float::with_val(53, self.mantissa) << exponent, Round::Up).0
    }
}

impl Add for Bound {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (high, low) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        Self::above(
            high.mantissa + low.mantissa * power((low.exponent - high.exponent).max(-60)),
            high.exponent,
        )
    }
}

impl Mul for Bound {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::above(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}
