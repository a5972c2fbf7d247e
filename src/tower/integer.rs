//! Integer types and the exact value of a real number.

use std::fmt::Display;
use std::hash::Hash;

use super::{Field, Ring};

/// An integer of any size: `BigInt`, or `rug::Integer` with feature `rug`.
///
/// The trait is sealed, and the methods of its private supertraits are not part of the API.
pub trait BigInteger:
    Ring<Context = ()> + Ord + Hash + Display + From<i64> + ExactReal + sealed::Arithmetic
{
    /// The fractions of this type: `BigRational` or `rug::Rational`.
    type Ratio: Field<Context = ()> + Ord + Display + ExactReal;

    /// The fraction with these parts, which are in lowest terms. Its argument cannot be made outside.
    #[doc(hidden)]
    fn ratio_of_coprime(parts: sealed::Parts<Self>) -> Self::Ratio;
}

/// A number whose exact value is rational: any integer, `Ratio` or float, or a reference to one.
///
/// A float stands for the binary fraction that it holds, so `0.1` is 3602879701896397/2⁵⁵. The trait is sealed.
pub trait ExactReal: sealed::Value {}

/// A binary float, which also stands for all the reals that round to it: `f32`, `f64` or `rug::Float`.
///
/// The trait is sealed.
pub trait RoundedReal: ExactReal + sealed::Binary {}

pub(crate) mod sealed {
    use num_bigint::BigInt;

    use crate::error::Result;

    /// A quotient that need not be in lowest terms. Equality is that of the parts.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct Parts<Z> {
        pub(crate) numerator: Z,
        pub(crate) denominator: Z,
    }

    /// What Euclid's algorithm needs beyond a ring, each at the type's best speed.
    pub trait Arithmetic: Sized {
        /// The bits in the absolute value.
        fn width(&self) -> u64;

        /// The zero bits below the lowest one; none for zero.
        fn low_zeros(&self) -> u64;

        fn is_less_than_zero(&self) -> bool;

        fn to_word(&self) -> Option<i64>;

        /// The absolute value, least significant word first.
        fn to_words(&self) -> Vec<u64>;

        fn from_words(words: &[u64]) -> Self;

        fn to_big_int(&self) -> BigInt;

        /// The product, by the transform where that is faster than the type's own.
        fn times(&self, factor: &Self) -> Self;

        /// The quotient rounded down, and the remainder.
        fn floor_division(&self, divisor: &Self) -> (Self, Self);

        fn shifted_up(&self, bits: u64) -> Self;

        /// The quotient by 2^`bits`, rounded down.
        fn shifted_down(&self, bits: u64) -> Self;

        /// The remainder by 2^`bits`, of a value that is not negative.
        fn low_bits(&self, bits: u64) -> Self;

        /// The root of a value that is not negative, rounded down.
        fn root_rounded_down(&self, degree: u32) -> Self;

        /// The greatest common divisor, which is not negative.
        fn common_divisor(&self, other: &Self) -> Self;
    }

    pub trait Value {
        /// The value, over a positive denominator.
        fn exact_parts(&self) -> Result<Parts<BigInt>>;
    }

    /// The float `significand · 2^exponent`, whose last place is 2^`exponent`.
    pub struct BinaryForm {
        pub(crate) significand: BigInt,
        pub(crate) exponent: i64,
        /// Whether the next float toward zero is only half a place away.
        pub(crate) starts_binade: bool,
    }

    pub trait Binary {
        fn binary_form(&self) -> Result<BinaryForm>;
    }
}
