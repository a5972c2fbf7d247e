//! Comparing, hashing and printing a coefficient where its own impls cannot be trusted to.
//!
//! `==`, `<` and `Hash` of a `Ratio` recurse once for each partial quotient, and keep two long remainders at each
//! level. `Complex` prints a negative zero as `+-0i`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use num_bigint::BigInt;
use num_complex::{Complex, Complex32, Complex64};
use num_rational::BigRational;

use super::canonical;
use crate::error::Result;
use crate::kernel::identity::recognised;
use crate::tower::sealed::{Arithmetic, Parts};
use crate::tower::{ExactReal, Ring};

/// The order of two exact values, which may be of different types: that of p·s and r·q for p/q and r/s.
///
/// It takes two products. Use it for long fractions that may be close, such as the ends of an
/// [`enclosure`](crate::fraction::SimpleFraction::enclosure) or two convergents. There `==`, `<`, `min` and `max`
/// of `BigRational` recurse once for each partial quotient that the two share, and can run out of stack or memory.
/// Its `Hash` does so for any long fraction: hash `numer()` and `denom()` instead.
///
/// ```
/// use huygens::number::compare_exact;
/// use huygens::prelude::*;
///
/// let (lower, upper) = <SimpleFraction>::e().enclosure(100_000)?;
/// assert!(compare_exact(&lower, &upper)?.is_lt());
/// assert!(compare_exact(&upper, 2.75)?.is_lt());
/// # Ok::<(), huygens::Error>(())
/// ```
///
/// # Errors
/// As for [`SimpleFraction::from_exact`](crate::fraction::SimpleFraction::from_exact).
pub fn compare_exact(left: impl ExactReal, right: impl ExactReal) -> Result<Ordering> {
    let (left, right): (Parts<BigInt>, Parts<BigInt>) = (left.exact_parts()?, right.exact_parts()?);
    Ok(left.numerator.times(&right.denominator).cmp(&right.numerator.times(&left.denominator)))
}

/// A value with the `==`, `Hash` and `Display` that the crate's containers use for it.
///
/// They are those of its type, except that fractions do not recurse and a zero prints without a sign.
pub(crate) struct ByValue<'a, C>(pub(crate) &'a C);

impl<C> ByValue<'_, C> {
    /// The fractions that make up the value, if it is made of fractions.
    fn fractions(&self) -> Option<impl Iterator<Item = &BigRational>> {
        let parts: [Option<&BigRational>; 2] = match recognised::<Complex<BigRational>, C>(self.0) {
            Some(value) => [Some(&value.re), Some(&value.im)],
            None => [Some(recognised(self.0)?), None],
        };
        Some(parts.into_iter().flatten())
    }
}

impl<C: PartialEq> PartialEq for ByValue<'_, C> {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(left, right): (&BigRational, &BigRational)| {
            (left.numer() == right.numer() && left.denom() == right.denom())
                || compare_exact(left, right) == Ok(Ordering::Equal)
        };
        match self.fractions().zip(other.fractions()) {
            Some((left, right)) => left.zip(right).all(is_same),
            None => self.0 == other.0,
        }
    }
}

impl<C: Hash> Hash for ByValue<'_, C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.fractions() {
            Some(parts) => {
                parts.for_each(|part: &BigRational| canonical(part.clone()).into_raw().hash(state))
            }
            None => self.0.hash(state),
        }
    }
}

impl<C: fmt::Display> fmt::Display for ByValue<'_, C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        macro_rules! without_negative_zero {
            ($($kind:ty),*) => {$(
                if let Some(value) = recognised::<$kind, C>(self.0) {
                    // −0 + 0 is 0, and no other sum changes.
                    return (value.clone() + <$kind>::zero_in(&value.context())).fmt(out);
                }
            )*};
        }
        without_negative_zero!(f32, f64, Complex32, Complex64);
        #[cfg(feature = "rug")]
        without_negative_zero!(rug::Float, rug::Complex);
        self.0.fmt(out)
    }
}

/// Implements `PartialEq` and `Hash` for `$container<C>`, with the bounds of a derive, from its method `key`.
macro_rules! equal_by_key {
    ($container:ident) => {
        impl<C: PartialEq> PartialEq for $container<C> {
            fn eq(&self, other: &Self) -> bool {
                self.key() == other.key()
            }
        }

        impl<C: std::hash::Hash> std::hash::Hash for $container<C> {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.key().hash(state);
            }
        }
    };
}
pub(crate) use equal_by_key;
