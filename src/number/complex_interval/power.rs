//! Roots and powers of a rectangle.

use rug::Float;

use super::ComplexInterval;
use super::parts::{angle, scaled, square};
use crate::error::{Error, Result};
use crate::number::{Interval, Precision};
use crate::tower::{Ring, Transcendental};

/// The bits before the point of any logarithm of an MPFR number.
const LOGARITHM_BITS: u32 = 32;

impl ComplexInterval {
    pub(super) fn root(&self, degree: u32) -> Result<Self> {
        match degree {
            0 => Err(Error::undefined("a root of degree zero")),
            1 => Ok(self.clone()),
            2 => self.sqrt(),
            _ => {
                self.beside_negative_axis("a root")?;
                let share: Interval = Interval::from_i64_in(degree.into(), &self.context());
                Self::polar(&self.modulus()?.try_root(degree)?, &(angle(&self.re, &self.im)? / share))
            }
        }
    }

    /// A squaring doubles the relative error, and boxing the turned rectangle costs under a bit more.
    pub(super) fn bits_lost_in_power(exponent: i64) -> u32 {
        2 * (u64::BITS - exponent.unsigned_abs().leading_zeros())
    }

    pub(super) fn whole_power(&self, exponent: i64) -> Result<Self> {
        let one: Self = Self::one_in(&self.context());
        if self.is_real() {
            return self.re.try_powi(exponent).map(Self::from);
        }
        if self.re.is_known_zero() {
            let size: Self = self.im.try_powi(exponent)?.into();
            let turned: Self = if exponent & 1 == 0 { size } else { size.swapped() };
            return Ok(if exponent & 2 == 0 { turned } else { -turned });
        }
        let Some(top_bit) = exponent.unsigned_abs().checked_ilog2() else { return Ok(one) };
        let base: Self = if exponent < 0 { one.try_div(self)? } else { self.clone() };
        let mut power: Self = base.clone();
        for bit in (0..top_bit).rev() {
            power = Self::new(square(&power.re) - square(&power.im), scaled(&(&power.re * &power.im), 1));
            if exponent.unsigned_abs() >> bit & 1 == 1 {
                power *= &base;
            }
        }
        if self.is_point() || self.holds_zero() || top_bit < 2 {
            return Ok(power);
        }
        // Squaring keeps exact parts exact, but widens a rectangle at every step. The polar form does so once.
        Ok(match self.whole_power_in_polar_form(exponent) {
            Ok(polar) if power.is_finite_value() => power.overlap(&polar).unwrap_or(polar),
            Ok(polar) => polar,
            Err(_) => power,
        })
    }

    fn whole_power_in_polar_form(&self, exponent: i64) -> Result<Self> {
        // A whole power has no cut, so the rectangle is turned away from that of the angle.
        let is_turned: bool = *self.re.upper() < 0;
        let base: Self = if is_turned { -self } else { self.clone() };
        let turn: Interval = angle(&base.re, &base.im)? * Interval::from_i64_in(exponent, &self.context());
        let power: Self = Self::polar(&base.modulus()?.try_powi(exponent)?, &turn)?;
        Ok(if is_turned && exponent & 1 == 1 { -power } else { power })
    }

    pub(super) fn power(&self, exponent: &Self) -> Result<Self> {
        let exponent: Self = exponent.clone().into_finite()?;
        let exact: Option<&Float> = (exponent.is_real() && exponent.is_point()).then(|| exponent.re.lower());
        // Whole and half powers stay exact where they can be.
        if let Some(whole) = exact.and_then(small_integer) {
            return self.try_powi(whole);
        }
        if let Some(halves) = exact.and_then(|value: &Float| small_integer(&(value.clone() << 1_u32))) {
            return self.guarded(Self::bits_lost_in_power(halves), |z: &Self| z.sqrt()?.whole_power(halves));
        }
        // The absolute error of the exponent times the logarithm is the relative error of the power.
        let exponent_bits: u32 = (exponent.log2_magnitude() as u32).min(Precision::MAX_ANGLE_BITS);
        let power: Self = self.guarded(exponent_bits + LOGARITHM_BITS, |z: &Self| {
            let exponent: Self = exponent.to_precision(&z.context());
            if z.holds_zero() { z.power_near_zero(&exponent) } else { (z.log("a power")? * exponent).exp() }
        })?;
        Ok(if self.is_real() && exact.is_some_and(Float::is_integer) { power.re.into() } else { power })
    }

    fn power_near_zero(&self, exponent: &Self) -> Result<Self> {
        if *exponent.re.lower() <= 0 {
            let is_certain: bool =
                self.is_known_zero() && *exponent.re.upper() <= 0 && !exponent.holds_zero();
            return Err(match is_certain {
                true => Error::undefined("zero to a power whose real part is not positive"),
                false => {
                    Error::undecided("the base of a power cannot be told from zero, where it may be singular")
                }
            });
        }
        self.beside_negative_axis("a power")?;
        let argument: Interval = angle(&self.re, &self.im)?;
        let radius: Interval =
            self.modulus()?.try_pow(&exponent.re)? * (-(&argument * &exponent.im)).try_exp()?;
        if exponent.is_real() {
            return Self::polar(&radius, &(argument * &exponent.re));
        }
        // The power winds around zero without end.
        Ok(Self::within(&radius))
    }
}

fn small_integer(value: &Float) -> Option<i64> {
    (value.is_integer() && value.log2_magnitude() < 62.0).then(|| value.to_integer()?.to_i64())?
}
