//! Residues modulo a number of any size.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Neg, Range};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

use super::big_modular_kernels::{self as kernels, Wide};
use super::roots::{degree_zero, no_root_modulo};
use super::{BigModulus, Modular, Modulus};
use crate::error::{Error, Result};
use crate::kernel::exact::residue::Residue;
use crate::kernel::exact::wide::{Natural, WideModulus};
use crate::number::{folds, mixed_operators, operators, powers};
use crate::tower::kernels::Kernels;
use crate::tower::{Field, Ring, Special, Transcendental};

/// A longer modulus takes too long to test for primality where that would only save work.
const LONGEST_TESTED_BITS: u64 = 2048;

/// A residue that carries its [`BigModulus`], which may be longer than the word of a [`Modular`].
///
/// It implements [`Field`], and is one when the modulus is prime. Otherwise only units divide. For a modulus of b
/// bits, n terms of a product, a quotient or a function of series cost O(n b (b + log n)).
///
/// The operators never panic. Where moduli differ or a divisor is not a unit they give an *invalid* value, which
/// spreads as NaN does and prints as `invalid`. [`Ring::into_finite`] gives the reason.
///
/// The time of an operation depends on its operands, so this is no type for secrets.
///
/// ```
/// use huygens::number::{BigModular, BigModulus};
/// use huygens::prelude::*;
///
/// let prime = BigModulus::new((BigInt::from(1) << 255) - 19)?;
/// let two = BigModular::from_i64_in(2, &prime);
/// assert_eq!(two.try_powi(255)?.value()?, BigInt::from(19));
///
/// let exp = Series::<BigModular>::x_in(&prime).exp();
/// assert_eq!(exp.coefficient(5)? * 120, BigModular::one_in(&prime));
///
/// let mixed = two + BigModular::one_in(&BigModulus::new(7)?);
/// assert!(matches!(mixed.into_finite(), Err(huygens::Error::ContextMismatch { .. })));
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct BigModular {
    value: Result<Natural, Arc<Error>>,
    modulus: BigModulus,
}

impl BigModular {
    /// The residue of `value`.
    pub fn new(value: impl Into<BigInt>, modulus: &BigModulus) -> Self {
        Self::from_integer_in(&value.into(), modulus)
    }

    /// The least representative from zero.
    ///
    /// # Errors
    /// For an invalid value, the reason why it is.
    pub fn value(&self) -> Result<BigInt> {
        Ok(self.residue()?.to_big().into())
    }

    /// The modulus.
    #[inline]
    pub fn modulus(&self) -> &BigModulus {
        &self.modulus
    }

    #[inline]
    fn residue(&self) -> Result<&Natural> {
        self.value.as_ref().map_err(|error: &Arc<Error>| Error::clone(error))
    }

    /// The residue, if it is a valid one of that modulus.
    #[inline]
    fn residue_in(&self, modulus: &BigModulus) -> Result<&Natural> {
        let residue: &Natural = self.residue()?;
        Error::require_same(modulus, &self.modulus).map(|()| residue)
    }

    #[inline]
    fn with(&self, value: Result<Natural>) -> Self {
        Self { value: value.map_err(Arc::new), modulus: self.modulus.clone() }
    }

    fn or_invalid(&self, result: Result<Self>) -> Self {
        result.unwrap_or_else(|error: Error| self.with(Err(error)))
    }

    fn combine(&self, other: &Self, operation: fn(&WideModulus, &Natural, &Natural) -> Natural) -> Self {
        let value = || Ok(operation(&self.modulus.0, self.residue()?, other.residue_in(&self.modulus)?));
        self.with(value())
    }

    fn sum(&self, other: &Self) -> Self {
        self.combine(other, WideModulus::plus)
    }

    fn difference(&self, other: &Self) -> Self {
        self.combine(other, WideModulus::minus)
    }

    fn product(&self, other: &Self) -> Self {
        self.combine(other, WideModulus::times)
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.or_invalid(self.try_div(divisor))
    }

