//! Bounds on absolute values: a machine float with an exponent of its own.

use std::ops::{Add, Mul};

/// The greatest binary exponent, up or down. An `f64` holds it exactly, and an `i64` the sum of many.
pub(super) const MAX_EXPONENT: i64 = 1 << 53;

/// The number `mantissa` · 2^`exponent` with a mantissa in [1, 2), or zero, or infinity.
///
/// Everything but [`minus`](Self::minus) rounds up, also past the range of exponents.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Size {
    exponent: i64,
    mantissa: f64,
}

impl Size {
    pub(super) const ZERO: Self = Self { exponent: -4 * MAX_EXPONENT, mantissa: 0.0 };
    pub(super) const INFINITE: Self = Self { exponent: 4 * MAX_EXPONENT, mantissa: f64::INFINITY };

    /// `value` · 2^`exponent`, for a value that is neither negative nor subnormal.
    pub(super) fn new(value: f64, exponent: i64) -> Self {
        let bits: u64 = value.to_bits();
        match exponent + (bits >> 52) as i64 - 1023 {
            _ if value == 0.0 => Self::ZERO,
            exponent if exponent > MAX_EXPONENT || value.is_infinite() => Self::INFINITE,
            exponent if exponent < -MAX_EXPONENT => Self { exponent: -MAX_EXPONENT, mantissa: 1.0 },
            exponent => Self { exponent, mantissa: f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52) },
        }
    }

    pub(super) fn power_of_two(exponent: i64) -> Self {
        Self::new(1.0, exponent)
    }

    pub(super) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    pub(super) fn is_infinite(self) -> bool {
        self.mantissa.is_infinite()
    }

    /// The least n for which this is below 2ⁿ. Zero and infinity give one far out of range.
    pub(super) fn width(self) -> i64 {
        self.exponent + 1
    }

    /// The integer m and the exponent e of a finite size m · 2ᵉ.
    pub(super) fn binary_form(self) -> (u64, i64) {
        ((self.mantissa * (1_u64 << 52) as f64) as u64, self.exponent - 52)
    }

    /// This times 2^`shift`.
    pub(super) fn shifted(self, shift: i64) -> Self {
        Self::new(self.mantissa, self.exponent + shift)
    }

    pub(super) fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    /// The quotient by a finite size; infinite if that is zero.
    pub(super) fn over(self, divisor: Self) -> Self {
        match (self.is_zero(), divisor.is_zero()) {
            (_, true) => Self::INFINITE,
            (true, _) => Self::ZERO,
            _ => Self::new((self.mantissa / divisor.mantissa).next_up(), self.exponent - divisor.exponent),
        }
    }

    /// The excess of a finite size over `other`, rounded down; zero if there is none.
    pub(super) fn minus(self, other: Self) -> Self {
        if other.is_zero() {
            return self;
        }
        // A positive difference keeps at least 2⁻⁵⁴ of the larger size, so it stays within the range.
        if self <= other || self.exponent < 64 - MAX_EXPONENT {
            return Self::ZERO;
        }
        Self::new((self.mantissa - other.mantissa_beside(self)).next_down(), self.exponent)
    }

    /// √(self² + other²).
    pub(super) fn hypot(self, other: Self) -> Self {
        self.combined(other, |high, low| ((high * high).next_up() + (low * low).next_up()).next_up().sqrt())
    }

    /// An upper bound of the binary logarithm.
    pub(super) fn log2(self) -> f64 {
        // The margin is far above the error of any machine's logarithm.
        if self.is_zero() {
            f64::NEG_INFINITY
        } else {
            (self.mantissa.log2() + 1e-12 + self.exponent as f64).next_up()
        }
    }

    /// At least the mantissa that this would have with the exponent of a size that is no smaller.
    fn mantissa_beside(self, larger: Self) -> f64 {
        self.mantissa * f64::from_bits((((self.exponent - larger.exponent).max(-60) + 1023) as u64) << 52)
    }

    /// Applies a rising homogeneous function of two sizes, which leaves one alone if the other is zero.
    fn combined(self, other: Self, combine: impl FnOnce(f64, f64) -> f64) -> Self {
        let (high, low) = if self < other { (other, self) } else { (self, other) };
        if low.is_zero() {
            return high;
        }
        Self::new(combine(high.mantissa, low.mantissa_beside(high)).next_up(), high.exponent)
    }
}

impl Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combined(other, |high, low| high + low)
    }
}

impl Mul for Size {
    type Output = Self;

    /// Infinity bounds a finite number, so zero times it is zero.
    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        Self::new((self.mantissa * other.mantissa).next_up(), self.exponent + other.exponent)
    }
}
