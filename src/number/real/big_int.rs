//! `BigInt` as the integers of a continued fraction.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::kernel::euclid::{gcd, natural_from_words, newton_root, transform_product};
use crate::tower::BigInteger;
use crate::tower::sealed::{Arithmetic, Parts};

/// Products whose shorter factor has this many bits go to the transform.
const LONG_PRODUCT_BITS: u64 = 64 * 128;

impl BigInteger for BigInt {
    type Ratio = BigRational;

    fn ratio_of_coprime(parts: Parts<Self>) -> BigRational {
        BigRational::new_raw(parts.numerator, parts.denominator)
    }
}

impl Arithmetic for BigInt {
    fn width(&self) -> u64 {
        self.bits()
    }

    fn low_zeros(&self) -> u64 {
        self.trailing_zeros().unwrap_or(0)
    }

    fn is_less_than_zero(&self) -> bool {
        self.is_negative()
    }

    fn to_word(&self) -> Option<i64> {
        self.to_i64()
    }

    fn to_words(&self) -> Vec<u64> {
        self.magnitude().to_u64_digits()
    }

    fn from_words(words: &[u64]) -> Self {
        natural_from_words(words).into()
    }

    fn to_big_int(&self) -> BigInt {
        self.clone()
    }

    fn times(&self, factor: &Self) -> Self {
        if self.bits().min(factor.bits()) < LONG_PRODUCT_BITS {
            self * factor
        } else {
            transform_product(self, factor)
        }
    }

    fn floor_division(&self, divisor: &Self) -> (Self, Self) {
        self.div_mod_floor(divisor)
    }

    fn shifted_up(&self, bits: u64) -> Self {
        self << bits
    }

    fn shifted_down(&self, bits: u64) -> Self {
        self >> bits
    }

    fn low_bits(&self, bits: u64) -> Self {
        let mut digits: Vec<u32> = self.iter_u32_digits().take((bits / 32) as usize + 1).collect();
        if let Some(top) = digits.get_mut((bits / 32) as usize) {
            *top &= (1 << (bits % 32)) - 1;
        }
        Self::new(Sign::Plus, digits)
    }

    fn root_rounded_down(&self, degree: u32) -> Self {
        newton_root(self, degree)
    }

    fn common_divisor(&self, other: &Self) -> Self {
        gcd(self.magnitude(), other.magnitude()).into()
    }
}
