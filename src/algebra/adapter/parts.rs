//! What the `Debug` text of a foreign value tells of its parts.
//!
//! No operator can tell ε from 0 where `is_zero` and `==` cannot, since dropping ε commutes with them all.

use super::Operators;
use crate::error::{Error, Result};

/// Whether every part is zero, or `None` where the type says so and its text does not.
#[inline]
pub(super) fn zero_test<T: Operators>(value: &T) -> Option<bool> {
    if value.is_zero() { prints_as_zero(value).then_some(true) } else { Some(false) }
}

fn prints_as_zero<T: Operators>(value: &T) -> bool {
    // Adding zero drops the sign of −0.0. The product keeps the shape of the value, such as the length of a gradient.
    let [own, zero] =
        [value.clone(), value.clone() * T::zero()].map(|value: T| format!("{:?}", value + T::zero()));
    own == zero && !words(&own).any(is_not_finite)
}

pub(super) fn try_is_zero<T: Operators>(value: &T) -> Result<bool> {
    zero_test(value).ok_or_else(|| Error::undecided(format!("whether {value:?} is zero, as its type says")))
}

/// The type's own quotient. Its `/` is not called on what it takes for zero, where it may panic.
pub(super) fn quotient<T: Operators>(dividend: &T, divisor: &T) -> Result<T> {
    match zero_test(divisor) {
        Some(false) => Ok(dividend.clone() / divisor.clone()),
        Some(true) => Err(Error::division_by_zero()),
        None => {
            Err(Error::not_representable(format!("a quotient by {divisor:?}, which its type takes for zero")))
        }
    }
}

pub(super) fn are_finite<T: Operators>(value: &T) -> bool {
    !words(&format!("{value:?}")).any(is_not_finite)
}

/// log₂ of the largest part. Whole numbers count only if there is no other, since they may be dimensions.
pub(super) fn log2_largest<T: Operators>(value: &T) -> Option<f64> {
    let text: String = format!("{value:?}");
    let largest = |are_whole: bool| {
        let numbers = words(&text).filter(|word: &&str| word.contains(['.', 'e', 'E']) != are_whole);
        numbers.filter_map(log2_of_decimal).reduce(f64::max)
    };
    if words(&text).any(is_not_finite) {
        Some(f64::INFINITY)
    } else {
        largest(false).or_else(|| largest(true))
    }
}

/// The exponent is read apart, since it may be beyond the range of `f64`.
fn log2_of_decimal(word: &str) -> Option<f64> {
    let (digits, exponent): (&str, &str) = word.split_once(['e', 'E']).unwrap_or((word, "0"));
    Some(
        digits.parse::<f64>().ok()?.log2() + exponent.parse::<i64>().ok()? as f64 * std::f64::consts::LOG2_10,
    )
}

/// The names and the numbers in a text, without their signs.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_gap = |letter: char| !letter.is_ascii_alphanumeric() && !matches!(letter, '.' | '_' | '+' | '-');
    // A word before a colon names a field.
    let pieces = text.split_inclusive(is_gap).filter(|piece: &&str| !piece.ends_with(':'));
    pieces.map(move |piece: &str| piece.trim_end_matches(is_gap).trim_start_matches(['+', '-']))
}

fn is_not_finite(word: &str) -> bool {
    ["nan", "inf", "infinity"].iter().any(|name: &&str| word.eq_ignore_ascii_case(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_told_from_names() {
        let text: &str = "Dual2 { inf: -1.5e-400, e2: Some([[0.25, -0.0]]), size: Const<64> }";
        let sizes: Vec<f64> = words(text).filter_map(log2_of_decimal).map(f64::round).collect();
        assert_eq!(sizes, [-1328.0, -2.0, f64::NEG_INFINITY, 6.0]);
        assert!(!words(text).any(is_not_finite));
        assert_eq!(words("(-inf, NaN, info)").filter(|word: &&str| is_not_finite(word)).count(), 2);
    }
}
