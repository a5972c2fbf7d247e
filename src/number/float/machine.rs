//! `f32` and `f64` as coefficients.

use std::cmp::Ordering;
use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::elementary::{Function, Widened, transcendental};
use super::nearest::nearest;
use super::real::{Real, ZERO_EXPONENT};
use super::real_functions;
use crate::error::{Error, Result};
use crate::kernel::float::machine;
use crate::kernel::float::recurrence::{Indexed, batch};
use crate::tower::kernels::Kernels;
use crate::tower::{Field, Magnitude, Ring};

macro_rules! machine_float {
    ($float:ident) => {
        impl Ring for $float {
            type Context = ();

            fn context(&self) {}

            #[inline]
            fn zero_in(_: &()) -> Self {
                0.0
            }

            #[inline]
            fn one_in(_: &()) -> Self {
                1.0
            }

            #[inline]
            fn is_known_zero(&self) -> bool {
                *self == 0.0
            }

            #[inline]
            fn try_div(&self, divisor: &Self) -> Result<Self> {
                real_functions::quotient(self, divisor)
            }

            #[inline]
            fn from_i64_in(value: i64, _: &()) -> Self {
                value as Self
            }

            fn from_integer_in(value: &BigInt, _: &()) -> Self {
                // `BigInt`'s own conversion misses some of the low bits that break a tie.
                match value.to_i64() {
                    Some(small) => small as Self,
                    None => nearest(value, &BigInt::ONE, Self::MANTISSA_DIGITS, Self::MIN_EXP) as Self,
                }
            }

            fn try_from_ratio_in(value: &BigRational, _: &()) -> Result<Self> {
                if value.denom().is_zero() {
                    return Err(Error::division_by_zero());
                }
                (nearest(value.numer(), value.denom(), Self::MANTISSA_DIGITS, Self::MIN_EXP) as Self)
                    .into_finite()
            }

            fn try_powi(&self, exponent: i64) -> Result<Self> {
                // The sign is taken apart, since a long exponent loses its parity as a float.
                let size: f64 =
                    real_functions::power(&self.into_finite()?.widened().abs(), &(exponent as f64))?;
                (if exponent % 2 == 0 { size as Self } else { (size as Self).copysign(*self) }).into_finite()
            }

            #[inline]
            fn is_finite_value(&self) -> bool {
                self.is_finite()
            }

            #[inline]
            fn precision_in(_: &()) -> Option<u32> {
                Some(Self::MANTISSA_DIGITS)
            }

            fn log2_magnitude(&self) -> f64 {
                self.widened().abs().log2()
            }

            #[inline]
            fn dot_reversed(left: &[Self], right: &[Self], _: &()) -> Self {
                machine::real_dot(left, right)
            }

            fn truncated_product(left: &[Self], right: &[Self], indices: Range<usize>, _: &()) -> Vec<Self> {
                machine::real_product(left, right, indices)
            }

            const KERNELS: Kernels<Self> = Kernels {
                batch,
                relaxed_block: 64,
                log2_least_normal: ($float::MIN_EXP - 1) as f64,
                ..Kernels::GENERIC
            };
        }

        impl Indexed for $float {
            fn run(_: &()) -> usize {
                16
            }

            fn add_product(sums: &mut [Self], left: &[Self], right: &[Self], start: usize, _: &()) {
                machine::add_real_product(sums, left, right, start);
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

        impl Field for $float {}

        impl Magnitude for $float {
            #[inline]
            fn magnitude(&self) -> Self {
                self.abs()
            }

            #[inline]
            fn real_sign(&self) -> Option<Ordering> {
                self.partial_cmp(&0.0)
            }
        }

        impl Widened for $float {
            type Working = f64;

            #[inline]
            fn widened(&self) -> f64 {
                (*self).into()
            }

            #[inline]
            fn rounded(value: f64, _: &()) -> Self {
                value as Self
            }
        }

        transcendental!($float, real_functions);
    };
}

machine_float!(f32);
machine_float!(f64);

impl Real for f64 {
    fn constant(&self, value: f64) -> Self {
        value
    }

    fn bits(&self) -> i64 {
        Self::MANTISSA_DIGITS.into()
    }

    fn exponent(&self) -> i64 {
        if *self == 0.0 { ZERO_EXPONENT } else { libm::frexp(*self).1.into() }
    }

    fn scaled(&self, shift: i64) -> Self {
        libm::scalbn(*self, shift.clamp(-4096, 4096) as i32)
    }

    fn with_sign_of(&self, sign: &Self) -> Self {
        self.copysign(*sign)
    }

    fn is_whole(&self) -> bool {
        self.fract() == 0.0
    }

    fn to_small_integer(&self) -> Option<i32> {
        self.to_i32().filter(|_| self.is_whole())
    }

    fn check_angle(&self) -> Result<()> {
        Ok(())
    }

    #[inline]
    fn apply(&self, function: Function) -> Self {
        match function {
            Function::Exp => self.exp(),
            Function::Log => self.ln(),
            Function::Sin => self.sin(),
            Function::Cos => self.cos(),
            Function::Tan => self.tan(),
            Function::Asin => self.asin(),
            Function::Acos => self.acos(),
            Function::Atan => self.atan(),
            Function::Sinh => self.sinh(),
            Function::Cosh => self.cosh(),
            Function::Tanh => self.tanh(),
            // The standard library's formulas for these three overflow or cancel.
            Function::Asinh => libm::asinh(*self),
            Function::Acosh => libm::acosh(*self),
            Function::Atanh => libm::atanh(*self),
        }
    }

    fn log_of_successor(&self) -> Self {
        self.ln_1p()
    }

    fn nth_root(&self, degree: u32) -> Self {
        match degree {
            2 => self.sqrt(),
            3 => self.cbrt(),
            _ => {
                // The rounding of 1/degree costs up to 700 ulps, which one Newton step takes back.
                let degree: f64 = degree.into();
                let guess: f64 = self.powf(degree.recip());
                let residual: f64 = self / guess.powf(degree - 1.0) - guess;
                if residual.is_finite() { guess + residual / degree } else { guess }
            }
        }
    }

    fn raised_to(&self, exponent: &Self) -> Self {
        self.powf(*exponent)
    }

    fn angle(x: &Self, y: &Self) -> Self {
        y.atan2(*x)
    }

    fn norm(x: &Self, y: &Self) -> Self {
        x.hypot(*y)
    }

    fn sum_of_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Self {
        let second: f64 = c * d;
        let (sum, lost) = (a.mul_add(*b, second), c.mul_add(*d, -second));
        // Adding a zero could change the sign of a zero sum.
        if lost == 0.0 { sum } else { sum + lost }
    }

    fn squares_less_one(x: &Self, y: &Self) -> Self {
        let (first, second) = (x * x, y * y);
        let mut terms: [f64; 5] = [x.mul_add(*x, -first), y.mul_add(*y, -second), first, -1.0, second];
        // Each pass keeps the exact sum and gathers more of it in the last term.
        for index in [1, 2, 3, 4, 1, 2, 3, 4] {
            let (a, b) = (terms[index - 1], terms[index]);
            let sum: f64 = a + b;
            (terms[index - 1], terms[index]) = ((a - (sum - (sum - a))) + (b - (sum - a)), sum);
        }
        terms.iter().sum()
    }
}
