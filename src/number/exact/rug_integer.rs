//! `rug::Integer` as a coefficient.

use num_bigint::{BigInt, Sign};
use rug::Integer;
use rug::integer::Order;

use super::exact_ring;
use super::roots::{exact_quotient, rational_power, whole_root};
use crate::error::Result;
use crate::kernel::exact::rational::{self, Exact, Part};
use crate::tower::kernels::Kernels;
use crate::tower::sealed::Arithmetic;
use crate::tower::{Ring, Transcendental};

impl Ring for Integer {
    exact_ring!();

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        exact_quotient(divisor, || self.div_rem_ref(divisor).into())
    }

    fn from_i64_in(value: i64, _: &()) -> Self {
        value.into()
    }

    fn from_integer_in(value: &BigInt, _: &()) -> Self {
        let (sign, limbs) = value.to_u64_digits();
        let magnitude: Self = Self::from_digits(&limbs, Order::Lsf);
        if sign == Sign::Minus { -magnitude } else { magnitude }
    }

    fn log2_magnitude(&self) -> f64 {
        let (significand, exponent) = self.to_f64_exp();
        (2.0 * significand.abs()).log2() + (f64::from(exponent) - 1.0)
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.capacity() / 8
    }

    const KERNELS: Kernels<Self> =
        Kernels { bits_per_power: |value| value.log2_magnitude().max(0.0), ..rational::kernels() };
}

impl Transcendental for Integer {
    fn try_root(&self, degree: u32) -> Result<Self> {
        whole_root(self, degree)
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        rational_power(self, &exponent.to_big_int(), &BigInt::from(1))
    }
}

impl Exact for Integer {
    type Whole = Self;
    const IS_FIELD: bool = false;

    #[inline]
    fn part(&self, _: usize) -> Part<'_, Self> {
        (self, Self::ONE)
    }

    #[inline]
    fn from_parts(mut part: impl FnMut(usize) -> (Self, Self)) -> Self {
        part(0).0
    }
}
