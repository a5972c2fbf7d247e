//! `rug::Float` as a coefficient.

use std::cmp::Ordering;
use std::ops::{Div, Mul};

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::Zero;
use rug::integer::Order;
use rug::ops::Pow;
use rug::{Float, Integer};

use super::elementary::{Function, Widened, transcendental};
use super::real::{Real, ZERO_EXPONENT};
use super::{Precision, real_functions};
use crate::error::{Error, Result};
use crate::kernel::float::recurrence::{Indexed, batch};
use crate::tower::kernels::Kernels;
use crate::tower::{Field, Magnitude, Ring};

impl Ring for Float {
    type Context = Precision;

    #[inline]
    fn context(&self) -> Precision {
        Precision::bits(self.prec())
    }

    fn zero_in(precision: &Precision) -> Self {
        Self::new(precision.get())
    }

    fn one_in(precision: &Precision) -> Self {
        Self::with_val(precision.get(), 1)
    }

    #[inline]
    fn is_known_zero(&self) -> bool {
        self.is_zero()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        Error::require_same(&self.context(), &divisor.context())?;
        real_functions::quotient(self, divisor)
    }

    fn from_i64_in(value: i64, precision: &Precision) -> Self {
        Self::with_val(precision.get(), value)
    }

    fn from_integer_in(value: &BigInt, precision: &Precision) -> Self {
        Self::with_val(precision.get(), gmp_integer(value))
    }

    fn try_from_ratio_in(value: &BigRational, precision: &Precision) -> Result<Self> {
        if value.denom().is_zero() {
            return Err(Error::division_by_zero());
        }
        // Dividing by a negative denominator would give zero a sign.
        if value.is_zero() {
            return Ok(Self::zero_in(precision));
        }
        let width: Precision = Precision::bits(value.numer().bits().try_into().unwrap_or(u32::MAX));
        let numerator: Self = Self::from_integer_in(value.numer(), &width);
        Self::with_val(precision.get(), &numerator / &gmp_integer(value.denom())).into_finite()
    }

    fn try_powi(&self, exponent: i64) -> Result<Self> {
        real_functions::power(&self.clone().into_finite()?, &Self::with_val(64, exponent))?.into_finite()
    }

    #[inline]
    fn is_finite_value(&self) -> bool {
        self.is_finite()
    }

    fn precision_in(precision: &Precision) -> Option<u32> {
        Some(precision.get())
    }

    fn log2_magnitude(&self) -> f64 {
        let (significand, exponent) = self.to_f64_exp();
        significand.abs().log2() + f64::from(exponent)
    }

    #[cfg(target_pointer_width = "64")]
    fn dot_reversed(left: &[Self], right: &[Self], precision: &Precision) -> Self {
        crate::kernel::float::mpfr::real_dot(left, right, precision.get())
    }

    #[cfg(target_pointer_width = "64")]
    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: std::ops::Range<usize>,
        precision: &Precision,
    ) -> Vec<Self> {
        crate::kernel::float::mpfr::real_product(left, right, indices, precision.get())
    }

    fn heap_bytes(&self) -> usize {
        8 * (self.prec().div_ceil(64) as usize + 1)
    }

    const KERNELS: Kernels<Self> = Kernels {
        waves: Some(waves),
        named: |name, precision| {
            Some(Ok(super::named::named(name, precision, rug::float::Round::Nearest)?.0))
        },
        ..kernels()
    };
}

fn waves(x: &Float, hyperbolic: bool) -> Result<[Float; 2]> {
    if !hyperbolic {
        x.check_angle()?;
    }
    let [sine, cosine] = x.waves(hyperbolic);
    Ok([sine.into_finite()?, cosine.into_finite()?])
}

/// The tuning that real and complex MPFR numbers share.
pub(super) const fn kernels<C: Indexed + Mul<u64, Output = C> + Div<u64, Output = C>>() -> Kernels<C> {
    Kernels {
        batch,
        relaxed_block: 16,
        times_index: |value, index, _| value * index as u64,
        over_index: |value, index, _| {
            if index == 0 { Err(Error::division_by_zero()) } else { (value / index as u64).into_finite() }
        },
        ..Kernels::GENERIC
    }
}

impl Indexed for Float {
    fn run(precision: &Precision) -> usize {
        match precision.get() {
            ..=384 => 32,
            385..=2000 => 16,
            _ => 8,
        }
    }

    #[cfg(target_pointer_width = "64")]
    fn add_product(sums: &mut [Self], left: &[Self], right: &[Self], start: usize, precision: &Precision) {
        crate::kernel::float::mpfr::add_real_product(sums, left, right, start, precision.get());
    }

    fn times_index(&self, index: usize) -> Self {
        self.clone() * index as u64
    }

