//! Dense polynomials in one variable.

mod arithmetic;
mod division;
mod euclid;
mod evaluate;
mod factors;
mod ring;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub(super) use self::arithmetic::{dot, series_product};
pub(super) use self::division::inexact_quotient;
pub use self::evaluate::MAX_INTERPOLATED;
use super::base::{Algebra, letter};
use super::list::{trim, written_terms};
use crate::error::{Error, Result};
use crate::kernel::exact::polynomial::Packed;
use crate::notation::Notation;
use crate::number::{ByValue, canonical, closeness};
use crate::tower::{Ring, why_not_finite};

/// The highest degree of a [`Polynomial`].
pub const MAX_DEGREE: usize = 1 << 24;

/// A polynomial in one variable over any ring, with all its coefficients at hand. Clones are cheap.
///
/// It prints in t, or in the next letter that its coefficients do not use. Over the integers and the rationals it is kept as integers over
/// one denominator. A product costs one product of series over `C`, and so does a product of series of polynomials.
///
/// `/` is the exact quotient. An operator that fails gives an invalid value, as NaN is among floats, whose
/// [`into_finite`](Ring::into_finite) and every other fallible method give the reason.
///
/// ```
/// use huygens::algebra::Polynomial;
/// use huygens::prelude::*;
///
/// let t = Polynomial::<BigRational>::x();
/// let x = Series::<Polynomial<BigRational>>::x();
/// let legendre = (1 - 2 * &t * &x + &x * &x).pow_ratio(-1, 2);
/// assert_eq!(legendre.coefficient(3)?.to_string(), "5*t^3/2 - 3*t/2");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial<C: Ring> {
    context: C::Context,
    body: Arc<Body<C>>,
}

enum Body<C> {
    /// Finite and of the right context, without a known zero at the end.
    Listed(Vec<C>),
    /// The form over every type with `Kernels::fractions`. The list is made when it is first read.
    Packed(Packed, OnceLock<Vec<C>>),
    Invalid(Error),
}

fn within_degree(degree: usize) -> Result<()> {
    if degree <= MAX_DEGREE {
        Ok(())
    } else {
        Err(Error::limit_exceeded("the degree of a polynomial", MAX_DEGREE as u64))
    }
}

impl<C: Ring<Context = ()>> Polynomial<C> {
    /// The variable.
    pub fn x() -> Self {
        Self::x_in(&())
    }

    /// The polynomial with these coefficients, the constant term first.
    ///
    /// # Errors
    /// As for [`new_in`](Self::new_in).
    pub fn new(coefficients: impl IntoIterator<Item = C>) -> Result<Self> {
        Self::new_in(coefficients, &())
    }
}

impl<C: Ring> Polynomial<C> {
    /// The variable, at a precision or modulus.
    pub fn x_in(context: &C::Context) -> Self {
        Self::listed(vec![C::zero_in(context), C::one_in(context)], context)
    }

    /// The polynomial with these coefficients, the constant term first, at a precision or modulus.
    ///
    /// # Errors
    /// [`Error::ContextMismatch`], [`Error::NotFinite`], and [`Error::LimitExceeded`] past [`MAX_DEGREE`].
    pub fn new_in(coefficients: impl IntoIterator<Item = C>, context: &C::Context) -> Result<Self> {
        let coefficients = coefficients.into_iter();
        within_degree(coefficients.size_hint().0.saturating_sub(1))?;
        let coefficients: Vec<C> = coefficients.take(MAX_DEGREE + 2).map(canonical).collect();
        within_degree(coefficients.len().saturating_sub(1))?;
        coefficients.iter().try_for_each(|term: &C| Error::require_same(context, &term.context()))?;
        Self::listed(coefficients, context).into_finite()
    }

    /// `coefficient` · t^`degree`.
    ///
    /// # Errors
    /// [`Error::NotFinite`], and [`Error::LimitExceeded`] past [`MAX_DEGREE`].
    pub fn monomial(coefficient: C, degree: usize) -> Result<Self> {
        within_degree(degree)?;
        let constant: Self = Self::from(coefficient).into_finite()?;
        let zeros = std::iter::repeat_n(C::zero_in(&constant.context), degree);
        Ok(match constant.packed() {
            Some(packed) => Self::of_packed(packed.clone().shifted_up(degree), &constant.context),
            None => Self::listed(zeros.chain(constant.terms().iter().cloned()).collect(), &constant.context),
        })
    }

    /// The coefficients up to the last that is not known to be zero, the constant term first.
    ///
    /// # Errors
    /// The reason why the value is invalid.
    pub fn coefficients(&self) -> Result<&[C]> {
        Ok(self.valid()?.terms())
    }

    /// The coefficient of t^`index`.
    ///
    /// # Errors
    /// The reason why the value is invalid.
    pub fn coefficient(&self, index: usize) -> Result<C> {
        Ok(self.valid()?.term(index))
    }

    /// The degree, or `None` for zero.
    ///
    /// # Errors
    /// [`Error::Undecided`] if the leading coefficient may be zero, and the reason why the value is invalid.
    pub fn degree(&self) -> Result<Option<usize>> {
        Ok(self.settled()?.length().checked_sub(1))
    }

