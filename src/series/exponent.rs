//! Exponents, and the types that stand for them in arguments.

use num_rational::Ratio;

use crate::error::{Error, Result};

/// The exponent of a term.
pub type Exponent = Ratio<i64>;

/// An integer, an [`Exponent`], or a pair of numerator and denominator. The trait is sealed.
pub trait IntoExponent: Sized {
    /// The exponent, unless its denominator is zero or it is far out of range.
    #[doc(hidden)]
    fn into_exponent(self, _: Seal) -> Result<Exponent>;
}

pub struct Seal;

pub(crate) fn checked(exponent: impl IntoExponent) -> Result<Exponent> {
    exponent.into_exponent(Seal)
}

impl IntoExponent for (i64, i64) {
    fn into_exponent(self, _: Seal) -> Result<Exponent> {
        match self {
            (_, 0) => Err(Error::division_by_zero()),
            (i64::MIN, _) | (_, i64::MIN) => Err(out_of_range()),
            (numerator, denominator) => Ok(Exponent::new(numerator, denominator)),
        }
    }
}

impl IntoExponent for Exponent {
    fn into_exponent(self, _: Seal) -> Result<Exponent> {
        checked(self.into_raw())
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl IntoExponent for $integer {
            fn into_exponent(self, _: Seal) -> Result<Exponent> {
                checked((i64::try_from(self).map_err(|_| out_of_range())?, 1))
            }
        }
    )*};
}

integers!(i32, i64, u32, u64, usize);

fn out_of_range() -> Error {
    Error::limit_exceeded("an exponent", i64::MAX as u64)
}
