//! How closely a limit is wanted.

use std::f64::consts::LOG2_10;

use super::Estimate;
use crate::error::{Error, Result};
use crate::series::MAX_TERMS;
use crate::tower::Ring;

/// How many terms a limit process may use, unless [`Tolerance::with_term_limit`] says otherwise.
pub const DEFAULT_TERM_LIMIT: usize = 10_000;

/// The error to accept in a sum or a continued fraction, and the number of terms to spend on reaching it.
///
/// A plain `f64` converts into a relative tolerance. A negative or NaN one is refused where it is used.
///
/// ```
/// use huygens::series::Tolerance;
///
/// let near_a_zero = Tolerance::relative(1e-12).or_absolute(1e-15);
/// let long = Tolerance::digits(1000).with_term_limit(100_000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Tolerance {
    // Logarithms reach past the range of `f64`.
    log2_relative: f64,
    log2_absolute: f64,
    term_limit: usize,
}

impl Tolerance {
    const NONE: Self = Self {
        log2_relative: f64::NEG_INFINITY,
        log2_absolute: f64::NEG_INFINITY,
        term_limit: DEFAULT_TERM_LIMIT,
    };

    /// An error of at most this share of the value.
    pub fn relative(share: f64) -> Self {
        Self { log2_relative: share.log2(), ..Self::NONE }
    }

    /// An error of at most this size.
    pub fn absolute(size: f64) -> Self {
        Self::NONE.or_absolute(size)
    }

    /// A relative error of at most 10^−`digits`.
    pub fn digits(digits: u32) -> Self {
        Self { log2_relative: -f64::from(digits) * LOG2_10, ..Self::NONE }
    }

    /// Also accepts an error of this size, which a value of zero needs.
    pub fn or_absolute(self, size: f64) -> Self {
        Self { log2_absolute: size.log2(), ..self }
    }

    /// Gives up after this many terms, or after [`MAX_TERMS`] if that is fewer.
    pub fn with_term_limit(self, terms: usize) -> Self {
        Self { term_limit: terms.min(MAX_TERMS), ..self }
    }

    pub(crate) fn term_limit(&self) -> usize {
        self.term_limit
    }

    pub(crate) fn checked(self) -> Result<Self> {
        if self.log2_relative < f64::INFINITY && self.log2_absolute < f64::INFINITY {
            Ok(self)
        } else {
            Err(Error::invalid_input("a tolerance must be finite and not negative"))
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.log2_relative.max(self.log2_absolute) == f64::NEG_INFINITY
    }

    pub(crate) fn accepts(&self, log2_error: f64, log2_value: f64) -> bool {
        log2_error < f64::INFINITY && log2_error <= self.log2_absolute.max(self.log2_relative + log2_value)
    }

    pub(crate) fn is_met_by<C: Ring>(&self, estimate: &Estimate<C>) -> bool {
        self.accepts(estimate.log2_error(), estimate.value().log2_magnitude())
    }

    pub(crate) fn exhausted(&self) -> Error {
        Error::undecided(format!("the tolerance was not reached within {} terms", self.term_limit))
    }

    pub(crate) fn below_rounding() -> Error {
        Error::undecided(
            "rounding errors exceed the tolerance: use more precision, or an absolute tolerance near a zero",
        )
    }
}

impl From<f64> for Tolerance {
    fn from(share: f64) -> Self {
        Self::relative(share)
    }
}
