//! A float that knows when it is nothing but rounding noise.
//!
//! It is computed several times over, with each result shaken by thousands of units in the last place. A value
//! that the shaking moves by far more than its own size has no right digit, and counts as zero.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Range, Sub, SubAssign};
use std::sync::atomic::{AtomicU64, Ordering};

use huygens::Result;
use huygens::number::{BigInt, BigRational};
use huygens::tower::{Ring, Special, Transcendental};

use super::Coefficient;

const LANES: usize = 4;

/// A shake is up to 2 to this power in the last place.
const SHAKE_BITS: i64 = 12;

/// A value is noise if it is less than the shaking by this many bits.
const NOISE_MARGIN_BITS: f64 = 6.0;

/// Lane 0 is the plain value.
#[derive(Clone, Debug)]
pub struct Probe<C>([C; LANES]);

/// A number of either sign and of size 2^(SHAKE_BITS − 1) or more, the same in every run.
fn next_shake() -> i64 {
    static COUNT: AtomicU64 = AtomicU64::new(1);
    let spread: u64 = COUNT.fetch_add(1, Ordering::Relaxed).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mixed: i64 = (spread ^ spread >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) as i64 >> (64 - SHAKE_BITS);
    mixed + (if mixed < 0 { -1 } else { 1 } << (SHAKE_BITS - 1))
}

impl<C: Ring> Probe<C> {
    fn exact(value: C) -> Self {
        Self(std::array::from_fn(|_| value.clone()))
    }

    fn shaken(mut lanes: [C; LANES]) -> Self {
        // An exact zero is taken at its word, so that what is added to it next is not drowned.
        if lanes[0].is_known_zero() {
            return Self::exact(lanes[0].clone());
        }
        let context: C::Context = lanes[0].context();
        let bits: i64 = C::precision_in(&context).unwrap_or(0).into();
        if let Ok(unit) = C::from_i64_in(2, &context).try_powi(-bits) {
            for lane in &mut lanes[1..] {
                *lane += &(C::from_i64_in(next_shake(), &context) * &unit * &*lane);
            }
        }
        Self(lanes)
    }

    fn zip(&self, other: &Self, operation: fn(C, &C) -> C) -> Self {
        Self::shaken(std::array::from_fn(|lane: usize| operation(self.0[lane].clone(), &other.0[lane])))
    }

    /// A lane that is shaken out of the domain falls back on the plain value.
    fn try_lanes(function: impl Fn(usize) -> Result<C>) -> Result<Self> {
        let plain: C = function(0)?;
        let lane =
            |lane: usize| (lane > 0).then(|| function(lane).ok()).flatten().unwrap_or_else(|| plain.clone());
        Ok(Self::shaken(std::array::from_fn(lane)))
    }

    fn lane(values: &[Self], lane: usize) -> Vec<C> {
        values.iter().map(|value: &Self| value.0[lane].clone()).collect()
    }
}

macro_rules! operators {
    ($($op:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl<C: Ring> $op<&Self> for Probe<C> {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                self.zip(other, |left: C, right: &C| left.$method(right))
            }
        }

        impl<C: Ring> $op for Probe<C> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.$method(&other)
            }
        }

        impl<C: Ring> $assign<&Self> for Probe<C> {
            fn $assign_method(&mut self, other: &Self) {
                *self = self.clone().$method(other);
            }
        }
    )*};
}

operators!(Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);

impl<C: Ring> Neg for Probe<C> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(C::neg))
    }
}

impl<C: Ring> Ring for Probe<C> {
    type Context = C::Context;

    fn context(&self) -> C::Context {
        self.0[0].context()
    }

    fn zero_in(context: &C::Context) -> Self {
        Self::exact(C::zero_in(context))
    }

    fn one_in(context: &C::Context) -> Self {
        Self::exact(C::one_in(context))
    }

