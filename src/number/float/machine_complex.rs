//! `Complex<f32>` and `Complex<f64>` as coefficients.

use std::cmp::Ordering;
use std::ops::Range;

use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_rational::BigRational;

use super::complex_functions;
use super::elementary::{Widened, transcendental};
use crate::error::Result;
use crate::kernel::float::machine;
use crate::kernel::float::recurrence::{Indexed, batch};
use crate::tower::kernels::{Kernels, Plane};
use crate::tower::{Field, Magnitude, Ring};

macro_rules! machine_complex {
    ($float:ident) => {
        impl Ring for Complex<$float> {
            type Context = ();

            fn context(&self) {}

            #[inline]
            fn zero_in(_: &()) -> Self {
                Self::ZERO
            }

            #[inline]
            fn one_in(_: &()) -> Self {
                Self::ONE
            }

            #[inline]
            fn is_known_zero(&self) -> bool {
                *self == Self::ZERO
            }

            #[inline]
            fn try_div(&self, divisor: &Self) -> Result<Self> {
                Self::rounded(complex_functions::quotient(&self.widened(), &divisor.widened())?, &())
                    .into_finite()
            }

            #[inline]
            fn from_i64_in(value: i64, _: &()) -> Self {
                Self::new(value as $float, 0.0)
            }

            fn from_integer_in(value: &BigInt, _: &()) -> Self {
                $float::from_integer_in(value, &()).into()
            }

            fn try_from_ratio_in(value: &BigRational, _: &()) -> Result<Self> {
                $float::try_from_ratio_in(value, &()).map(Self::from)
            }

            fn try_powi(&self, exponent: i64) -> Result<Self> {
                let base: Complex64 = self.into_finite()?.widened();
                Self::rounded(complex_functions::whole_power(&base, exponent)?, &()).into_finite()
            }

            #[inline]
            fn is_finite_value(&self) -> bool {
                self.is_finite()
            }

            #[inline]
            fn precision_in(_: &()) -> Option<u32> {
                $float::precision_in(&())
            }

            fn log2_magnitude(&self) -> f64 {
                let modulus: f64 = self.widened().norm();
                if modulus.is_finite() { modulus.log2() } else { (self.widened() * 0.5).norm().log2() + 1.0 }
            }

            #[inline]
            fn dot_reversed(left: &[Self], right: &[Self], _: &()) -> Self {
                machine::complex_dot(left, right)
            }

            fn truncated_product(left: &[Self], right: &[Self], indices: Range<usize>, _: &()) -> Vec<Self> {
                machine::complex_product(left, right, indices)
            }

            const KERNELS: Kernels<Self> = Kernels {
                batch,
                relaxed_block: 64,
                log2_least_normal: ($float::MIN_EXP - 1) as f64,
                plane: Some(Plane {
                    parts: |z| Some([z.re.into(), z.im.into()]),
                    // Adding zero turns −0 into +0.
                    joined: |re, im| Self::new(re.re + 0.0, im.re + 0.0),
                    real_sign: Self::real_sign,
                }),
                ..Kernels::GENERIC
            };
        }

        impl Indexed for Complex<$float> {
            fn run(_: &()) -> usize {
                64
            }

            #[inline]
            fn times_index(&self, index: usize) -> Self {
                self * index as $float
            }

            #[inline]
            fn over_index(self, index: usize) -> Self {
                self / index as $float
            }
        }

        impl Field for Complex<$float> {}

        impl Magnitude for Complex<$float> {
            fn magnitude(&self) -> Self {
                self.norm().into()
            }

            fn real_sign(&self) -> Option<Ordering> {
                self.re.real_sign().filter(|_| self.im == 0.0)
            }

            fn conjugated(&self) -> Self {
                self.conj()
            }
        }

        impl Widened for Complex<$float> {
            type Working = Complex64;

            #[inline]
            fn widened(&self) -> Complex64 {
                Complex::new(self.re.into(), self.im.into())
            }

            #[inline]
            fn rounded(value: Complex64, _: &()) -> Self {
                Self::new(value.re as $float, value.im as $float)
            }
        }

        transcendental!(Complex<$float>, complex_functions);
    };
}

machine_complex!(f32);
machine_complex!(f64);
