//! Commutative rings and fields.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Range, Sub, SubAssign};

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::karatsuba;
use super::kernels::{Kernels, QuickArithmetic};
use super::sealed::Arithmetic;
use crate::error::{Error, Result};

/// The most bits in an exact number that a power or a text may give, and the highest precision of a series.
pub const MAX_NUMBER_BITS: u64 = 1 << 28;

/// A commutative ring with one, whose elements know their [`Context`](Ring::Context).
///
/// Five methods are required. The rest have correct defaults, which a type overrides for speed or because it
/// is inexact.
pub trait Ring:
    Clone
    + Debug
    + Send
    + Sync
    + 'static
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
{
    /// What it takes to make a constant: `()` for most types, else a precision or a modulus.
    type Context: Clone + PartialEq + Debug + Send + Sync + 'static;

    /// The context of this element.
    fn context(&self) -> Self::Context;

    /// The additive identity.
    fn zero_in(context: &Self::Context) -> Self;

    /// The multiplicative identity.
    fn one_in(context: &Self::Context) -> Self;

    /// Whether this is certainly zero. A type that cannot always tell answers `false`.
    fn is_known_zero(&self) -> bool;

    /// The one `q` with `q · divisor = self`.
    ///
    /// # Errors
    /// [`Error::Undefined`] for a zero divisor, and [`Error::NotRepresentable`] where the type holds no such
    /// quotient, or several.
    fn try_div(&self, divisor: &Self) -> Result<Self>;

    /// Whether this is zero, with more effort than [`is_known_zero`](Self::is_known_zero) and no doubt.
    ///
    /// # Errors
    /// [`Error::Undecided`] where the type cannot tell, as for an interval around zero or a series with no term
    /// in sight. Such a type must override this.
    fn try_is_zero(&self) -> Result<bool> {
        Ok(self.is_known_zero())
    }

    /// The memory that this value owns outside itself. A type whose values grow overrides it, so that the limits
    /// on memory and on powers apply.
    fn heap_bytes(&self) -> usize {
        0
    }

    /// The image of a machine integer.
    fn from_i64_in(value: i64, context: &Self::Context) -> Self {
        from_words(value < 0, std::iter::once(value.unsigned_abs()), context)
    }

    /// The image of an integer.
    fn from_integer_in(value: &BigInt, context: &Self::Context) -> Self {
        from_words(value.sign() == Sign::Minus, value.iter_u64_digits().rev(), context)
    }

    /// The image of a fraction. Inexact types round it.
    ///
    /// # Errors
    /// Where the type cannot divide by the denominator, or overflows.
    fn try_from_ratio_in(value: &BigRational, context: &Self::Context) -> Result<Self> {
        let numerator: Self = Self::from_integer_in(value.numer(), context);
        if value.denom().is_one() {
            return Ok(numerator);
        }
        // A common factor, such as the modulus, may be all that the type cannot divide by.
        numerator.try_div(&Self::from_integer_in(value.denom(), context)).or_else(|error: Error| {
            lowest_terms(value).map_or(Err(error), |reduced| Self::try_from_ratio_in(&reduced, context))
        })
    }

    /// This element to an integer power, with `0⁰ = 1`.
    ///
    /// # Errors
    /// Where a negative power does not exist, a float overflows, or an exact result would pass
    /// [`MAX_NUMBER_BITS`].
    fn try_powi(&self, exponent: i64) -> Result<Self> {
        whole_power(self, exponent)
    }

    /// Whether this is a number at all; `false` for an infinity, NaN or a fraction over zero.
    fn is_finite_value(&self) -> bool {
        true
    }

    /// This value, unless it is an infinity or NaN.
    ///
    /// # Errors
    /// [`Error::NotFinite`] if it is. A type whose operators can fail gives the reason why one did.
    #[inline]
    fn into_finite(self) -> Result<Self> {
        if self.is_finite_value() { Ok(self) } else { Err(Error::NotFinite) }
    }

    /// The bits that each operation keeps, or `None` where arithmetic is exact.
    fn precision_in(_context: &Self::Context) -> Option<u32> {
        None
    }

    /// log₂ of the absolute value, or −∞ for zero. The logarithm keeps sizes beyond `f64`'s range comparable.
    ///
    /// The default gives every nonzero element size one. Inexact types must override it.
    fn log2_magnitude(&self) -> f64 {
        if self.is_known_zero() { f64::NEG_INFINITY } else { 0.0 }
    }

    /// Σ `left[i] · right[n − 1 − i]`, where `n` is the shorter length. Every recurrence runs on this.
    fn dot_reversed(left: &[Self], right: &[Self], context: &Self::Context) -> Self {
        let length: usize = left.len().min(right.len());
        let mut sum: Self = Self::zero_in(context);
        for (a, b) in left.iter().zip(right[..length].iter().rev()) {
            if !a.is_known_zero() && !b.is_known_zero() {
                sum += &(a.clone() * b);
            }
        }
        sum
    }

    /// The coefficients at `indices` of the product of two polynomials, zero past its degree.
    ///
    /// The default is Karatsuba's method, at O(n^1.59), unless the type has a [precision](Self::precision_in) or is a
    /// series; then it is quadratic. Every series operation is as fast as this, within a logarithm. An
    /// inexact type must keep the error of term k to a small multiple of ε Σ|aᵢ bₖ₋ᵢ|.
    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        context: &Self::Context,
    ) -> Vec<Self> {
        karatsuba::product(left, right, indices, context)
    }

    /// The crate's own tuning of its types. Its type cannot be named outside, so it is not part of the API.
    #[doc(hidden)]
    const KERNELS: Kernels<Self> = Kernels::GENERIC;
}

