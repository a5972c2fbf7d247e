//! The error function, from its Taylor series near zero and its asymptotic series far out.

use std::f64::consts::{LN_2, LOG2_E};

use num_complex::Complex64;
use num_traits::Signed;

use super::complex::Ball;
use super::gamma::MAX_SPECIAL_BITS;
use super::real::Real;
use super::series::halving_sum;
use super::size::Size;
use crate::error::{Error, Result};

impl Ball {
    pub(crate) fn erf(&self) -> Result<Self> {
        if self.bits() > MAX_SPECIAL_BITS {
            return Err(Error::undecided("erf to so many digits"));
        }
        // The error of z² is the relative error of exp(−z²).
        self.guarded(2 * self.upper().width().clamp(0, 64) as u32, |z| {
            // The series would blow up the radius, so they get the centre. The slope is 2 exp(−z²)/√π.
            let slope: Size = (-z.squared().re).with_bits(u64::BITS).exp().upper() * Size::new(1.13, 0);
            let value: Self = z.map(Real::centre).erf_of_point()?.widened(slope * z.radius()).bounded()?;
            Ok(if z.re.is_zero() { value.imaginary_part().times_i() } else { value.real_with(z) })
        })
    }

    fn erf_of_point(&self) -> Result<Self> {
        let square: Self = self.squared();
        let estimate: Complex64 = square.to_complex64();
        let is_steep: bool = !square.re.is_positive();
        // The least bound on the remainder is about exp(−reach) of the first term, which is exp(−Re z²) at most.
        let reach: f64 = square.log2_upper().exp2() / if is_steep { 2.0 } else { 1.0 };
        let wanted: f64 = f64::from(self.bits()) * LN_2 - estimate.re.max(0.0);
        let half: Self = if reach < wanted {
            // Both the cancellation of the terms and the turning of their rectangles.
            let lost: f64 = (estimate.re.max(0.0) + estimate.im.abs()) * LOG2_E;
            self.with_bits(self.bits() + lost as u32).integral_from_zero()
        } else {
            let is_left: bool = self.re.mantissa.is_negative();
            let right: Self = if is_left { -self } else { self.clone() };
            let whole = Self::from(Real::pi(self.bits()).root(2).shifted(-1));
            let integral: Self = whole - (-square).exp()? * right.scaled_tail(is_steep, wanted * LOG2_E);
            if is_left { -integral } else { integral }
        };
        half.shifted(1).bounded_quotient(&Real::pi(self.bits()).root(2).into())
    }

    /// ∫₀ᶻ exp(−t²) dt = Σ (−z²)ᵏ·z/(k!(2k + 1)), whose terms halve from k = 2|z|² on.
    fn integral_from_zero(&self) -> Self {
        let (ratio, mut power) = (-self.squared(), self.clone());
        halving_sum(self.clone(), (ratio.log2_upper() + 1.0).exp2() as u64 + 1, |k| {
            power = (&power * &ratio).over(k);
            power.over(2 * k + 1)
        })
    }

    /// ∫₀^∞ exp(−2zt − t²) dt ~ Σ (−1)ᵏ(2k)!/(k!(2z)²ᵏ⁺¹) for Re z ≥ 0, to about `wanted_bits`.
    ///
    /// Where Re t² ≥ 0, the Taylor remainder of exp(−t²) is no larger than its first term. For |arg z| ≤ π/4 the path
    /// can be turned there so that zt is real, and the remainder of the sum is no larger than its first term k. For
    /// a steeper z the turn leaves Re zt ≥ |zt|/√2, which costs a factor (√2)²ᵏ⁺¹.
    fn scaled_tail(&self, is_steep: bool, wanted_bits: f64) -> Self {
        let mut term: Self = self.lift(1).quotient(self).shifted(-1);
        let (ratio, mut sum) = (-term.squared().shifted(1), self.lift(0));
        let bound = |term: &Self, k: i64| term.upper().shifted(if is_steep { k + 1 } else { 0 });
        let negligible: Size = term.upper().shifted(-(wanted_bits.max(0.0) as i64));
        let mut k: i64 = 0;
        loop {
            let next: Self = &term * &ratio * self.lift(2 * k + 1);
            if bound(&term, k) <= negligible || bound(&next, k + 1) >= bound(&term, k) {
                return sum.widened(bound(&term, k));
            }
            (sum, term, k) = (sum + term, next, k + 1);
        }
    }
}
