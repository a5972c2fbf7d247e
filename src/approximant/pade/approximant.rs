//! A rational function that stands for a series.

use std::fmt;

use crate::algebra::list::{polynomial_value, trim, written_terms};
use crate::error::{Error, Result};
use crate::number::{ByValue, admitted, equal_by_key};
use crate::series::{Notation, Series};
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

/// A rational function in lowest terms that matches a series to some order, from [`Series::pade`] or
/// [`guess`](Self::guess).
///
/// It prints as mathematics, and a precision in the format applies to each coefficient.
#[derive(Clone, Debug, Eq)]
pub struct Approximant<C> {
    numerator: Vec<C>,
    denominator: Vec<C>,
    order: usize,
}

impl<C> Approximant<C> {
    fn key(&self) -> (usize, [Vec<ByValue<'_, C>>; 2]) {
        (
            self.order,
            [&self.numerator, &self.denominator].map(|side: &Vec<C>| side.iter().map(ByValue).collect()),
        )
    }
}

equal_by_key!(Approximant);

impl<C: Ring> Approximant<C> {
    /// From a least solution of q·f − p = O(x^`order`). Only a power of x can divide both, and it lowers the order.
    pub(super) fn reduced(numerator: &[C], denominator: &[C], order: usize) -> Result<Self> {
        let shift: usize = denominator
            .iter()
            .position(|term: &C| !term.is_known_zero())
            .ok_or_else(Error::division_by_zero)?;
        let lead: &C = &denominator[shift];
        let zero: C = C::zero_in(&lead.context());
        let normalised = |polynomial: &[C]| -> Result<Vec<C>> {
            // Adding zero turns a float's −0 into 0.
            let terms =
                polynomial.iter().skip(shift).map(|term: &C| Ok(term.quick_div(lead)?.quick_add(&zero)));
            let mut terms: Vec<C> = terms.collect::<Result<_>>()?;
            trim(&mut terms);
            Ok(terms)
        };
        let (numerator, mut denominator) = (normalised(numerator)?, normalised(denominator)?);
        denominator[0] = C::one_in(&lead.context());
        Ok(Self { numerator, denominator, order: order - shift })
    }

    /// Fails where the degrees rest on a coefficient, such as a series, that may be zero after all.
    pub(super) fn confirmed(self) -> Result<Self> {
        self.numerator
            .last()
            .into_iter()
            .chain(self.denominator.last())
            .try_for_each(|top: &C| top.try_is_zero().map(drop))?;
        Ok(self)
    }

    #[cfg(feature = "serde")]
    pub(crate) fn from_parts(numerator: Vec<C>, denominator: Vec<C>, order: usize) -> Self {
        Self { numerator, denominator, order }
    }

    /// The coefficients of the numerator, lowest power first. The last is not zero, so zero has none.
    pub fn numerator(&self) -> &[C] {
        &self.numerator
    }

    /// The coefficients of the denominator, lowest power first. The first is 1, and the last is not zero.
    pub fn denominator(&self) -> &[C] {
        &self.denominator
    }

    /// How many of the terms that it was made from it matches. If that is not all, the next one differs.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The value at `point`.
    ///
    /// # Errors
    /// [`Error::Undefined`] at a pole, [`Error::NotFinite`] on overflow, and [`Error::ContextMismatch`].
    pub fn value_at(&self, point: &C) -> Result<C> {
        let point: &C = &admitted(point, &self.denominator[0].context())?;
        let value = |polynomial: &[C]| polynomial_value(polynomial, point).into_finite();
        value(&self.numerator)?.try_div(&value(&self.denominator)?)
    }

    /// Its own expansion.
    pub fn to_series(&self) -> Series<C> {
        let context: C::Context = self.denominator[0].context();
        Series::polynomial_in(self.numerator.clone(), &context)
            / Series::polynomial_in(self.denominator.clone(), &context)
    }
}

impl<C: Ring + fmt::Display> Approximant<C> {
    /// Writes it as a function of `variable`, which may be any text.
    pub fn to_notation(&self, notation: Notation, variable: &str) -> String {
        self.write(notation, variable, None)
    }

    fn write(&self, notation: Notation, variable: &str, digits: Option<usize>) -> String {
        let [above, below] = [&self.numerator, &self.denominator]
            .map(|polynomial: &Vec<C>| notation.sum(written_terms(polynomial, notation, variable, digits)));
        if self.denominator.len() == 1 { above } else { notation.quotient(&above, &below) }
    }
}

impl<C: Ring + fmt::Display> fmt::Display for Approximant<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.write(Notation::Text, "x", out.precision()))
    }
}
