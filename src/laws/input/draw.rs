//! The random choices behind one value.

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use num_traits::One;

use super::{Random, Sample};
use crate::tower::Ring;

/// One value, before it has a type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Term {
    Whole(i64),
    Drawn { seed: u64, style: Style },
}

impl Term {
    pub const ZERO: Self = Self::Whole(0);

    pub fn value<C: Sample>(self, context: &C::Context) -> C {
        match self {
            Self::Whole(value) => C::from_i64_in(value, context),
            Self::Drawn { seed, style } => C::sample(&mut Draw { random: Random::new(seed), style }, context),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Style {
    /// The length of an exact numerator or of an inexact significand.
    pub bits: u32,
    /// An inexact value is below 2 to this power, and at least half of that.
    pub scale: i32,
    pub digits: Digits,
    pub denominator: Denominator,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Digits {
    Signed,
    Positive,
    /// Positive with every bit set, which makes sums as large as they can be.
    Ones,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Denominator {
    One,
    Bits(u32),
    Factorial(u32),
    Power(u32, u32),
}

/// The source from which [`Sample::sample`] makes a value.
///
/// It gives numbers of the size that the law in hand can bear. To shrink a value, the suite makes it again from
/// a source that gives simpler numbers.
#[derive(Debug)]
pub struct Draw {
    random: Random,
    style: Style,
}

impl Draw {
    /// 64 random bits, for a choice or a residue. They do not shrink.
    pub fn word(&mut self) -> u64 {
        self.random.word()
    }

    /// An integer other than zero.
    pub fn integer(&mut self) -> BigInt {
        let Style { bits, digits, .. } = self.style;
        let is_negative: bool = self.random.one_in(2) && digits == Digits::Signed;
        let natural: BigUint =
            if digits == Digits::Ones { (BigUint::one() << bits) - 1_u32 } else { self.natural(bits) };
        BigInt::from_biguint(if is_negative { Sign::Minus } else { Sign::Plus }, natural)
    }

    /// A real value of any type: a fraction if the type holds it, else an integer. For an inexact type it is a
    /// binary float, of a magnitude that the type's range allows.
    pub fn number<C: Ring>(&mut self, context: &C::Context) -> C {
        let integer: BigInt = self.integer();
        let ratio: BigRational = match C::precision_in(context) {
            Some(_) => binary(&integer, i64::from(self.style.scale) - integer.bits() as i64),
            None => BigRational::new(integer.clone(), self.denominator().into()),
        };
        C::try_from_ratio_in(&ratio, context).unwrap_or_else(|_| C::from_integer_in(&integer, context))
    }

    /// A number of exactly `bits` bits. With fewer bits, the same seed gives its leading ones.
    fn natural(&mut self, bits: u32) -> BigUint {
        let mut random: Random = Random::new(self.random.word());
        let mut words: Vec<u32> = (0..bits.div_ceil(32)).map(|_| random.word() as u32).collect();
        words[0] |= 1 << 31;
        words.reverse();
        BigUint::new(words) >> (bits.next_multiple_of(32) - bits)
    }

    fn denominator(&mut self) -> BigUint {
        match self.style.denominator {
            Denominator::One => BigUint::one(),
            Denominator::Bits(most) => {
                let bits: usize = 1 + self.random.below(most as usize);
                self.natural(bits as u32)
            }
            Denominator::Factorial(index) => (1..=index).product(),
            Denominator::Power(base, exponent) => BigUint::from(base).pow(exponent),
        }
    }
}

/// `significand` · 2^`exponent`, reduced without a gcd.
fn binary(significand: &BigInt, exponent: i64) -> BigRational {
    let twos: u64 = significand.trailing_zeros().unwrap_or(0);
    let exponent: i64 = exponent + twos as i64;
    BigRational::new_raw(significand >> twos << exponent.max(0), BigInt::one() << (-exponent).max(0))
}
