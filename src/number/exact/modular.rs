//! Residues modulo a word chosen at run time.

use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Range, Sub, SubAssign};

use num_bigint::{BigInt, Sign};
use num_integer::Roots;

use super::roots::{degree_zero, no_root_modulo};
use super::{Modulus, modular_kernels};
use crate::error::{Error, Result};
use crate::kernel::exact::{ProductSum, word};
use crate::number::{folds, powers};
use crate::tower::kernels::Kernels;
use crate::tower::{Field, Ring, Transcendental};

/// No modulus has this residue.
const INVALID: u64 = u64::MAX;

/// A residue that carries its [`Modulus`].
///
/// It implements [`Field`], and is one when the modulus is prime. Otherwise only units divide.
///
/// The operators never panic. Where moduli differ or a divisor is not a unit they give an *invalid* value,
/// which spreads as NaN does: [`Ring::is_finite_value`] is false for it, and it prints as `invalid`.
///
/// ```
/// use huygens::number::{Modular, Modulus};
/// use huygens::tower::Ring;
///
/// let seven = Modulus::new(7)?;
/// let third = Modular::new(1, &seven).try_div(&Modular::new(3, &seven))?;
/// assert_eq!(third.value(), 5);
/// assert!(!(third + Modular::new(1, &Modulus::new(5)?)).is_finite_value());
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modular {
    value: u64,
    modulus: Modulus,
}

impl Modular {
    /// The residue of `value`.
    #[inline]
    pub fn new(value: u64, modulus: &Modulus) -> Self {
        Self { value: if value < modulus.get() { value } else { value % modulus.get() }, modulus: *modulus }
    }

    /// The least representative from zero; `u64::MAX` for an invalid value.
    #[inline]
    pub fn value(self) -> u64 {
        self.value
    }

    /// The modulus.
    #[inline]
    pub fn modulus(self) -> Modulus {
        self.modulus
    }

    /// Takes a word that is reduced already.
    #[inline]
    pub(super) fn from_reduced(value: u64, modulus: Modulus) -> Self {
        Self { value, modulus }
    }

    /// Whether this is a valid residue of that modulus.
    #[inline]
    pub(super) fn belongs_to(self, modulus: Modulus) -> bool {
        (self.modulus == modulus) & (self.value != INVALID)
    }

    #[inline]
    fn combine(self, other: Self, operation: impl FnOnce(u64, u64, u64) -> u64) -> Self {
        let valid: bool = self.modulus == other.modulus && self.value.max(other.value) != INVALID;
        let value: u64 = if valid { operation(self.value, other.value, self.modulus.get()) } else { INVALID };
        Self { value, ..self }
    }

    fn or_invalid(&self, result: Result<Self>) -> Self {
        result.unwrap_or(Self { value: INVALID, ..*self })
    }

    #[cold]
    fn division_error(self, divisor: Self) -> Error {
        if let Err(mismatch) = Error::require_same(&self.modulus, &divisor.modulus) {
            mismatch
        } else if !self.is_finite_value() || !divisor.is_finite_value() {
            Error::NotFinite
        } else {
            let cause: &str = if divisor.value == 0 { "division by zero: " } else { "" };
            Error::not_representable(format!("{cause}{divisor} is not invertible modulo {}", self.modulus))
        }
    }
}

#[inline]
fn divide(dividend: u64, divisor: u64, modulus: u64) -> u64 {
    word::invert(divisor, modulus).map_or(INVALID, |inverse: u64| word::multiply(dividend, inverse, modulus))
}

