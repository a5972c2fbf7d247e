//! Rings with greatest common divisors.

use num_bigint::BigUint;
use num_complex::Complex;
use num_rational::BigRational;

use super::adapter::{Operators, PrimeField};
use crate::error::Result;
use crate::number::{BigModular, Modular};
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{BigInteger, Ring};

/// An exact ring without zero divisors in which any two elements have a greatest common divisor.
///
/// [`Fraction`](super::Fraction) needs it, and polynomials over such a ring have it too. The defaults are those of
/// a field, so `impl Gcd for MyField {}` is complete; another ring overrides [`IS_FIELD`](Self::IS_FIELD),
/// [`try_gcd`](Self::try_gcd) and [`unit_part`](Self::unit_part).
///
/// ```
/// use huygens::algebra::{Gcd, Polynomial};
/// use huygens::prelude::*;
///
/// let t = Polynomial::<BigInt>::x();
/// assert_eq!((6 * (&t * &t - 1)).try_gcd(&(4 * &t + 4))?.to_string(), "2*t + 2");
/// # Ok::<(), huygens::Error>(())
/// ```
pub trait Gcd: Ring {
    /// Whether every element but zero is a unit.
    const IS_FIELD: bool = true;

    /// The greatest common divisor whose [`unit_part`](Self::unit_part) is one; zero for two zeros.
    ///
    /// # Errors
    /// Those of [`Ring::try_is_zero`] and of the divisions on the way, as by a zero divisor of a composite modulus.
    fn try_gcd(&self, other: &Self) -> Result<Self> {
        let are_zero: bool = self.try_is_zero()? && other.try_is_zero()?;
        Ok(Self::from_i64_in((!are_zero).into(), &self.context()))
    }

    /// The gcd, this value over it, and the other over it. Two zeros give three.
    ///
    /// # Errors
    /// As for [`try_gcd`](Self::try_gcd).
    fn try_cofactors(&self, other: &Self) -> Result<[Self; 3]> {
        with_cofactors(self.try_gcd(other)?, self, other)
    }

    /// The unit that takes this value to the normal one among its associates when divided out: the sign of an
    /// integer, the leading coefficient of a polynomial over a field. It is one for zero.
    fn unit_part(&self) -> Self {
        if self.is_known_zero() { Self::one_in(&self.context()) } else { self.clone() }
    }

    /// The unit part of the lowest term, which settles the branch of a root. It is not part of the API.
    #[doc(hidden)]
    fn lowest_unit(&self) -> Self {
        self.unit_part()
    }
}

/// A common divisor, and each of two values over it.
pub(super) fn with_cofactors<C: Ring>(common: C, left: &C, right: &C) -> Result<[C; 3]> {
    if common.is_known_zero() || is_one(&common) {
        return Ok([common, left.clone(), right.clone()]);
    }
    let (left, right): (C, C) = (left.try_div(&common)?, right.try_div(&common)?);
    Ok([common, left, right])
}

/// The gcd of `values`, which is zero for none.
pub(super) fn gcd_of_all<'a, C: Gcd>(
    values: impl IntoIterator<Item = &'a C>,
    context: &C::Context,
) -> Result<C> {
    let mut common: C = C::zero_in(context);
    for value in values {
        common = common.try_gcd(value)?;
        if is_one(&common) {
            break;
        }
    }
    Ok(common)
}

/// Whether `value` is visibly one.
pub(super) fn is_one<C: Ring>(value: &C) -> bool {
    C::one_in(&value.context()).quick_sub(value).is_known_zero()
}

impl<Z: BigInteger> Gcd for Z {
    const IS_FIELD: bool = false;

    fn try_gcd(&self, other: &Self) -> Result<Self> {
        Ok(self.common_divisor(other))
    }

    fn unit_part(&self) -> Self {
        Self::from(if self.is_less_than_zero() { -1 } else { 1 })
    }
}

impl Gcd for BigRational {}
impl Gcd for Complex<BigRational> {}
#[cfg(feature = "rug")]
impl Gcd for rug::Rational {}
/// For a prime modulus. With another, an operation that meets a zero divisor fails.
impl Gcd for Modular {}
/// For a prime modulus, as for [`Modular`].
impl Gcd for BigModular {}
impl<T: Operators + From<BigUint> + Into<BigUint>> Gcd for PrimeField<T> {}
