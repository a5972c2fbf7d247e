//! Whole and principal powers.

use std::cmp::Ordering;

use super::complex::Ball;
use crate::error::{Error, Result};
use crate::tower::Ring;

/// The most bits before the point in a logarithm.
const LOGARITHM_BITS: u32 = 53;

/// Beyond this size, an exponent gains nothing from further guard bits.
const MAX_EXPONENT_BITS: i64 = 1 << 16;

impl Ball {
    /// A whole power, with 0⁰ = 1.
    pub(crate) fn powi(&self, exponent: i64) -> Result<Self> {
        let count: u64 = exponent.unsigned_abs();
        // Each squaring doubles the relative error, and turning the rectangle costs less than that again.
        self.guarded(2 * (u64::BITS - count.leading_zeros()), |base| {
            if exponent < 0 { base.lift(1).checked_quotient(base)?.power(count) } else { base.power(count) }
                .into_finite()
        })
    }

    pub(super) fn power(&self, exponent: u64) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return self.lift(1) };
        (0..top).rev().fold(self.clone(), |power, bit| match exponent >> bit & 1 {
            0 => power.squared(),
            _ => power.squared() * self,
        })
    }

    pub(super) fn principal_power(&self, exponent: &Self) -> Result<Self> {
        let is_real: bool = exponent.im.is_zero();
        // Whole and half powers stay exact where they can be.
        if is_real && let Some(halves) = exponent.re.clone().shifted(1).to_i64() {
            return match halves % 2 {
                0 => self.powi(halves / 2),
                _ => self.guarded(u64::BITS, |z| z.root(2)?.powi(halves)),
            };
        }
        if self.is_known_zero() {
            return match exponent.re.sign() {
                Some(Ordering::Greater) => Ok(self.clone()),
                Some(_) if exponent.excludes_zero() => {
                    Err(Error::undefined("zero to a power whose real part is not positive"))
                }
                _ => Err(Error::undecided("the exponent of zero is not certainly positive")),
            };
        }
        // The absolute error of the exponent times the logarithm is the relative error of the power.
        let extra: u32 = exponent.upper().width().clamp(0, MAX_EXPONENT_BITS) as u32 + LOGARITHM_BITS;
        let power: Self = self.guarded(extra, |z| (z.log()? * exponent).exp())?;
        Ok(if is_real && exponent.re.is_integer() { power.real_with(self) } else { power })
    }
}