    fn negated_if(self, is_negative: bool) -> Self {
        if is_negative { -self } else { self }
    }
}

operators!(field [] BigModular);
mixed_operators!([] BigModular);
folds!([] BigModular);
powers!([] BigModular);

impl Neg for &BigModular {
    type Output = BigModular;

    fn neg(self) -> BigModular {
        self.with(self.residue().map(|residue: &Natural| self.modulus.0.minus(&Natural::default(), residue)))
    }
}

impl Hash for BigModular {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.value.as_ref().ok(), &self.modulus).hash(state);
    }
}

impl fmt::Display for BigModular {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Ok(residue) => fmt::Display::fmt(&residue.to_big(), out),
            Err(_) => out.pad("invalid"),
        }
    }
}

impl fmt::Debug for BigModular {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Ok(residue) => write!(out, "{} mod {}", residue.to_big(), self.modulus),
            Err(error) => write!(out, "invalid mod {} ({error})", self.modulus),
        }
    }
}

impl From<Modular> for BigModular {
    fn from(residue: Modular) -> Self {
        let wide: Self = Self::new(residue.value(), &residue.modulus().into());
        if residue.is_finite_value() { wide } else { wide.with(Err(Error::NotFinite)) }
    }
}

impl Wide for BigModular {
    #[inline]
    fn to_residue(&self, modulus: &BigModulus) -> Option<Natural> {
        self.value.as_ref().ok().filter(|_| self.modulus == *modulus).cloned()
    }

    #[inline]
    fn from_residue(residue: Natural, modulus: &BigModulus) -> Self {
        Self { value: Ok(residue), modulus: modulus.clone() }
    }
}

impl Ring for BigModular {
    type Context = BigModulus;

    #[inline]
    fn context(&self) -> BigModulus {
        self.modulus.clone()
    }

    #[inline]
    fn zero_in(modulus: &BigModulus) -> Self {
        Self::from_residue(Natural::default(), modulus)
    }

    #[inline]
    fn one_in(modulus: &BigModulus) -> Self {
        Self::from_residue(Natural::ONE, modulus)
    }

    #[inline]
    fn is_known_zero(&self) -> bool {
        self.value.as_ref().is_ok_and(Natural::is_zero)
    }

    fn try_is_zero(&self) -> Result<bool> {
        self.residue().map(Natural::is_zero)
    }

    /// A divisor that is not a unit, zero included, is [`Error::NotRepresentable`]: it may stand for a multiple of the
    /// modulus, by which the rationals could divide.
    fn try_div(&self, divisor: &Self) -> Result<Self> {
        let (above, below): (&Natural, &Natural) = (self.residue()?, divisor.residue_in(&self.modulus)?);
        let inverse: Natural = self.modulus.0.inverse(below).ok_or_else(|| {
            let cause: &str = if below.is_zero() { "division by zero: " } else { "" };
            Error::not_representable(format!("{cause}{divisor} is not invertible modulo {}", self.modulus))
        })?;
        Ok(Self::from_residue(self.modulus.0.times(above, &inverse), &self.modulus))
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.value.as_ref().map_or(0, Natural::heap_bytes)
    }

    fn from_i64_in(value: i64, modulus: &BigModulus) -> Self {
        Self::from_residue(modulus.0.of_word(value.unsigned_abs()), modulus).negated_if(value < 0)
    }

    fn from_integer_in(value: &BigInt, modulus: &BigModulus) -> Self {
        Self::from_residue(modulus.0.of_big(value.magnitude()), modulus)
            .negated_if(value.sign() == Sign::Minus)
    }

    #[inline]
    fn is_finite_value(&self) -> bool {
        self.value.is_ok()
    }

    #[inline]
    fn into_finite(self) -> Result<Self> {
        self.residue()?;
        Ok(self)
    }

