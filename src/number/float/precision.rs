//! The context of MPFR numbers.

use std::f64::consts::LOG2_10;

/// The significand width of an MPFR number: the context of `rug::Float`, `rug::Complex` and intervals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Precision(u32);

impl Precision {
    /// The largest binary exponent of an angle. Reducing a larger one modulo π would need as many bits of π,
    /// so the functions that must do so refuse it.
    pub const MAX_ANGLE_BITS: u32 = 1 << 20;

    /// This many bits; zero counts as one, the least that MPFR has.
    ///
    /// A series cannot be read at more than [`MAX_NUMBER_BITS`](crate::tower::MAX_NUMBER_BITS).
    pub fn bits(bits: u32) -> Self {
        Self(bits.clamp(rug::float::prec_min(), rug::float::prec_max()))
    }

    /// The fewest bits that hold this many decimal digits.
    pub fn digits(digits: u32) -> Self {
        Self::bits((f64::from(digits) * LOG2_10).ceil() as u32)
    }

    /// The width in bits.
    pub fn get(self) -> u32 {
        self.0
    }
}