    fn over_index(self, index: usize) -> Self {
        self / index as u64
    }
}

impl Field for Float {}

impl Magnitude for Float {
    fn magnitude(&self) -> Self {
        self.clone().abs()
    }

    fn real_sign(&self) -> Option<Ordering> {
        self.cmp0()
    }
}

/// MPFR rounds its real functions correctly, so they need no guard bits.
impl Widened for Float {
    type Working = Self;

    fn widened(&self) -> Self {
        self.clone()
    }

    fn rounded(value: Self, _: &Precision) -> Self {
        value
    }
}

transcendental!(Float, real_functions);

fn gmp_integer(value: &BigInt) -> Integer {
    let magnitude: Integer = Integer::from_digits(&value.magnitude().to_u64_digits(), Order::Lsf);
    if value.sign() == Sign::Minus { -magnitude } else { magnitude }
}

impl Real for Float {
    fn constant(&self, value: f64) -> Self {
        Self::with_val(self.prec(), value)
    }

    fn bits(&self) -> i64 {
        self.prec().into()
    }

    fn exponent(&self) -> i64 {
        self.get_exp().map_or(ZERO_EXPONENT, i64::from)
    }

    fn scaled(&self, shift: i64) -> Self {
        self.clone() << shift.clamp((-i32::MAX).into(), i32::MAX.into()) as i32
    }

    fn with_sign_of(&self, sign: &Self) -> Self {
        self.clone().copysign(sign)
    }

    fn is_whole(&self) -> bool {
        self.is_integer()
    }

    fn to_small_integer(&self) -> Option<i32> {
        self.to_i32_saturating().filter(|nearest: &i32| self == nearest)
    }

    fn check_angle(&self) -> Result<()> {
        if self.exponent() > i64::from(Precision::MAX_ANGLE_BITS) {
            return Err(Error::limit_exceeded(
                "the size of an angle in bits",
                Precision::MAX_ANGLE_BITS.into(),
            ));
        }
        Ok(())
    }

    fn apply(&self, function: Function) -> Self {
        let x: Self = self.clone();
        match function {
            Function::Exp => x.exp(),
            Function::Log => x.ln(),
            Function::Sin => x.sin(),
            Function::Cos => x.cos(),
            Function::Tan => x.tan(),
            Function::Asin => x.asin(),
            Function::Acos => x.acos(),
            Function::Atan => x.atan(),
            Function::Sinh => x.sinh(),
            Function::Cosh => x.cosh(),
            Function::Tanh => x.tanh(),
            Function::Asinh => x.asinh(),
            Function::Acosh => x.acosh(),
            Function::Atanh => x.atanh(),
        }
    }

    fn waves(&self, hyperbolic: bool) -> [Self; 2] {
        // MPFR's joint functions lack its short cuts for tiny arguments, and for those that overflow.
        if !(-64..20).contains(&self.exponent()) {
            return Function::waves(hyperbolic).map(|function| self.apply(function));
        }
        let (sine, cosine) = (self.clone(), Self::new(self.prec()));
        if hyperbolic { sine.sinh_cosh(cosine) } else { sine.sin_cos(cosine) }.into()
    }

    fn log_of_successor(&self) -> Self {
        // MPFR would work to as many bits as a tiny argument has leading zeros.
        if self.exponent() < -self.bits() { self.clone() } else { self.clone().ln_1p() }
    }

    fn nth_root(&self, degree: u32) -> Self {
        if degree == 2 { self.clone().sqrt() } else { self.clone().root(degree) }
    }

    fn raised_to(&self, exponent: &Self) -> Self {
        self.clone().pow(exponent)
    }

    fn angle(x: &Self, y: &Self) -> Self {
        // A tiny exact quotient lies so near its own arctangent that rounding correctly would take very long.
        if *x > 0 && y.exponent() < x.exponent() - y.bits() { y.clone() / x } else { y.clone().atan2(x) }
    }

    fn norm(x: &Self, y: &Self) -> Self {
        x.clone().hypot(y)
    }

    fn sum_of_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Self {
        // With one product zero, MPFR's fused sum lets the other overflow into an invalid number.
        if [a, b, c, d].into_iter().any(Self::is_zero) {
            a.times(b) + c.times(d)
        } else {
            a.clone().mul_add_mul(b, c, d)
        }
    }

    fn squares_less_one(x: &Self, y: &Self) -> Self {
        let square = |value: &Self| -> Self {
            Self::with_val(Precision::bits(value.prec().saturating_mul(2)).get(), value.square_ref())
        };
        Self::with_val(x.prec(), Self::sum([square(x), square(y), x.constant(-1.0)].iter()))
    }
}