    fn dot_reversed(left: &[Self], right: &[Self], modulus: &BigModulus) -> Self {
        let count: usize = left.len().min(right.len());
        let (left, right): (&[Self], &[Self]) = (&left[..count], &right[..count]);
        let is_alien = |term: &&Self| term.value.is_err() || term.modulus != *modulus;
        if let Some(alien) = left.iter().find(is_alien).or_else(|| right.iter().find(is_alien)) {
            return Self::zero_in(modulus) + alien;
        }
        let zero: Natural = Natural::default();
        let pair = |index: usize| {
            let (a, b) = (&left[index].value, &right[count - 1 - index].value);
            (a.as_ref().unwrap_or(&zero), b.as_ref().unwrap_or(&zero))
        };
        Self::from_residue(modulus.0.sum(count, pair), modulus)
    }

    fn truncated_product(
        left: &[Self],
        right: &[Self],
        indices: Range<usize>,
        modulus: &BigModulus,
    ) -> Vec<Self> {
        kernels::product(left, right, indices, modulus, modulus)
    }

    const KERNELS: Kernels<Self> = Kernels {
        batch: |batch, length, modulus| kernels::batch(&batch, length, modulus),
        has_every_batch: true,
        online_product: Some(|modulus| kernels::online_product(Some(modulus.clone()), modulus)),
        characteristic: |modulus| Some(modulus.natural().to_u64().unwrap_or(u64::MAX)),
        next_zero_divisor: |index, modulus| modulus.next_zero_divisor(index),
        ..Kernels::GENERIC
    };
}

impl BigModulus {
    /// As [`Kernels::next_zero_divisor`].
    pub(crate) fn next_zero_divisor(&self, index: usize) -> usize {
        match self.natural().to_u64().map(Modulus::new) {
            Some(Ok(word)) => (Modular::KERNELS.next_zero_divisor)(index, &word),
            _ if index > 0 && self.natural().bits() <= LONGEST_TESTED_BITS && self.0.is_prime() => usize::MAX,
            _ => index,
        }
    }
}

impl Field for BigModular {}

impl Transcendental for BigModular {
    /// The integer root, if the least representative has one. Otherwise, modulo a prime, the smaller square root, or a
    /// root of higher degree where it is the only one. That takes O(b³) for b bits.
    ///
    /// A modulus above 2⁶⁴ counts as prime if it passes the Baillie–PSW test. Each root is checked.
    fn try_root(&self, degree: u32) -> Result<Self> {
        if degree == 0 {
            return Err(degree_zero());
        }
        let (residue, modulus): (&Natural, &WideModulus) = (self.residue()?, &self.modulus.0);
        let value: BigUint = residue.to_big();
        let whole: BigUint = value.nth_root(degree);
        let root: Option<Natural> = if whole.pow(degree) == value {
            Some(modulus.of_big(&whole))
        } else if !modulus.is_prime() {
            None
        } else if degree == 2 {
            let smaller = |root: BigUint| modulus.of_big(&(modulus.value() - &root).min(root));
            modulus.square_root(residue).map(|root: Natural| smaller(root.to_big()))
        } else {
            let exponent: Option<BigUint> = BigUint::from(degree).modinv(&(modulus.value() - 1_u32));
            let root: Option<Natural> = exponent.map(|exponent: BigUint| modulus.raised(residue, &exponent));
            root.filter(|root: &Natural| modulus.raised(root, &degree.into()) == *residue)
        };
        let root: Natural =
            root.ok_or_else(|| no_root_modulo(&value, degree, &self.modulus, modulus.is_prime()))?;
        Ok(Self::from_residue(root, &self.modulus))
    }

    fn try_pow(&self, exponent: &Self) -> Result<Self> {
        let (base, exponent): (&Natural, &Natural) = (self.residue()?, exponent.residue_in(&self.modulus)?);
        if *base == Natural::ONE || exponent.is_zero() {
            return Ok(Self::one_in(&self.modulus));
        }
        Err(Error::not_representable("a power whose exponent is a residue"))
    }
}

impl Special for BigModular {}
