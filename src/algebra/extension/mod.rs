//! Polynomials modulo a polynomial: number fields and finite fields.

mod division;
mod ring;

use std::fmt;
use std::ops::Neg;
use std::sync::Arc;

use super::base::Algebra;
use super::polynomial::Polynomial;
use crate::error::{Error, Result};
use crate::notation::Notation;
use crate::number::{closeness, folds, mixed_operators, operators, powers};
use crate::tower::Ring;

/// The highest degree of the modulus of an [`Extension`].
pub const MAX_EXTENSION_DEGREE: usize = 1 << 16;

/// An element of C\[t\] modulo a polynomial: of ℚ(√5) modulo t² − 5, or of GF(pᵏ) over [`Modular`](crate::number::Modular).
///
/// It is a field if `C` is one and the modulus is irreducible. That is not checked beforehand: a division by a zero
/// divisor fails, and the error names the factor of the modulus that it found. A product costs a few products of
/// polynomials, and a quotient O(d²) operations for degree d.
///
/// An operator that fails, as on two moduli, gives an invalid value, whose [`into_finite`](Ring::into_finite) gives
/// the reason.
///
/// ```
/// use huygens::algebra::{Extension, Polynomial};
/// use huygens::prelude::*;
///
/// let t = Polynomial::<BigRational>::x();
/// let root = Extension::generator(&t * &t - 5)?;
/// let (golden, conjugate) = ((1 + &root) / 2, (1 - &root) / 2);
/// assert_eq!(golden.to_string(), "t/2 + 1/2");
/// assert_eq!(((golden.try_powi(50)? - conjugate.try_powi(50)?) / &root).to_string(), "12586269025");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
pub struct Extension<C: Ring> {
    /// Of lower degree than the modulus.
    value: Polynomial<C>,
    modulus: ExtensionModulus<C>,
}

/// The context of an [`Extension`]: its modulus, made monic. Clones are cheap.
#[derive(Clone)]
pub struct ExtensionModulus<C: Ring>(Arc<Definition<C>>);

struct Definition<C: Ring> {
    polynomial: Polynomial<C>,
    context: C::Context,
    /// Errors name polynomials, and `Ring` does not ask for `Display`.
    print: fn(&Polynomial<C>) -> String,
}

impl<C: Ring + fmt::Display> ExtensionModulus<C> {
    /// The context of the polynomials modulo `modulus`.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a zero or constant modulus, [`Error::LimitExceeded`] past
    /// [`MAX_EXTENSION_DEGREE`], and [`Error::NotRepresentable`] if it does not divide by its leading coefficient.
    pub fn new(modulus: Polynomial<C>) -> Result<Self> {
        Self::printed_by(modulus, Polynomial::to_string)
    }
}

impl<C: Ring> ExtensionModulus<C> {
    pub(super) fn printed_by(modulus: Polynomial<C>, print: fn(&Polynomial<C>) -> String) -> Result<Self> {
        let (degree, context): (usize, C::Context) = (modulus.degree()?.unwrap_or(0), modulus.context());
        if degree == 0 {
            return Err(Error::invalid_input("the modulus of an extension must not be zero or constant"));
        }
        if degree > MAX_EXTENSION_DEGREE {
            return Err(Error::limit_exceeded("the degree of an extension", MAX_EXTENSION_DEGREE as u64));
        }
        let lead: C = modulus.term(degree);
        let lower = modulus.terms()[..degree].iter().map(|term: &C| term.try_div(&lead));
        let monic: Vec<C> = lower.chain([Ok(C::one_in(&context))]).collect::<Result<_>>()?;
        let polynomial: Polynomial<C> = Polynomial::new_in(monic, &context)?;
        Ok(Self(Arc::new(Definition { polynomial, context, print })))
    }

    /// The monic modulus.
    pub fn polynomial(&self) -> &Polynomial<C> {
        &self.0.polynomial
    }
}

impl<C: Ring> PartialEq for ExtensionModulus<C> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.polynomial() - other.polynomial()).try_is_zero() == Ok(true)
    }
}

impl<C: Ring> fmt::Debug for ExtensionModulus<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "modulo {}", (self.0.print)(self.polynomial()))?;
        if size_of::<C::Context>() == 0 { Ok(()) } else { write!(out, " with {:?}", self.0.context) }
    }
}

impl<C: Ring + fmt::Display> Extension<C> {
    /// The class of t, which is a root of `modulus`.
    ///
    /// # Errors
    /// As for [`ExtensionModulus::new`].
    pub fn generator(modulus: Polynomial<C>) -> Result<Self> {
        Self::new(Polynomial::x_in(&modulus.context()), &ExtensionModulus::new(modulus)?)
    }

    /// Writes it as a polynomial in `generator`.
    pub fn to_notation(&self, notation: Notation, generator: &str) -> String {
        self.value.to_notation(notation, generator)
    }
}

impl<C: Ring> Extension<C> {
    /// The class of `value`.
    ///
    /// # Errors
    /// [`Error::ContextMismatch`], and the reason why `value` is invalid.
    pub fn new(value: Polynomial<C>, modulus: &ExtensionModulus<C>) -> Result<Self> {
        value.matching(modulus.polynomial())?;
        Self::reduced(value, modulus).into_finite()
    }

    /// The polynomial of least degree in the class.
    ///
    /// # Errors
    /// The reason why the value is invalid.
    pub fn representative(&self) -> Result<&Polynomial<C>> {
        self.value.valid()
    }

    /// The product of its conjugates: the resultant of the modulus and the representative.
    ///
    /// # Errors
    /// As for [`Polynomial::resultant`].
    pub fn norm(&self) -> Result<C> {
        self.modulus.polynomial().resultant(&self.value)
    }

    pub(super) fn reduced(value: Polynomial<C>, modulus: &ExtensionModulus<C>) -> Self {
        Self { value: value.reduced_by(modulus.polynomial()), modulus: modulus.clone() }
    }

    fn combined(&self, other: &Self, operation: fn(&Polynomial<C>, &Polynomial<C>) -> Polynomial<C>) -> Self {
        self.or_invalid(
            self.matching(other).map(|()| Self::reduced(operation(&self.value, &other.value), &self.modulus)),
        )
    }

    fn sum(&self, other: &Self) -> Self {
        self.combined(other, Polynomial::sum)
    }

    fn difference(&self, other: &Self) -> Self {
        self.combined(other, Polynomial::difference)
    }

    fn product(&self, other: &Self) -> Self {
        self.combined(other, Polynomial::product)
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.or_invalid(self.try_div(divisor))
    }

    fn all_pairs(&self, other: &Self, is_close: impl Fn(&C, &C) -> bool) -> bool {
        self.modulus == other.modulus && self.value.all_pairs(&other.value, is_close)
    }
}

impl<C: Ring> Neg for &Extension<C> {
    type Output = Extension<C>;

    fn neg(self) -> Extension<C> {
        Extension { value: -&self.value, modulus: self.modulus.clone() }
    }
}

operators!(field [C: Ring] Extension<C>);
mixed_operators!([C: Ring] Extension<C>, C);
folds!([C: Ring] Extension<C>);
powers!([C: Ring] Extension<C>);
closeness!([C: Ring] Extension<C>, C);

/// An invalid value equals nothing, nor do values of two moduli.
impl<C: Ring + PartialEq> PartialEq for Extension<C> {
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus && self.value == other.value
    }
}

/// It prints as its representative.
impl<C: Ring + fmt::Display> fmt::Display for Extension<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(out)
    }
}

impl<C: Ring> fmt::Debug for Extension<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {:?}", (self.modulus.0.print)(&self.value), self.modulus)
    }
}
