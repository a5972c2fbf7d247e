//! `BigRational` as a coefficient.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::roots::{rational_power, whole_root};
use super::{admitted, canonical, exact_ring};
use crate::error::{Error, Result};
use crate::kernel::exact::rational::{self, Exact, Part};
use crate::tower::kernels::Kernels;
use crate::tower::{Field, Magnitude, Ring, Transcendental};

impl Ring for BigRational {
    exact_ring!();

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        rational::quotient(&admitted(self, &())?, &admitted(divisor, &())?)
    }

    fn from_i64_in(value: i64, _: &()) -> Self {
        Self::from_integer(value.into())
    }

    fn from_integer_in(value: &BigInt, _: &()) -> Self {
        Self::from_integer(value.clone())
    }

    fn try_from_ratio_in(value: &BigRational, _: &()) -> Result<Self> {
        admitted(value, &()).map_err(|_| Error::division_by_zero())
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        let base: Self = if exponent < 0 { Self::one_in(&()).try_div(self)? } else { admitted(self, &())? };
        // Only ±1 can be raised to 2⁶³, and any even exponent does the same to those.
        let size: i64 = exponent.checked_abs().unwrap_or(i64::MAX - 1);
        // Powers of coprime parts are coprime.
        Ok(Self::new_raw(base.numer().try_powi(size)?, base.denom().try_powi(size)?))
    }

    #[inline]
    fn is_finite_value(&self) -> bool {
        !self.denom().is_zero()
    }

    fn log2_magnitude(&self) -> f64 {
        self.numer().log2_magnitude() - self.denom().log2_magnitude()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        ((self.numer().bits() + self.denom().bits()) / 8) as usize
    }

    const KERNELS: Kernels<Self> = Kernels {
        bits_per_power: |value| value.numer().log2_magnitude().max(value.denom().log2_magnitude()),
        operators: rational::operators(),
        quotient: rational::quotient,
        ..rational::kernels()
    };
}

impl Field for BigRational {}

impl Transcendental for BigRational {
    fn try_root(&self, degree: u32) -> Result<Self> {
        let value: Self = admitted(self, &())?;
        Ok(Self::new_raw(whole_root(value.numer(), degree)?, whole_root(value.denom(), degree)?))
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        let exponent: Self = admitted(exponent, &())?;
        rational_power(self, exponent.numer(), exponent.denom())
    }
}

impl Magnitude for BigRational {
    fn magnitude(&self) -> Self {
        canonical(Self::new_raw(self.numer().abs(), self.denom().abs()))
    }

    fn real_sign(&self) -> Option<Ordering> {
        self.is_finite_value().then(|| (self.numer().sign() * self.denom().sign()).cmp(&Sign::NoSign))
    }
}

impl Exact for BigRational {
    type Whole = BigInt;

    #[inline]
    fn part(&self, _: usize) -> Part<'_, BigInt> {
        (self.numer(), self.denom())
    }

    #[inline]
    fn from_parts(mut part: impl FnMut(usize) -> (BigInt, BigInt)) -> Self {
        let (numerator, denominator) = part(0);
        Self::new_raw(numerator, denominator)
    }
}
