//! The exact values of machine numbers, `BigInt` and `Ratio`.

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::Ratio;
use num_traits::One;

use crate::error::{Error, Result};
use crate::tower::sealed::{Binary, BinaryForm, Parts, Value};
use crate::tower::{ExactReal, MAX_NUMBER_BITS, RoundedReal};

pub(super) fn integer_parts(numerator: BigInt) -> Parts<BigInt> {
    Parts { numerator, denominator: BigInt::one() }
}

pub(super) fn binary_parts(form: BinaryForm) -> Result<Parts<BigInt>> {
    let Some(zeros) = form.significand.trailing_zeros() else {
        return Ok(integer_parts(form.significand));
    };
    let exponent: i64 = form.exponent + zeros as i64;
    if exponent.unsigned_abs() > MAX_NUMBER_BITS {
        return Err(Error::limit_exceeded("the size of an exact number in bits", MAX_NUMBER_BITS));
    }
    Ok(Parts {
        numerator: form.significand >> zeros << exponent.max(0),
        denominator: BigInt::one() << (-exponent).max(0),
    })
}

impl<T: ExactReal> ExactReal for &T {}

impl<T: Value> Value for &T {
    fn exact_parts(&self) -> Result<Parts<BigInt>> {
        T::exact_parts(self)
    }
}

impl<T: RoundedReal> RoundedReal for &T {}

impl<T: Binary> Binary for &T {
    fn binary_form(&self) -> Result<BinaryForm> {
        T::binary_form(self)
    }
}

impl<T: Clone + Into<BigInt>> ExactReal for Ratio<T> {}

impl<T: Clone + Into<BigInt>> Value for Ratio<T> {
    fn exact_parts(&self) -> Result<Parts<BigInt>> {
        let (numerator, denominator): (BigInt, BigInt) =
            (self.numer().clone().into(), self.denom().clone().into());
        // `Ratio::new_raw` checks nothing.
        match denominator.sign() {
            Sign::NoSign => Err(Error::division_by_zero()),
            Sign::Minus => Ok(Parts { numerator: -numerator, denominator: -denominator }),
            Sign::Plus => Ok(Parts { numerator, denominator }),
        }
    }
}

macro_rules! exact_integers {
    ($($integer:ty),*) => {$(
        impl ExactReal for $integer {}

        impl Value for $integer {
            fn exact_parts(&self) -> Result<Parts<BigInt>> {
                Ok(integer_parts(self.to_owned().into()))
            }
        }
    )*};
}

exact_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt, BigUint);

macro_rules! machine_floats {
    ($($float:ty),*) => {$(
        impl ExactReal for $float {}

        impl Value for $float {
            fn exact_parts(&self) -> Result<Parts<BigInt>> {
                binary_parts(self.binary_form()?)
            }
        }

        impl RoundedReal for $float {}

        impl Binary for $float {
            fn binary_form(&self) -> Result<BinaryForm> {
                if !self.is_finite() {
                    return Err(Error::NotFinite);
                }
                let stored_bits: u32 = <$float>::MANTISSA_DIGITS - 1;
                let bits: u64 = self.abs().to_bits().into();
                let (binade, stored): (u64, u64) = (bits >> stored_bits, bits & ((1 << stored_bits) - 1));
                let magnitude: BigInt = (stored | u64::from(binade > 0) << stored_bits).into();
                Ok(BinaryForm {
                    significand: if self.is_sign_negative() { -magnitude } else { magnitude },
                    exponent: binade.max(1) as i64 + i64::from(<$float>::MIN_EXP) - 2 - i64::from(stored_bits),
                    starts_binade: stored == 0 && binade > 1,
                })
            }
        }
    )*};
}

machine_floats!(f32, f64);
