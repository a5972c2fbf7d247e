//! rug's integers, rationals and floats in continued fractions.

use num_bigint::{BigInt, Sign};
use rug::integer::Order;
use rug::{Float, Integer, Rational};

use super::value::{binary_parts, integer_parts};
use crate::error::{Error, Result};
use crate::kernel::euclid::{coprime_rational, transform_product};
use crate::kernel::exact::Backend;
use crate::tower::sealed::{Arithmetic, Binary, BinaryForm, Parts, Value};
use crate::tower::{BigInteger, ExactReal, RoundedReal};

/// Stands for the last place of zero. MPFR's own is near 2^(−2³⁰); this shares its terms and simplest fraction.
const EXPONENT_OF_ZERO: i64 = -1074;

/// Products whose shorter factor has this many bits go to the transform, on the fastest vectors.
const LONG_PRODUCT_BITS: u64 = 64 * 200;

impl BigInteger for Integer {
    type Ratio = Rational;

    fn ratio_of_coprime(parts: Parts<Self>) -> Rational {
        coprime_rational(parts)
    }
}

impl Arithmetic for Integer {
    fn width(&self) -> u64 {
        self.significant_digits::<bool>() as u64
    }

    fn low_zeros(&self) -> u64 {
        self.find_one(0).map_or(0, u64::from)
    }

    fn is_less_than_zero(&self) -> bool {
        self.is_negative()
    }

    fn to_word(&self) -> Option<i64> {
        self.to_i64()
    }

    fn to_words(&self) -> Vec<u64> {
        self.to_digits(Order::Lsf)
    }

    fn from_words(words: &[u64]) -> Self {
        Self::from_digits(words, Order::Lsf)
    }

    fn to_big_int(&self) -> BigInt {
        let magnitude: BigInt = BigInt::from_words(&self.to_words());
        if self.is_negative() { -magnitude } else { magnitude }
    }

    fn times(&self, factor: &Self) -> Self {
        let shorter: u64 = self.width().min(factor.width());
        if shorter < LONG_PRODUCT_BITS
            || shorter < LONG_PRODUCT_BITS * Backend::best().slowness().pow(2) as u64
        {
            (self * factor).into()
        } else {
            transform_product(self, factor)
        }
    }

    fn floor_division(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem_floor_ref(divisor).into()
    }

    fn shifted_up(&self, bits: u64) -> Self {
        (self << bits as usize).into()
    }

    fn shifted_down(&self, bits: u64) -> Self {
        (self >> bits as usize).into()
    }

    fn low_bits(&self, bits: u64) -> Self {
        match u32::try_from(bits) {
            Ok(bits) => self.keep_bits_ref(bits).into(),
            Err(_) => self - self.shifted_down(bits).shifted_up(bits),
        }
    }

    fn root_rounded_down(&self, degree: u32) -> Self {
        self.root_ref(degree).into()
    }

    fn common_divisor(&self, other: &Self) -> Self {
        self.gcd_ref(other).into()
    }
}

impl ExactReal for Integer {}

impl Value for Integer {
    fn exact_parts(&self) -> Result<Parts<BigInt>> {
        Ok(integer_parts(self.to_big_int()))
    }
}

impl ExactReal for Rational {}

impl Value for Rational {
    fn exact_parts(&self) -> Result<Parts<BigInt>> {
        Ok(Parts { numerator: self.numer().to_big_int(), denominator: self.denom().to_big_int() })
    }
}

impl ExactReal for Float {}

impl Value for Float {
    fn exact_parts(&self) -> Result<Parts<BigInt>> {
        binary_parts(self.binary_form()?)
    }
}

impl RoundedReal for Float {}

impl Binary for Float {
    fn binary_form(&self) -> Result<BinaryForm> {
        let (integer, exponent) = self.to_integer_exp().ok_or(Error::NotFinite)?;
        let significand: BigInt = integer.to_big_int();
        if significand.sign() == Sign::NoSign {
            return Ok(BinaryForm { significand, exponent: EXPONENT_OF_ZERO, starts_binade: false });
        }
        // MPFR gives exactly as many bits as the precision.
        let starts_binade: bool = significand.trailing_zeros() == Some(significand.bits() - 1);
        Ok(BinaryForm { significand, exponent: exponent.into(), starts_binade })
    }
}
