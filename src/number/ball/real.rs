//! A real ball: a binary fraction and a bound on its distance from the value.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::size::{MAX_EXPONENT, Size};

/// The reals within `radius` of the centre `mantissa` · 2^`exponent`, whose mantissa has at most `bits` bits.
#[derive(Clone, Debug)]
pub(super) struct Real {
    pub(super) mantissa: BigInt,
    pub(super) exponent: i64,
    pub(super) radius: Size,
    pub(super) bits: u32,
}

impl Real {
    /// A ball that holds the one given. A centre out of range moves into the radius.
    pub(super) fn new(mantissa: BigInt, exponent: i64, radius: Size, bits: u32) -> Self {
        let Some(zeros) = mantissa.trailing_zeros() else { return Self::around_zero(radius, bits) };
        let top: i64 = exponent + mantissa.bits() as i64;
        if top.abs() > MAX_EXPONENT - 2 {
            return Self::around_zero(radius + Size::power_of_two(top), bits);
        }
        // Without its low zeros, a simple number is cheap at any precision.
        let dropped: u64 = mantissa.bits().saturating_sub(bits.into()).max(zeros);
        let exponent: i64 = exponent + dropped as i64;
        let radius: Size = if dropped > zeros { radius + Size::power_of_two(exponent) } else { radius };
        let mantissa: BigInt = mantissa >> dropped;
        if mantissa.bits() > u64::from(bits) {
            // A negative mantissa was rounded down to a power of two.
            return Self::new(mantissa, exponent, radius, bits);
        }
        Self { mantissa, exponent, radius, bits }
    }

    pub(super) fn around_zero(radius: Size, bits: u32) -> Self {
        Self { mantissa: BigInt::ZERO, exponent: 0, radius, bits }
    }

    /// The whole line, which also stands for a value that may not exist.
    pub(super) fn unbounded(bits: u32) -> Self {
        Self::around_zero(Size::INFINITE, bits)
    }

    pub(super) fn whole(value: impl Into<BigInt>, bits: u32) -> Self {
        Self::new(value.into(), 0, Size::ZERO, bits)
    }

    /// An integer at the precision of this ball.
    pub(super) fn lift(&self, value: impl Into<BigInt>) -> Self {
        Self::whole(value, self.bits)
    }

    pub(super) fn with_bits(&self, bits: u32) -> Self {
        Self::new(self.mantissa.clone(), self.exponent, self.radius, bits)
    }

    /// This times 2^`shift`.
    pub(super) fn shifted(self, shift: i64) -> Self {
        Self::new(self.mantissa, self.exponent + shift, self.radius.shifted(shift), self.bits)
    }

    pub(super) fn widened(self, error: Size) -> Self {
        Self { radius: self.radius + error, ..self }
    }

    pub(super) fn centre(&self) -> Self {
        Self { radius: Size::ZERO, ..self.clone() }
    }

    /// Whether this is exactly zero.
    pub(super) fn is_zero(&self) -> bool {
        self.mantissa.is_zero() && self.radius.is_zero()
    }

    pub(super) fn sign(&self) -> Option<Ordering> {
        match self.lower().is_zero() {
            true => self.is_zero().then_some(Ordering::Equal),
            false => Some(if self.mantissa.is_negative() { Ordering::Less } else { Ordering::Greater }),
        }
    }

    pub(super) fn is_positive(&self) -> bool {
        self.sign() == Some(Ordering::Greater)
    }

    /// An upper bound of the absolute value of the centre.
    pub(super) fn centre_size(&self) -> Size {
        let (leading, exponent, is_cut) = self.leading(53);
        Size::new((leading + u64::from(is_cut)) as f64, exponent)
    }

    /// An upper bound of the absolute value.
    pub(super) fn upper(&self) -> Size {
        self.centre_size() + self.radius
    }

    /// A lower bound of the absolute value.
    pub(super) fn lower(&self) -> Size {
        let (leading, exponent, _) = self.leading(53);
        Size::new(leading as f64, exponent).minus(self.radius)
    }

    /// The centre, rounded.
    pub(super) fn to_f64(&self) -> f64 {
        // A last bit for all that was cut off keeps a tie apart from a near tie.
        let (leading, exponent, is_cut) = self.leading(64);
        let size: f64 =
            libm::scalbn((leading | u64::from(is_cut)) as f64, exponent.clamp(-4096, 4096) as i32);
        if self.mantissa.is_negative() { -size } else { size }
    }

    /// Whether this is exactly an integer.
    pub(super) fn is_integer(&self) -> bool {
        self.radius.is_zero()
            && self.mantissa.trailing_zeros().is_none_or(|zeros| self.exponent + zeros as i64 >= 0)
    }

    /// The integer that this is exactly, if it is below 2⁶².
    pub(super) fn to_i64(&self) -> Option<i64> {
        (self.is_integer() && self.top() <= 62).then(|| self.centre_floor().to_i64())?
    }

    /// The least n for which a centre other than zero is below 2ⁿ in size.
    pub(super) fn top(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64
    }

    /// The floor of the centre, whose size the caller has bounded.
    pub(super) fn centre_floor(&self) -> BigInt {
        self.in_units(0).0
    }

    /// An integer next to the centre, whose size the caller has bounded.
    pub(super) fn nearest_integer(&self) -> BigInt {
        (self.in_units(-1).0 + 1) >> 1
    }

    /// The centre in units of 2^`exponent`, rounded down, and a bound on what that loses.
    pub(super) fn in_units(&self, exponent: i64) -> (BigInt, Size) {
        let shift: u64 = self.exponent.abs_diff(exponent);
        if self.exponent >= exponent {
            return (&self.mantissa << shift, Size::ZERO);
        }
        let is_cut: bool = self.mantissa.trailing_zeros().is_some_and(|zeros| zeros < shift);
        (&self.mantissa >> shift, if is_cut { Size::power_of_two(exponent) } else { Size::ZERO })
    }

    /// Up to `count` leading bits of the centre's absolute value, their exponent, and whether more follow.
    fn leading(&self, count: u64) -> (u64, i64, bool) {
        let words = self.mantissa.iter_u64_digits();
        let skipped: u64 = 64 * words.len().saturating_sub(2) as u64;
        let top: u128 = words.rev().take(2).fold(0, |high, word| high << 64 | u128::from(word));
        let dropped: u64 = self.mantissa.bits().saturating_sub(count);
        let is_cut: bool = self.mantissa.trailing_zeros().is_some_and(|zeros| zeros < dropped);
        ((top >> (dropped - skipped)) as u64, self.exponent + dropped as i64, is_cut)
    }
}
