//! What a ball tells about its value.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_complex::Complex64;

use super::complex::Ball;
use super::real::Real;
use super::size::Size;

/// The most bits in a floor.
const MAX_FLOOR_BITS: i64 = 1 << 20;

impl Ball {
    pub(crate) fn excludes_zero(&self) -> bool {
        !(self.re.lower().is_zero() && self.im.lower().is_zero())
    }

    /// `Equal` only for a part that is exactly zero, and `None` in doubt.
    pub(crate) fn real_sign(&self) -> Option<Ordering> {
        self.re.sign()
    }

    /// `Equal` only for a part that is exactly zero, and `None` in doubt.
    pub(crate) fn imaginary_sign(&self) -> Option<Ordering> {
        self.im.sign()
    }

    pub(crate) fn real_part(&self) -> Self {
        self.re.clone().into()
    }

    pub(crate) fn imaginary_part(&self) -> Self {
        self.im.clone().into()
    }

    /// An upper bound of log₂|z|: −∞ for exactly zero, and +∞ after an overflow.
    pub(crate) fn log2_upper(&self) -> f64 {
        self.upper().log2()
    }

    /// log₂ of the centre's size over the radius; +∞ for an exact value.
    pub(crate) fn accurate_bits(&self) -> f64 {
        match self.radius() {
            radius if radius.is_infinite() => f64::NEG_INFINITY,
            radius => self.re.centre_size().hypot(self.im.centre_size()).over(radius).log2(),
        }
    }

    /// [`accurate_bits`](Self::accurate_bits) of the worse part, and at most 0 if that may be zero.
    pub(crate) fn accurate_bits_of_parts(&self) -> f64 {
        let [re, im] = [&self.re, &self.im].map(|part: &Real| {
            let bits: f64 = Self::from(part.clone()).accurate_bits();
            if part.sign().is_none() { bits.min(0.0) } else { bits }
        });
        re.min(im)
    }

    /// The centre, rounded. A part out of range is infinite or zero.
    pub(crate) fn to_complex64(&self) -> Complex64 {
        Complex64::new(self.re.to_f64(), self.im.to_f64())
    }

    /// The floor of the real part, if it is certain and has at most 2²⁰ bits.
    pub(crate) fn real_floor(&self) -> Option<BigInt> {
        if self.re.upper() >= Size::power_of_two(MAX_FLOOR_BITS) {
            return None;
        }
        let floor: BigInt = self.re.centre_floor();
        let side = |whole: BigInt| (&self.re - Real::whole(whole, self.bits() + 2)).sign();
        let is_certain: bool = self.re.radius.is_zero()
            || (side(floor.clone()) == Some(Ordering::Greater) && side(&floor + 1) == Some(Ordering::Less));
        is_certain.then_some(floor)
    }
}
