//! A ball as a value of another coefficient type.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::complex::Ball;
use super::real::Real;
use crate::error::{Error, Result};
use crate::tower::Ring;

/// Up to 2 to this power and down to its reciprocal, which is past every machine float, a number is one fraction.
const MAX_PLAIN_EXPONENT: u64 = 1 << 15;

impl Ball {
    /// The centre, rounded once; in a type of enclosures, a value that holds the whole ball.
    pub(crate) fn to_coefficient<C: Ring>(&self, context: &C::Context) -> Result<C> {
        if self.finite()?.im.is_zero() {
            return self.re.to_coefficient(context);
        }
        let plane = C::KERNELS.plane.ok_or_else(|| Error::not_representable("a complex value"))?;
        Ok((plane.joined)(&self.re.to_coefficient(context)?, &self.im.to_coefficient(context)?))
    }
}

impl Real {
    fn to_coefficient<C: Ring>(&self, context: &C::Context) -> Result<C> {
        let centre: C = binary_fraction(&self.mantissa, self.exponent, context)?;
        let Some(enclosure) = C::KERNELS.enclosure.filter(|_| !self.radius.is_zero()) else {
            return Ok(centre);
        };
        let (mantissa, exponent) = self.radius.binary_form();
        let error: C = (enclosure.around_zero)(&binary_fraction(&mantissa.into(), exponent, context)?);
        // A complex type gives a square, and this error is real.
        let parts: Option<[C; 2]> = C::KERNELS.plane.and_then(|plane| (plane.parts)(&error));
        (centre + parts.map_or(error, |[re, _]| re)).into_finite()
    }
}

/// `mantissa` · 2^`exponent`.
fn binary_fraction<C: Ring>(mantissa: &BigInt, exponent: i64, context: &C::Context) -> Result<C> {
    if mantissa.is_zero() {
        return Ok(C::zero_in(context));
    }
    let top: i64 = exponent + mantissa.bits() as i64;
    let plain = |mantissa: &BigInt, exponent: i64| {
        let ratio = BigRational::new_raw(mantissa << exponent.max(0), BigInt::ONE << (-exponent).max(0));
        C::try_from_ratio_in(&ratio, context)
    };
    if top.unsigned_abs() <= MAX_PLAIN_EXPONENT {
        return plain(mantissa, exponent);
    }
    // A power of a half underflows where the reciprocal of a power of two might overflow.
    let scale: C = plain(&BigInt::ONE, top.signum())?.try_powi(top.abs())?;
    (plain(mantissa, exponent - top)? * scale).into_finite()
}