    /// The coefficient at the [`degree`](Self::degree), or zero for zero.
    ///
    /// # Errors
    /// As for [`degree`](Self::degree).
    pub fn leading_coefficient(&self) -> Result<C> {
        Ok(self.settled()?.lead())
    }

    /// The polynomial over another ring with each coefficient converted, as for reduction modulo a prime.
    ///
    /// # Errors
    /// Those of `convert` and of [`new_in`](Self::new_in).
    pub fn try_map_in<D: Ring>(
        &self,
        context: &D::Context,
        convert: impl FnMut(&C) -> Result<D>,
    ) -> Result<Polynomial<D>> {
        Polynomial::new_in(self.coefficients()?.iter().map(convert).collect::<Result<Vec<D>>>()?, context)
    }

    /// From coefficients that have the context and are in lowest terms.
    pub(crate) fn listed(mut coefficients: Vec<C>, context: &C::Context) -> Self {
        if let Some(term) = coefficients.iter().find(|term: &&C| !term.is_finite_value()) {
            return Self::invalid(why_not_finite(term), context);
        }
        trim(&mut coefficients);
        match &C::KERNELS.fractions {
            Some(fractions) => Self::of_packed(Packed::of(&coefficients, fractions), context),
            None => Self { context: context.clone(), body: Arc::new(Body::Listed(coefficients)) },
        }
    }

    fn of_packed(packed: Packed, context: &C::Context) -> Self {
        Self { context: context.clone(), body: Arc::new(Body::Packed(packed, OnceLock::new())) }
    }

    fn packed(&self) -> Option<&Packed> {
        match &*self.body {
            Body::Packed(packed, _) if const { C::KERNELS.fractions.is_some() } => Some(packed),
            _ => None,
        }
    }

    /// The coefficients, of which an invalid value has none.
    pub(crate) fn terms(&self) -> &[C] {
        match &*self.body {
            Body::Listed(terms) => terms,
            Body::Packed(packed, terms) => {
                terms.get_or_init(|| (0..packed.length()).map(|index: usize| self.term(index)).collect())
            }
            Body::Invalid(_) => &[],
        }
    }

    pub(super) fn term(&self, index: usize) -> C {
        match (&*self.body, &C::KERNELS.fractions) {
            (Body::Packed(packed, _), Some(fractions)) => packed.coefficient(index, fractions),
            (Body::Listed(terms), _) if index < terms.len() => terms[index].clone(),
            _ => C::zero_in(&self.context),
        }
    }

    pub(super) fn lead(&self) -> C {
        self.term(self.length().saturating_sub(1))
    }

    /// The number of [`terms`](Self::terms).
    pub(super) fn length(&self) -> usize {
        self.packed().map_or_else(|| self.terms().len(), Packed::length)
    }

    /// The same valid value, with a last coefficient that is certainly not zero.
    pub(super) fn settled(&self) -> Result<Self> {
        let Body::Listed(terms) = &*self.valid()?.body else { return Ok(self.clone()) };
        let mut length: usize = terms.len();
        while length > 0 && terms[length - 1].try_is_zero()? {
            length -= 1;
        }
        Ok(if length == terms.len() {
            self.clone()
        } else {
            Self::listed(terms[..length].to_vec(), &self.context)
        })
    }

    pub(super) fn all_pairs(&self, other: &Self, is_close: impl Fn(&C, &C) -> bool) -> bool {
        let mut indices = 0..self.length().max(other.length());
        self.matching(other).is_ok()
            && indices.all(|index: usize| is_close(&self.term(index), &other.term(index)))
    }
}

/// A constant.
impl<C: Ring> From<C> for Polynomial<C> {
    fn from(value: C) -> Self {
        let context: C::Context = value.context();
        Self::lifted(value, &context)
    }
}

/// An invalid value equals nothing.
impl<C: Ring + PartialEq> PartialEq for Polynomial<C> {
    fn eq(&self, other: &Self) -> bool {
        match self.packed().zip(other.packed()) {
            Some((left, right)) => left == right,
            None => self.all_pairs(other, |left, right| ByValue(left) == ByValue(right)),
        }
    }
}

closeness!([C: Ring] Polynomial<C>, C);

impl<C: Ring + fmt::Display> Polynomial<C> {
    /// Writes it in powers of `variable`, the highest first.
    pub fn to_notation(&self, notation: Notation, variable: &str) -> String {
        self.write(notation, variable, None)
    }

    fn write(&self, notation: Notation, variable: &str, digits: Option<usize>) -> String {
        match self.coefficients() {
            Ok(terms) => notation.sum(written_terms(terms, notation, variable, digits).rev()),
            Err(error) => format!("[{error}]"),
        }
    }
}

/// A precision in the format applies to each coefficient.
impl<C: Ring + fmt::Display> fmt::Display for Polynomial<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.write(Notation::Text, &letter(self.terms()), out.precision()))
    }
}

impl<C: Ring> fmt::Debug for Polynomial<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.coefficients() {
            Ok(terms) => write!(out, "Polynomial({terms:?})"),
            Err(error) => write!(out, "Polynomial({error:?})"),
        }
    }
}
