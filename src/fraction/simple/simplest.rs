//! The simplest fraction in an interval.

use std::cmp::Ordering;
use std::ops::{Bound, RangeBounds};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use super::making::rounding_interval;
use super::shared::skip_shared;
use crate::error::{Error, Result};
use crate::kernel::euclid::Matrix;
use crate::tower::sealed::{BinaryForm, Parts};
use crate::tower::{BigInteger, ExactReal, RoundedReal};

/// The fraction of least denominator, then of least size, in a range whose ends may be open, closed or absent.
///
/// Borrowed ends need their type named, as in `simplest_in::<BigRational>(&a..&b)`.
///
/// ```
/// use std::ops::Bound::Excluded;
///
/// use huygens::fraction::simplest_in;
///
/// assert_eq!(simplest_in(0.25..=0.5)?.to_string(), "1/2");
/// assert_eq!(simplest_in((Excluded(0.25), Excluded(0.5)))?.to_string(), "1/3");
/// # Ok::<(), huygens::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] for an empty range, and [`Error::NotFinite`] for an end that is infinite or NaN.
pub fn simplest_in<T: ExactReal>(range: impl RangeBounds<T>) -> Result<BigRational> {
    let end = |bound: Bound<&T>, sign: i32| match bound {
        Bound::Included(value) | Bound::Excluded(value) => Parts::<BigInt>::of(value),
        Bound::Unbounded => Ok(Parts { numerator: sign.into(), denominator: 0.into() }),
    };
    let ends: [Parts<BigInt>; 2] = [end(range.start_bound(), -1)?, end(range.end_bound(), 1)?];
    let closed: [bool; 2] =
        [range.start_bound(), range.end_bound()].map(|bound: Bound<&T>| matches!(bound, Bound::Included(_)));
    match ends[0].compare(&ends[1]) {
        Ordering::Less => Ok(BigInt::ratio_of_coprime(simplest_between(ends, closed))),
        Ordering::Equal if closed == [true; 2] => Ok(ends[0].clone().into_ratio()),
        _ => Err(Error::invalid_input("the interval is empty")),
    }
}

/// The simplest fraction that rounds to this float, with ties to even.
///
/// ```
/// assert_eq!(huygens::fraction::simplest_rounding_to(0.1)?.to_string(), "1/10");
/// # Ok::<(), huygens::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotFinite`] for an infinity or NaN, and [`Error::LimitExceeded`] for an exponent beyond
/// [`MAX_NUMBER_BITS`](crate::tower::MAX_NUMBER_BITS).
pub fn simplest_rounding_to(value: impl RoundedReal) -> Result<BigRational> {
    let form: BinaryForm = value.binary_form()?;
    let outer: bool = form.significand.is_even();
    // A one-bit significand is odd, and MPFR breaks its ties away from zero.
    let inner: bool = outer || form.starts_binade;
    let closed: [bool; 2] = if form.significand.is_negative() { [outer, inner] } else { [inner, outer] };
    Ok(BigInt::ratio_of_coprime(simplest_between(rounding_interval(&form)?, closed)))
}

/// The simplest fraction between a lower and a greater end, which may be −1/0 and 1/0.
pub(super) fn simplest_between<Z: BigInteger>(ends: [Parts<Z>; 2], closed: [bool; 2]) -> Parts<Z> {
    let zero: Parts<Z> = Parts::integer(0.into());
    let [lower, upper] = ends;
    if !precedes(&lower, &zero, closed[0]) {
        simplest_positive([lower, upper], closed)
    } else if !precedes(&zero, &upper, closed[1]) {
        simplest_positive([upper.negated(), lower.negated()], [closed[1], closed[0]]).negated()
    } else {
        zero
    }
}

fn precedes<Z: BigInteger>(left: &Parts<Z>, right: &Parts<Z>, or_equal: bool) -> bool {
    let order: Ordering = left.compare(right);
    order.is_lt() || (or_equal && order.is_eq())
}

fn simplest_positive<Z: BigInteger>(ends: [Parts<Z>; 2], mut closed: [bool; 2]) -> Parts<Z> {
    let (mut matrix, mut tails) =
        if ends[1].is_infinite() { (Matrix::identity(), ends) } else { skip_shared(&ends, &mut ()) };
    if matrix.odd {
        tails.reverse();
        closed.reverse();
    }
    loop {
        let [lower, upper] = tails;
        let (floor, next_upper) = lower.split();
        let least: Z = floor.clone() + Z::from(if next_upper.is_infinite() && closed[0] { 0 } else { 1 });
        if precedes(&Parts::integer(least.clone()), &upper, closed[1]) {
            return matrix.next_with(&least);
        }
        matrix.push(&floor);
        let excess: Z = upper.numerator - floor.times(&upper.denominator);
        tails = [Parts { numerator: upper.denominator, denominator: excess }, next_upper];
        closed.reverse();
    }
}
