//! `BigInt` as a coefficient.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::exact_ring;
use super::roots::{exact_quotient, rational_power, whole_root};
use crate::error::Result;
use crate::kernel::exact::rational::{self, Exact, Part};
use crate::tower::kernels::Kernels;
use crate::tower::{Ring, Transcendental};

impl Ring for BigInt {
    exact_ring!();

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
        let dropped: usize = self.iter_u64_digits().len().saturating_sub(2);
        let top = self.iter_u64_digits().rev().take(2);
        let leading: f64 = top.fold(0.0, |high: f64, limb: u64| high * 2_f64.powi(64) + limb as f64);
        leading.log2() + 64.0 * dropped as f64
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        (self.bits() / 8) as usize
    }

    const KERNELS: Kernels<Self> =
        Kernels { bits_per_power: |value| value.log2_magnitude().max(0.0), ..rational::kernels() };
}

impl Transcendental for BigInt {
    fn try_root(&self, degree: u32) -> Result<Self> {
        whole_root(self, degree)
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        rational_power(self, exponent, &Self::one())
    }
}

impl Exact for BigInt {
    type Whole = Self;
    const IS_FIELD: bool = false;

    #[inline]
    fn part(&self, _: usize) -> Part<'_, Self> {
        static ONE: BigInt = BigInt::ONE;
        (self, &ONE)
    }

    #[inline]
    fn from_parts(mut part: impl FnMut(usize) -> (Self, Self)) -> Self {
        part(0).0
    }
}
