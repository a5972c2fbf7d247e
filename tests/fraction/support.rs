//! What the tests share: a seeded generator, and the naive expansion.

use huygens::prelude::*;
use huygens::tower::BigInteger;
use num_integer::Integer;
use num_traits::Zero;

/// Runs generic test functions over each integer type.
macro_rules! for_each_integer {
    ($($test:ident),* $(,)?) => {
        mod big_int {$(
            #[test]
            fn $test() {
                super::$test::<huygens::number::BigInt>();
            }
        )*}

        #[cfg(feature = "rug")]
        mod gmp {$(
            #[test]
            fn $test() {
                super::$test::<huygens::rug::Integer>();
            }
        )*}
    };
}

/// Asserts that a result is the given variant of the error.
macro_rules! assert_fails {
    ($result:expr, $variant:ident) => {
        match $result {
            Err(huygens::Error::$variant { .. }) => {}
            other => panic!("expected {}, got {other:?}", stringify!($variant)),
        }
    };
}

pub struct Random(pub u64);

impl Random {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 ^ self.0 >> 31).wrapping_mul(0x9e3779b97f4a7c15).rotate_left(32)
    }

    pub fn between(&mut self, least: i64, greatest: i64) -> i64 {
        least + (self.word() % (greatest - least + 1) as u64) as i64
    }

    /// A positive integer of exactly this many bits.
    pub fn natural(&mut self, bits: u64) -> BigInt {
        let digits: Vec<u32> = (0..bits.div_ceil(32)).map(|_| self.word() as u32 | 1 << 31).collect();
        BigInt::new(num_bigint::Sign::Plus, digits) >> (bits.next_multiple_of(32) - bits)
    }
}

pub fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

pub fn naive_terms(value: &BigRational) -> Vec<BigInt> {
    let (mut a, mut b): (BigInt, BigInt) = value.clone().into_raw();
    let mut terms: Vec<BigInt> = Vec::new();
    while !b.is_zero() {
        let (quotient, remainder) = a.div_mod_floor(&b);
        terms.push(quotient);
        (a, b) = (b, remainder);
    }
    terms
}

pub fn converted<Z: BigInteger>(terms: &[BigInt]) -> Vec<Z> {
    terms.iter().map(|term: &BigInt| Z::from_integer_in(term, &())).collect()
}

pub fn exact<Z: BigInteger>(value: &BigRational) -> SimpleFraction<Z> {
    SimpleFraction::from_exact(value).unwrap()
}

/// √2 as a stream that does not say that it is periodic.
pub fn bare_root_two<Z: BigInteger>() -> SimpleFraction<Z> {
    SimpleFraction::from_fn(|index: usize| if index == 0 { 1_i64 } else { 2 })
}

#[track_caller]
pub fn assert_starts<Z: BigInteger>(fraction: &SimpleFraction<Z>, expected: &[i64]) {
    let expected: Vec<Z> = expected.iter().map(|term: &i64| Z::from(*term)).collect();
    assert_eq!(fraction.terms(expected.len()), Ok(expected));
}

/// Asserts what reading `count` terms prints, and why it stops.
#[track_caller]
pub fn assert_stops<Z: BigInteger>(fraction: &SimpleFraction<Z>, count: usize, text: &str, stop: Stop) {
    let expansion = fraction.expansion(count).unwrap();
    assert_eq!((expansion.to_string().as_str(), expansion.stop()), (text, stop));
}