/// A [`Ring`] in which every nonzero element divides.
///
/// `/` behaves as the type's own operator does on a zero divisor; this crate calls [`Ring::try_div`].
pub trait Field:
    Ring + Div<Output = Self> + for<'a> Div<&'a Self, Output = Self> + for<'a> DivAssign<&'a Self>
{
}

/// The error of a value that is not finite.
#[cold]
pub(crate) fn why_not_finite<C: Ring>(value: &C) -> Error {
    value.clone().into_finite().err().unwrap_or(Error::NotFinite)
}

/// The equally long slices whose reversed dot product is coefficient `index` of `left · right`.
#[inline]
pub(crate) fn dot_operands<'a, T>(left: &'a [T], right: &'a [T], index: usize) -> (&'a [T], &'a [T]) {
    let count: usize = index.saturating_add(1);
    let first: usize = count.saturating_sub(right.len());
    let end: usize = count.min(left.len());
    if first >= end { (&[], &[]) } else { (&left[first..end], &right[count - end..count - first]) }
}

/// Coefficient `index` of `left · right`, by one dot product.
#[inline]
pub(crate) fn product_term<C: Ring>(left: &[C], right: &[C], index: usize, context: &C::Context) -> C {
    let (left, right) = dot_operands(left, right, index);
    C::dot_reversed(left, right, context)
}

/// `value` in lowest terms over a positive denominator, unless it is so already or its denominator is zero.
pub(crate) fn lowest_terms(value: &BigRational) -> Option<BigRational> {
    let (numerator, denominator): (&BigInt, &BigInt) = (value.numer(), value.denom());
    if denominator.is_one() || denominator.is_zero() {
        return None;
    }
    let common: BigInt = numerator.common_divisor(denominator);
    let common: BigInt = if denominator.is_negative() { -common } else { common };
    (!common.is_one()).then(|| BigRational::new_raw(numerator / &common, denominator / &common))
}

pub(crate) fn power_too_large() -> Error {
    Error::limit_exceeded("the size of a power in bits", MAX_NUMBER_BITS)
}

/// The default of [`Ring::try_powi`].
pub(crate) fn whole_power<C: Ring>(value: &C, exponent: i64) -> Result<C> {
    let one: C = C::one_in(&value.context());
    let base: C = if exponent < 0 { one.try_div(value)? } else { value.clone() };
    let bits: f64 = (C::KERNELS.bits_per_power)(&base) * exponent.unsigned_abs() as f64;
    if bits > MAX_NUMBER_BITS as f64 {
        return Err(power_too_large());
    }
    power_by_squaring(&base, exponent.unsigned_abs())?.unwrap_or(one).into_finite()
}

/// `base` to a positive power, or `None` for exponent zero.
pub(crate) fn power_by_squaring<C: Ring>(base: &C, exponent: u64) -> Result<Option<C>> {
    let Some(top_bit) = exponent.checked_ilog2() else { return Ok(None) };
    let mut power: C = base.clone();
    for bit in (0..top_bit).rev() {
        if power.heap_bytes() as u64 > MAX_NUMBER_BITS / 8 && C::precision_in(&base.context()).is_none() {
            return Err(power_too_large());
        }
        power = power.clone().quick_mul(&power);
        if exponent >> bit & 1 == 1 {
            power = power.quick_mul(base);
        }
    }
    Ok(Some(power))
}

/// Builds an integer by doubling and adding one, from its words with the most significant first.
fn from_words<C: Ring>(negative: bool, words: impl Iterator<Item = u64>, context: &C::Context) -> C {
    let one: C = C::one_in(context);
    let mut value: C = C::zero_in(context);
    let bits = words.flat_map(|word: u64| (0..64).rev().map(move |bit: u32| word >> bit & 1 == 1));
    for bit in bits.skip_while(|set: &bool| !set) {
        value = value.clone() + &value;
        if bit {
            value += &one;
        }
    }
    if negative { -value } else { value }
}
