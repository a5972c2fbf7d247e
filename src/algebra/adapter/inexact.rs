//! The adapter for types that round.

use std::marker::PhantomData;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::wrapper::{wrapper, wrapper_ring};
use super::{Exact, Function, Functions, Operators, parts};
use crate::error::{Error, Result};
use crate::tower::{Field, Ring, Transcendental};

/// A foreign type that rounds to `BITS` bits, as a coefficient. `F` may give it [`Functions`].
///
/// Its size is that of the largest decimal number in its `Debug` text, and it is finite unless that has a `NaN` or an
/// `inf`. A product of n terms takes O(n²) operations, which keeps each term accurate on its own.
///
/// ```
/// use huygens::algebra::Inexact;
/// use huygens::prelude::*;
/// use num_dual::Dual64;
///
/// type Dual = Inexact<Dual64, 53>;
///
/// // exp(εx) = 1 + εx, although `Dual64` says that ε is zero.
/// let epsilon = Dual::new(Dual64::new(0.0, 1.0));
/// let exp = (Series::<Dual>::x() * epsilon).exp();
/// assert_eq!(exp.coefficient(1)?.get().eps, 1.0);
/// # Ok::<(), huygens::Error>(())
/// ```
pub struct Inexact<T, const BITS: u32, F = ()> {
    value: T,
    functions: PhantomData<fn() -> F>,
}

impl<T, const BITS: u32, F> Inexact<T, BITS, F> {
    /// Adapts a value.
    pub const fn new(value: T) -> Self {
        const { assert!(BITS >= 2, "a float has at least two bits") };
        Self { value, functions: PhantomData }
    }
}

wrapper!([T: Operators, const BITS: u32, F: Functions<T>] Inexact<T, BITS, F>);

impl<T: Operators, const BITS: u32, F: Functions<T>> Ring for Inexact<T, BITS, F> {
    wrapper_ring!();

    #[inline]
    fn is_known_zero(&self) -> bool {
        parts::zero_test(&self.value) == Some(true)
    }

    fn try_is_zero(&self) -> Result<bool> {
        parts::try_is_zero(&self.value)
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        if !divisor.is_finite_value() {
            return Err(Error::NotFinite);
        }
        Self::new(parts::quotient(&self.value, &divisor.value)?).into_finite()
    }

    /// The leading bits times a power of two, since either part alone may overflow.
    fn try_from_ratio_in(value: &BigRational, _: &()) -> Result<Self> {
        let (above, below): (&BigInt, &BigInt) = (value.numer(), value.denom());
        if below.is_zero() {
            return Err(Error::division_by_zero());
        }
        let exponent: i64 = above.bits() as i64 - below.bits() as i64 - i64::from(BITS);
        let twice: BigInt = (above << (1 - exponent).max(0)) / (below << (exponent - 1).max(0));
        let leading: Self = Self::from_integer_in(&(&twice - &twice / 2), &());
        let power = |exponent: i64| Self::from_i64_in(2, &()).try_powi(exponent);
        (leading * power(exponent / 2)? * power(exponent - exponent / 2)?).into_finite()
    }

    fn is_finite_value(&self) -> bool {
        parts::are_finite(&self.value)
    }

    fn precision_in(_: &()) -> Option<u32> {
        Some(BITS)
    }

    fn log2_magnitude(&self) -> f64 {
        if self.is_known_zero() { f64::NEG_INFINITY } else { parts::log2_largest(&self.value).unwrap_or(0.0) }
    }
}

impl<T: Operators, const BITS: u32, F: Functions<T>> Field for Inexact<T, BITS, F> {}

impl<T: Operators, const BITS: u32, F: Functions<T>> Inexact<T, BITS, F> {
    /// The value that `F` gives, or else `otherwise`.
    fn apply(&self, function: Function, otherwise: impl FnOnce() -> Result<Self>) -> Result<Self> {
        F::value(function, &self.value).map_or_else(otherwise, |value: T| Self::new(value).into_finite())
    }
}

macro_rules! functions {
    ($($method:ident $function:ident),*) => {$(
        fn $method(&self) -> Result<Self> {
            self.apply(Function::$function, || Ok(Self::new(Exact::new(self.value.clone()).$method()?.into_inner())))
        }
    )*};
}

impl<T: Operators, const BITS: u32, F: Functions<T>> Transcendental for Inexact<T, BITS, F> {
    functions! {
        try_exp Exp, try_log Log, try_sin Sin, try_cos Cos, try_tan Tan, try_asin Asin, try_acos Acos, try_atan Atan,
        try_sinh Sinh, try_cosh Cosh, try_tanh Tanh, try_asinh Asinh, try_acosh Acosh, try_atanh Atanh
    }

    fn try_pi_in(_: &()) -> Result<Self> {
        let quarter: T = F::value(Function::Atan, &T::one()).ok_or_else(|| Error::not_representable("pi"))?;
        Ok(Self::new(quarter) * 4_i64)
    }

    fn try_root(&self, degree: u32) -> Result<Self> {
        let by_logarithm = || match Exact::new(self.value.clone()).try_root(degree) {
            Err(_) if degree > 0 => {
                self.try_log()?.try_div(&Self::from_i64_in(degree.into(), &()))?.try_exp()
            }
            known => Ok(Self::new(known?.into_inner())),
        };
        if degree == 2 && !self.is_known_zero() {
            self.apply(Function::Sqrt, by_logarithm)
        } else {
            by_logarithm()
        }
    }
}
