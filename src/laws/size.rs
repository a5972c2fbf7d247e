//! The size of the terms summed, from which the error bound of an inexact result follows.

use std::f64::consts::LOG2_E;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::error::Result;
use crate::tower::{Ring, Transcendental};

/// Terms so many bits below the largest do not change a sum.
const NEGLIGIBLE_BITS: f64 = 24.0;

/// An absolute value in which nothing cancels: subtraction adds.
///
/// A formula evaluated on sizes gives the sum of the absolute values of all that it adds up, and its rounding
/// error is a small multiple of ε times that. `Series<Size>` does so for every recurrence.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    pub log2: f64,
    /// The exponent at which the measured type underflows. A product errs as much as one of that size.
    underflow: i32,
}

impl Size {
    pub fn new(log2: f64, underflow: i32) -> Self {
        Self { log2, underflow }
    }

    /// The size of a computed value, which may have underflowed, even to zero.
    pub fn computed(self) -> Self {
        self.with(self.log2.max(self.underflow.into()))
    }

    fn with(self, log2: f64) -> Self {
        Self { log2, ..self }
    }

    fn plus(self, other: &Self) -> Self {
        let (larger, smaller): (f64, f64) = (self.log2.max(other.log2), self.log2.min(other.log2));
        let is_felt: bool = larger - smaller < NEGLIGIBLE_BITS;
        self.with(if is_felt { larger + (1.0 + (smaller - larger).exp2()).log2() } else { larger })
    }

    fn times(self, other: &Self) -> Self {
        let product: Self = self.with(self.log2 + other.log2);
        if product.is_known_zero() { product } else { product.computed() }
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident => $operation:ident;)*) => {$(
        impl<T: std::borrow::Borrow<Size>> $operator<T> for Size {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                self.$operation(other.borrow())
            }
        }

        impl $assign<&Self> for Size {
            fn $assign_method(&mut self, other: &Self) {
                *self = self.$operation(other);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign => plus;
    Sub sub SubAssign sub_assign => plus;
    Mul mul MulAssign mul_assign => times;
}

impl Neg for Size {
    type Output = Self;

    fn neg(self) -> Self {
        self
    }
}

impl Ring for Size {
    type Context = i32;

    fn context(&self) -> i32 {
        self.underflow
    }

    fn zero_in(underflow: &i32) -> Self {
        Self::new(f64::NEG_INFINITY, *underflow)
    }

    fn one_in(underflow: &i32) -> Self {
        Self::new(0.0, *underflow)
    }

    fn is_known_zero(&self) -> bool {
        self.log2 == f64::NEG_INFINITY
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        Ok(self.times(&self.with(-divisor.log2)))
    }

    fn from_i64_in(value: i64, underflow: &i32) -> Self {
        Self::new((value.unsigned_abs() as f64).log2(), *underflow)
    }

    fn dot_reversed(left: &[Self], right: &[Self], underflow: &i32) -> Self {
        let length: usize = left.len().min(right.len());
        let products = || left.iter().zip(right[..length].iter().rev()).map(|(a, b)| a.times(b).log2);
        let largest: f64 = products().fold(f64::NEG_INFINITY, f64::max);
        let felt =
            products().map(|product: f64| product - largest).filter(|gap: &f64| *gap > -NEGLIGIBLE_BITS);
        let sum: f32 = felt.map(|gap: f64| (gap as f32).exp2()).sum();
        Self::new(largest + f64::from(sum).log2(), *underflow)
    }
}

/// Bounds at constant terms below 1, which is where the laws take them.
impl Transcendental for Size {
    fn try_exp(&self) -> Result<Self> {
        Ok(self.with(self.log2.exp2() * LOG2_E))
    }

    fn try_log(&self) -> Result<Self> {
        Ok(self.with(0.0))
    }

    fn try_sin(&self) -> Result<Self> {
        self.try_sinh()
    }

    fn try_cos(&self) -> Result<Self> {
        self.try_exp()
    }

    fn try_sinh(&self) -> Result<Self> {
        Ok(self.try_exp()? * self)
    }

    fn try_cosh(&self) -> Result<Self> {
        self.try_exp()
    }

    fn try_root(&self, degree: u32) -> Result<Self> {
        Ok(self.with(self.log2 / f64::from(degree)))
    }
}
