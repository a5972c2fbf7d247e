//! The adapter for exact types.

use super::wrapper::{wrapper, wrapper_ring};
use super::{Operators, parts};
use crate::error::{Error, Result};
use crate::tower::{Ring, Transcendental};

/// A foreign type whose arithmetic never rounds, wraps or overflows, as a coefficient.
///
/// Each quotient is multiplied back, so a `/` that truncates gives [`Error::NotRepresentable`]. If the type has zero
/// divisors, its `/` must not pick one of several quotients. A product of n terms takes O(n^1.59) operations.
///
/// The operators are the type's own, so `/` may truncate or panic; series use [`Ring::try_div`].
///
/// ```
/// use huygens::algebra::Exact;
/// use huygens::prelude::*;
///
/// let x = Series::<Exact<Complex<BigInt>>>::x();
/// let i = Exact::new(Complex::i());
/// assert_eq!((1_i64 - &x * &i).recip().coefficient(3)?, -i);
/// // There is no 1/2 among the Gaussian integers.
/// assert!(x.exp().coefficient(2).is_err());
/// # Ok::<(), huygens::Error>(())
/// ```
pub struct Exact<T> {
    value: T,
}

impl<T> Exact<T> {
    /// Adapts a value.
    pub const fn new(value: T) -> Self {
        Self { value }
    }
}

wrapper!([T: Operators] Exact<T>);

impl<T: Operators> Ring for Exact<T> {
    wrapper_ring!();

    #[inline]
    fn is_known_zero(&self) -> bool {
        parts::zero_test(&self.value) == Some(true)
    }

    fn try_is_zero(&self) -> Result<bool> {
        parts::try_is_zero(&self.value)
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        let quotient: Self = Self::new(parts::quotient(&self.value, &divisor.value)?);
        if quotient.product(divisor) == *self {
            return Ok(quotient);
        }
        Err(Error::not_representable("a division that is not exact"))
    }
}

impl<T: Operators> Transcendental for Exact<T> {}