    fn is_known_zero(&self) -> bool {
        let threshold: f64 = self.log2_magnitude() + NOISE_MARGIN_BITS;
        // Shaking does not move a subnormal machine float, which has lost its digits already.
        (C::precision_in(&self.context()) == Some(f64::MANTISSA_DIGITS)
            && self.log2_magnitude() < f64::from(f64::MIN_EXP))
            || self.0[1..].iter().any(|lane: &C| (lane.clone() - &self.0[0]).log2_magnitude() >= threshold)
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        Self::try_lanes(|lane: usize| self.0[lane].try_div(&divisor.0[lane]))
    }

    fn from_i64_in(value: i64, context: &C::Context) -> Self {
        Self::exact(C::from_i64_in(value, context))
    }

    fn from_integer_in(value: &BigInt, context: &C::Context) -> Self {
        Self::exact(C::from_integer_in(value, context))
    }

    fn try_from_ratio_in(value: &BigRational, context: &C::Context) -> Result<Self> {
        let rounded: Self = Self::exact(C::try_from_ratio_in(value, context)?);
        Ok(if value.is_integer() { rounded } else { Self::shaken(rounded.0) })
    }

    fn is_finite_value(&self) -> bool {
        self.0[0].is_finite_value()
    }

    fn heap_bytes(&self) -> usize {
        self.0.iter().map(C::heap_bytes).sum()
    }

    fn precision_in(context: &C::Context) -> Option<u32> {
        C::precision_in(context)
    }

    fn log2_magnitude(&self) -> f64 {
        self.0[0].log2_magnitude()
    }

    fn dot_reversed(left: &[Self], right: &[Self], context: &C::Context) -> Self {
        Self::shaken(std::array::from_fn(|lane: usize| {
            C::dot_reversed(&Self::lane(left, lane), &Self::lane(right, lane), context)
        }))
    }

    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        context: &C::Context,
    ) -> Vec<Self> {
        let products: [Vec<C>; LANES] = std::array::from_fn(|lane: usize| {
            C::truncated_product(&Self::lane(left, lane), &Self::lane(right, lane), indices.clone(), context)
        });
        (0..indices.len())
            .map(|index: usize| {
                Self::shaken(std::array::from_fn(|lane: usize| products[lane][index].clone()))
            })
            .collect()
    }
}

macro_rules! functions {
    ($($method:ident)*) => {$(
        fn $method(&self) -> Result<Self> {
            Self::try_lanes(|lane: usize| self.0[lane].$method())
        }
    )*};
}

impl<C: Transcendental> Transcendental for Probe<C> {
    fn try_pi_in(context: &C::Context) -> Result<Self> {
        Self::try_lanes(|_| C::try_pi_in(context))
    }

    fn try_root(&self, degree: u32) -> Result<Self> {
        Self::try_lanes(|lane: usize| self.0[lane].try_root(degree))
    }

    functions!(try_exp try_log try_sin try_cos try_tan try_asin try_acos try_atan);
    functions!(try_sinh try_cosh try_tanh try_asinh try_acosh try_atanh);
}

impl<C: Special> Special for Probe<C> {
    functions!(try_erf try_gamma try_log_gamma try_lambert_w);

    fn nearest_i64(&self) -> Option<i64> {
        self.0[0].nearest_i64()
    }
}

impl<C: Coefficient> Coefficient for Probe<C> {
    const WIDER: &str = C::WIDER;
    const IS_COMPLEX: bool = C::IS_COMPLEX;
    const KNOWS_NOISE: bool = true;
    const REAL_SIGN: fn(&Self) -> Option<std::cmp::Ordering> = |value| C::REAL_SIGN(&value.0[0]);

    fn show(&self, digits: usize) -> String {
        self.0[0].show(digits)
    }

    fn split(&self) -> [Self; 2] {
        [0, 1].map(|part: usize| Self(self.0.each_ref().map(|lane: &C| lane.split()[part].clone())))
    }

    fn imaginary_unit(context: &C::Context) -> Result<Self> {
        C::imaginary_unit(context).map(Self::exact)
    }

    fn euler_gamma(context: &C::Context) -> Result<Self> {
        Self::try_lanes(|_| C::euler_gamma(context))
    }
}
