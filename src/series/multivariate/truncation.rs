//! Finitely many terms of a series in several variables.

use std::fmt;

use super::monomials;
use crate::algebra::{MAX_MONOMIALS, Multivariate};
use crate::error::{Error, Result};
use crate::notation::Notation;
use crate::number::closeness;
use crate::tower::Ring;

/// The terms of a [`MultivariateSeries`](super::MultivariateSeries) below some total degree. It prints by rising degree.
#[derive(Clone, Debug, PartialEq)]
pub struct MultivariateTruncation<C: Ring> {
    pub(crate) polynomial: Multivariate<C>,
    pub(crate) order: usize,
}

impl<C: Ring> MultivariateTruncation<C> {
    /// The sum of the terms.
    pub fn polynomial(&self) -> &Multivariate<C> {
        &self.polynomial
    }

    /// The total degree from which terms are left out.
    pub fn order(&self) -> usize {
        self.order
    }

    /// Every coefficient, zeros too: by rising degree, and within one from the highest power of the first variable.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if they are more than [`MAX_MONOMIALS`].
    pub fn coefficients(&self) -> Result<Vec<C>> {
        let width: usize = self.polynomial.context().names().len();
        let count: f64 = (0..width).map(|at: usize| (self.order + at) as f64 / (at + 1) as f64).product();
        if count * width.div_ceil(32) as f64 > MAX_MONOMIALS as f64 {
            return Err(Error::limit_exceeded("the number of monomials", MAX_MONOMIALS as u64));
        }
        (0..self.order as u64)
            .flat_map(|degree: u64| monomials(width, degree))
            .map(|own| self.polynomial.coefficient(&own))
            .collect()
    }

    fn all_pairs(&self, other: &Self, is_close: impl Fn(&C, &C) -> bool) -> bool {
        self.order == other.order && self.polynomial.all_pairs(&other.polynomial, is_close)
    }
}

closeness!([C: Ring] MultivariateTruncation<C>, C);

impl<C: Ring + fmt::Display> MultivariateTruncation<C> {
    /// Writes the terms, and then O(x, y)ⁿ for those left out.
    pub fn to_notation(&self, notation: Notation) -> String {
        self.write(notation, None)
    }

    fn write(&self, notation: Notation, digits: Option<usize>) -> String {
        let parts: Vec<(u64, Multivariate<C>)> = self.polynomial.homogeneous_parts().unwrap_or_default();
        let rest: String = match self.order {
            0 => "O(1)".to_owned(),
            order => notation.power(
                &format!("O({})", self.polynomial.context().names().join(", ")),
                (order as i64).into(),
            ),
        };
        notation.sum(
            parts
                .iter()
                .flat_map(|(_, part)| part.written_terms(notation, digits))
                .chain([("1".to_owned(), rest)]),
        )
    }
}

/// A precision in the format applies to each coefficient.
impl<C: Ring + fmt::Display> fmt::Display for MultivariateTruncation<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.write(Notation::Text, out.precision()))
    }
}
