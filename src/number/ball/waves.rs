//! The sines, cosines and tangents, each part as a product of real functions so that none cancels.

use num_traits::Signed;

use super::complex::{Ball, GUARD_BITS};
use super::real::Real;
use crate::error::Result;
use crate::tower::Ring;

impl Ball {
    /// The sine and the cosine, or the `hyperbolic` ones.
    pub(super) fn waves(&self, hyperbolic: bool) -> Result<[Self; 2]> {
        if !hyperbolic {
            let [sine, cosine] = self.swapped().waves(true)?;
            return Ok([sine.swapped(), cosine.conjugate()]);
        }
        let z: Self = self.finite()?.with_bits(self.bits() + GUARD_BITS);
        let (Self { re: cos, im: sin }, [sinh, cosh]) = (z.im.turn().bounded()?, z.re.waves());
        let rounded = |re: Real, im: Real| Self { re, im }.with_bits(self.bits()).into_finite();
        Ok([rounded(&sinh * &cos, &cosh * &sin)?, rounded(cosh * cos, sinh * sin)?])
    }

    /// With e = exp(−2x), in which nothing overflows for x ≥ 0: (1 − e² + 4ie·sin y·cos y)/((1 − e)² + 4e·cos² y).
    pub(super) fn tanh(&self) -> Result<Self> {
        if self.re.mantissa.is_negative() {
            return Ok(-(-self).tanh()?);
        }
        self.guarded(0, |Self { re: x, im: y }| {
            let (Self { re: cos, im: sin }, exponent) = (y.turn().bounded()?, (-x).shifted(1));
            let (decay, gap) = (exponent.exp(), -exponent.exp_minus_one());
            if y.is_zero() {
                return Ok((gap / (decay + x.lift(1))).into());
            }
            if x.is_zero() {
                return Ok(Self::from(sin / cos).times_i());
            }
            let weight: Real = (&decay * &cos).shifted(2);
            let below: Real = gap.squared() + &weight * cos;
            Ok(Self { re: gap * (decay + x.lift(1)) / &below, im: weight * sin / below })
        })
    }
}

impl Real {
    /// sinh and cosh.
    fn waves(&self) -> [Self; 2] {
        let (size, one) = (self.unsigned(), self.lift(1));
        let excess: Self = size.exp_minus_one();
        let growth: Self = &excess + &one;
        // The reciprocal of a wide ball would be wider still.
        let decay: Self = if self.radius.width() < -8 { &one / &growth } else { (-&size).exp() };
        let sinh: Self = if size.upper().width() > 0 { &growth - &decay } else { excess * (&decay + one) };
        [if self.mantissa.is_negative() { -sinh } else { sinh }, growth + decay]
            .map(|twice| twice.shifted(-1))
    }
}
