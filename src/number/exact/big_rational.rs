//! `BigRational` as a coefficient.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::error::{Error, Result};
use crate::tower::{Field, Ring, Transcendental};

impl Ring for BigRational {
    type Context = ();

    fn context(&self) {}

    fn zero_in(_: &()) -> Self {
        Self::zero()
    }

    fn one_in(_: &()) -> Self {
        Self::one()
    }

    fn is_known_zero(&self) -> bool {
        self.is_zero()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_zero() { Err(Error::division_by_zero()) } else { Ok(self / divisor) }
    }

    fn from_i64_in(value: i64, _: &()) -> Self {
        Self::from_integer(value.into())
    }

    fn from_integer_in(value: &BigInt, _: &()) -> Self {
        Self::from_integer(value.clone())
    }

    fn try_from_ratio_in(value: &BigRational, _: &()) -> Result<Self> {
        Ok(value.clone())
    }

    fn log2_magnitude(&self) -> f64 {
        self.numer().log2_magnitude() - self.denom().log2_magnitude()
    }
}

impl Field for BigRational {}

impl Transcendental for BigRational {}
