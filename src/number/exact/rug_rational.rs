//! `rug::Rational` as a coefficient.

use std::cmp::Ordering;

use num_bigint::BigInt;
use rug::{Integer, Rational};

use super::exact_ring;
use super::roots::{rational_power, whole_root};
use crate::error::{Error, Result};
use crate::kernel::exact::rational::{self, Exact, Part};
use crate::tower::kernels::Kernels;
use crate::tower::sealed::{Arithmetic, Parts};
use crate::tower::{BigInteger, Field, Magnitude, Ring, Transcendental};

impl Ring for Rational {
    exact_ring!();

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_zero() { Err(Error::division_by_zero()) } else { Ok((self / divisor).into()) }
    }

    fn from_i64_in(value: i64, _: &()) -> Self {
        value.into()
    }

    fn from_integer_in(value: &BigInt, _: &()) -> Self {
        Integer::from_integer_in(value, &()).into()
    }

    fn log2_magnitude(&self) -> f64 {
        self.numer().log2_magnitude() - self.denom().log2_magnitude()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        (self.numer().capacity() + self.denom().capacity()) / 8
    }

    const KERNELS: Kernels<Self> = Kernels {
        bits_per_power: |value| value.numer().log2_magnitude().max(value.denom().log2_magnitude()),
        ..rational::kernels()
    };
}

impl Field for Rational {}

impl Transcendental for Rational {
    fn try_root(&self, degree: u32) -> Result<Self> {
        Ok((whole_root(self.numer(), degree)?, whole_root(self.denom(), degree)?).into())
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        rational_power(self, &exponent.numer().to_big_int(), &exponent.denom().to_big_int())
    }
}

impl Magnitude for Rational {
    fn magnitude(&self) -> Self {
        self.abs_ref().into()
    }

    fn real_sign(&self) -> Option<Ordering> {
        Some(self.cmp0())
    }
}

impl Exact for Rational {
    type Whole = Integer;

    #[inline]
    fn part(&self, _: usize) -> Part<'_, Integer> {
        (self.numer(), self.denom())
    }

    #[inline]
    fn from_parts(mut part: impl FnMut(usize) -> (Integer, Integer)) -> Self {
        let (numerator, denominator) = part(0);
        Integer::ratio_of_coprime(Parts { numerator, denominator })
    }
}
