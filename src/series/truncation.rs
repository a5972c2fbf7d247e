//! Finitely many terms of a series, which can be printed and compared.

use std::fmt;

use num_traits::Zero;

use super::exponent::{self, Exponent, IntoExponent};
use crate::notation::{Notation, shown};
use crate::number::{ByValue, canonical, equal_by_key};

/// The nonzero terms of a series below some order.
///
/// It prints as mathematics, and a precision in the format applies to each coefficient. A part that is
/// zero prints without its sign. For machine floats it has the traits of the `approx` crate, which compare term
/// by term.
///
/// ```
/// use huygens::prelude::*;
///
/// let tangent = Series::<BigRational>::x().tan().truncate(7)?;
/// assert_eq!(tangent.to_string(), "x + x^3/3 + 2*x^5/15 + O(x^7)");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Truncation<C> {
    terms: Vec<(Exponent, C)>,
    order: Exponent,
}

impl<C> Truncation<C> {
    pub(crate) fn new(terms: impl Iterator<Item = (Exponent, C)>, order: Exponent) -> Self {
        Self { terms: terms.collect(), order }
    }

    /// The nonzero terms, as exponent and coefficient, by rising exponent.
    pub fn terms(&self) -> &[(Exponent, C)] {
        &self.terms
    }

    /// The exponent from which terms are left out.
    pub fn order(&self) -> Exponent {
        self.order
    }

    /// The coefficient at `exponent`, if it is among the nonzero terms.
    pub fn get(&self, exponent: impl IntoExponent) -> Option<&C> {
        let exponent: Exponent = exponent::checked(exponent).ok()?;
        let position: usize = self.terms.binary_search_by(|(other, _)| other.cmp(&exponent)).ok()?;
        Some(&self.terms[position].1)
    }

    /// Converts each coefficient, and leaves out the terms for which `convert` gives `None`.
    pub fn filter_map<D>(&self, mut convert: impl FnMut(Exponent, &C) -> Option<D>) -> Truncation<D> {
        let terms = self
            .terms
            .iter()
            .filter_map(|(exponent, term)| Some((*exponent, canonical(convert(*exponent, term)?))));
        Truncation::new(terms, self.order)
    }

    /// The exponents at which either truncation has a term, with the coefficient of each.
    pub(crate) fn aligned<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (Exponent, Option<&'a C>, Option<&'a C>)> {
        let (mut left, mut right) = (self.terms.iter().peekable(), other.terms.iter().peekable());
        std::iter::from_fn(move || {
            let exponent: Exponent = left.peek().into_iter().chain(right.peek()).map(|term| term.0).min()?;
            let is_next = |term: &&(Exponent, C)| term.0 == exponent;
            Some((
                exponent,
                left.next_if(is_next).map(|term| &term.1),
                right.next_if(is_next).map(|term| &term.1),
            ))
        })
    }

    fn key(&self) -> (Exponent, Vec<(Exponent, ByValue<'_, C>)>) {
        (self.order, self.terms.iter().map(|(exponent, term)| (*exponent, ByValue(term))).collect())
    }
}

equal_by_key!(Truncation);

impl<C: fmt::Display> Truncation<C> {
    /// Writes the terms as powers of `variable`, which is copied as it stands: `t`, or `(x - 1)` with its brackets.
    pub fn to_notation(&self, notation: Notation, variable: &str) -> String {
        self.write(notation, variable, None)
    }

    fn write(&self, notation: Notation, variable: &str, digits: Option<usize>) -> String {
        let terms = self
            .terms
            .iter()
            .map(|(exponent, term)| (shown(term, digits), notation.power(variable, *exponent)));
        let bound: String =
            if self.order.is_zero() { "1".to_owned() } else { notation.power(variable, self.order) };
        notation.sum(terms.chain([("1".to_owned(), format!("O({bound})"))]))
    }
}

impl<C: fmt::Display> fmt::Display for Truncation<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.write(Notation::Text, "x", out.precision()))
    }
}