macro_rules! operators {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident => $operation:path;)*) => {$(
        operators!(@ $operator $method $operation; Modular, Modular; Modular, &Modular);
        operators!(@ $operator $method $operation; &Modular, Modular; &Modular, &Modular);

        impl $assign for Modular {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                *self = self.combine(other, $operation);
            }
        }

        impl $assign<&Self> for Modular {
            #[inline]
            fn $assign_method(&mut self, other: &Self) {
                *self = self.combine(*other, $operation);
            }
        }
    )*};
    (@ $operator:ident $method:ident $operation:path; $($left:ty, $right:ty);*) => {$(
        impl $operator<$right> for $left {
            type Output = Modular;

            #[inline]
            fn $method(self, other: $right) -> Modular {
                self.combine(other.to_owned(), $operation)
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign => word::add;
    Sub sub SubAssign sub_assign => word::subtract;
    Mul mul MulAssign mul_assign => word::multiply;
    Div div DivAssign div_assign => divide;
}

folds!([] Modular);
powers!([] Modular);

impl Neg for &Modular {
    type Output = Modular;

    #[inline]
    fn neg(self) -> Modular {
        -*self
    }
}

impl Neg for Modular {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::zero_in(&self.modulus).combine(self, word::subtract)
    }
}

impl fmt::Display for Modular {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_finite_value() { self.value.fmt(out) } else { out.pad("invalid") }
    }
}

impl Ring for Modular {
    type Context = Modulus;

    #[inline]
    fn context(&self) -> Modulus {
        self.modulus
    }

    #[inline]
    fn zero_in(modulus: &Modulus) -> Self {
        Self { value: 0, modulus: *modulus }
    }

    #[inline]
    fn one_in(modulus: &Modulus) -> Self {
        Self { value: 1, modulus: *modulus }
    }

    #[inline]
    fn is_known_zero(&self) -> bool {
        self.value == 0
    }

    /// A divisor that is not a unit, zero included, is [`Error::NotRepresentable`]: it may stand for a
    /// multiple of the modulus, by which the rationals could divide.
    #[inline]
    fn try_div(&self, divisor: &Self) -> Result<Self> {
        let quotient: Self = self / divisor;
        if quotient.is_finite_value() { Ok(quotient) } else { Err(self.division_error(*divisor)) }
    }

    #[inline]
    fn from_i64_in(value: i64, modulus: &Modulus) -> Self {
        let magnitude: Self = Self::new(value.unsigned_abs(), modulus);
        if value < 0 { -magnitude } else { magnitude }
    }

    fn from_integer_in(value: &BigInt, modulus: &Modulus) -> Self {
        let remainder: u64 = (value.magnitude() % modulus.get()).iter_u64_digits().next().unwrap_or(0);
        let magnitude: Self = Self::new(remainder, modulus);
        if value.sign() == Sign::Minus { -magnitude } else { magnitude }
    }

    #[inline]
    fn is_finite_value(&self) -> bool {
        self.value != INVALID
    }

    #[inline]
    fn dot_reversed(left: &[Self], right: &[Self], modulus: &Modulus) -> Self {
        let (mut sum, mut valid): (ProductSum, bool) = (ProductSum::default(), true);
        for (a, b) in left.iter().zip(right[..left.len().min(right.len())].iter().rev()) {
            sum.add(a.value, b.value);
            valid &= a.belongs_to(*modulus) & b.belongs_to(*modulus);
        }
        Self { value: if valid { sum.remainder(modulus.get()) } else { INVALID }, modulus: *modulus }
    }

    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        modulus: &Modulus,
    ) -> Vec<Self> {
        modular_kernels::product(left, right, indices, *modulus)
    }

    const KERNELS: Kernels<Self> = Kernels {
        batch: modular_kernels::batch,
        has_every_batch: true,
        online_product: Some(modular_kernels::online_product),
        characteristic: |modulus| Some(modulus.get()),
        next_zero_divisor: |index, modulus| match word::is_prime(modulus.get()) {
            true => (index as u64)
                .checked_next_multiple_of(modulus.get())
                .and_then(|next| next.try_into().ok())
                .unwrap_or(usize::MAX),
            false => index,
        },
        ..Kernels::GENERIC
    };
}

impl Field for Modular {}

impl Transcendental for Modular {
    /// The integer root, if the least representative has one. Otherwise, modulo a prime, the smaller square
    /// root, or a root of higher degree where it is the only one.
    fn try_root(&self, degree: u32) -> Result<Self> {
        if degree == 0 {
            return Err(degree_zero());
        }
        let (value, modulus): (u64, u64) = (self.into_finite()?.value, self.modulus.get());
        let whole: u64 = value.nth_root(degree);
        let root: Option<u64> = if whole.checked_pow(degree) == Some(value) {
            Some(whole)
        } else if !word::is_prime(modulus) {
            None
        } else if degree == 2 {
            word::square_root(value, modulus)
        } else {
            word::invert(u64::from(degree) % (modulus - 1), modulus - 1)
                .map(|exponent: u64| word::power(value, exponent, modulus))
        };
        root.map(|value: u64| Self { value, ..*self })
            .ok_or_else(|| no_root_modulo(&value, degree, &modulus, word::is_prime(modulus)))
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        Error::require_same(&self.modulus, &exponent.modulus)?;
        if self.into_finite()?.value == 1 && exponent.is_finite_value() || exponent.into_finite()?.value == 0
        {
            return Ok(Self::one_in(&self.modulus));
        }
        Err(Error::not_representable("a power whose exponent is a residue"))
    }
}
