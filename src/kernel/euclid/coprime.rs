//! Makes a `rug::Rational` without a gcd.

use rug::{Integer, Rational};

use crate::tower::sealed::Parts;

/// The fraction with these coprime parts, such as those of a convergent.
pub(crate) fn coprime_rational(parts: Parts<Integer>) -> Rational {
    assert!(parts.denominator.is_positive());
    // SAFETY: the denominator is positive. Only this crate can make `Parts`, and it passes those of a matrix of
    // determinant ±1, or parts that it has divided by their gcd.
    unsafe { Rational::from_canonical(parts.numerator, parts.denominator) }
}
