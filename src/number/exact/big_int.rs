//! `BigInt` as a coefficient.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::roots::{exact_quotient, rational_power, whole_root};
use crate::error::Result;
use crate::tower::kernels::Kernels;
use crate::tower::{Ring, Transcendental};

impl Ring for BigInt {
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
        exact_quotient(divisor, || self.div_rem(divisor))
    }

    fn from_i64_in(value: i64, _: &()) -> Self {
        value.into()
    }

    fn from_integer_in(value: &BigInt, _: &()) -> Self {
        value.clone()
    }

    fn log2_magnitude(&self) -> f64 {
        let dropped: u64 = self.bits().saturating_sub(64);
        (self.magnitude() >> dropped).to_f64().map_or(f64::INFINITY, f64::log2) + dropped as f64
    }

    const KERNELS: Kernels<Self> = Kernels {
        heap_bytes: |value| (value.bits() / 8) as usize,
        bits_per_power: |value| value.log2_magnitude().max(0.0),
        ..Kernels::GENERIC
    };
}

impl Transcendental for BigInt {
    fn try_root(&self, degree: u32) -> Result<Self> {
        whole_root(self, degree)
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        rational_power(self, exponent, &Self::one())
    }
}
