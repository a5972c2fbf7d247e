//! What a limit process gives, and how it fails.

use std::fmt;

use crate::error::Error;
use crate::number::ByValue;

/// The value of a sum or a continued fraction, with the work it took and its likely error.
///
/// The error is inferred from the terms that were seen, so a later term can prove it wrong. Only a
/// [`proven_bracket`](Self::proven_bracket) is a proof.
#[derive(Clone, Debug)]
pub struct Estimate<C> {
    value: C,
    terms: usize,
    log2_error: f64,
    bracket: Option<Box<(C, C)>>,
    is_proven: bool,
}

impl<C: Clone> Estimate<C> {
    pub(crate) fn with_error(&self, log2_error: f64) -> Self {
        Self { log2_error, ..self.clone() }
    }

    pub(crate) fn with_error_at_least(&self, log2_error: f64) -> Self {
        self.with_error(self.log2_error.max(log2_error))
    }
}

impl<C> Estimate<C> {
    pub(crate) fn new(value: C, terms: usize, log2_error: f64) -> Self {
        Self { value, terms, log2_error, bracket: None, is_proven: false }
    }

    pub(crate) fn within(self, bracket: Option<(C, C)>, is_proven: bool) -> Self {
        Self { is_proven: is_proven && bracket.is_some(), bracket: bracket.map(Box::new), ..self }
    }

    /// The value.
    pub fn value(&self) -> &C {
        &self.value
    }

    /// The value, without the rest.
    pub fn into_value(self) -> C {
        self.value
    }

    /// How many terms went into the value, zeros included.
    pub fn term_count(&self) -> usize {
        self.terms
    }

    /// The absolute error from truncation and rounding: zero only for an exact value, and infinite where the
    /// terms show no convergence.
    pub fn error(&self) -> f64 {
        if self.log2_error == f64::NEG_INFINITY { 0.0 } else { self.log2_error.exp2().max(f64::MIN_POSITIVE) }
    }

    /// log₂ of the [`error`](Self::error), for sizes beyond the range of `f64`.
    pub fn log2_error(&self) -> f64 {
        self.log2_error
    }

    /// A lower and an upper bound that allow for rounding, given for a continued fraction with positive terms.
    ///
    /// For terms from a closure it assumes that those never read keep aₙ/(bₙ₋₁bₙ) positive, or at least −1/4, as
    /// those read far past the value did.
    ///
    /// The two are close: compare `BigRational` ones with [`compare_exact`](crate::number::compare_exact).
    pub fn bracket(&self) -> Option<(&C, &C)> {
        self.bracket.as_deref().map(|(lower, upper)| (lower, upper))
    }

    /// The [`bracket`](Self::bracket), if it assumes nothing: the fraction ends, or was made from polynomials or
    /// from a simple fraction.
    pub fn proven_bracket(&self) -> Option<(&C, &C)> {
        self.bracket().filter(|_| self.is_proven)
    }
}

impl<C: PartialEq> PartialEq for Estimate<C> {
    fn eq(&self, other: &Self) -> bool {
        let [left, right] = [self, other].map(|Self { value, terms, log2_error, bracket, is_proven }| {
            let ends = bracket.as_deref().map(|(lower, upper)| [lower, upper].map(ByValue));
            (terms, log2_error, ByValue(value), ends, is_proven)
        });
        left == right
    }
}

/// Prints `value ± error`. A precision in the format applies to the value.
impl<C: fmt::Display> fmt::Display for Estimate<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        ByValue(&self.value).fmt(out)?;
        write!(out, " ± {:.1e}", self.error())
    }
}

/// A limit process that did not reach its tolerance. `?` turns it into its [`cause`](Self::cause).
#[derive(Clone, Debug, PartialEq)]
pub struct Unconverged<C> {
    cause: Error,
    best: Option<Box<Estimate<C>>>,
}

impl<C> Unconverged<C> {
    pub(crate) fn new(cause: Error, best: Option<Estimate<C>>) -> Self {
        Self { cause, best: best.map(Box::new) }
    }

    /// Why it stopped: [`Error::Undecided`] for divergence, slowness or rounding, or the error of a term.
    pub fn cause(&self) -> &Error {
        &self.cause
    }

    /// The best value that was reached, if any was.
    pub fn best(&self) -> Option<&Estimate<C>> {
        self.best.as_deref()
    }
}

impl<C> From<Error> for Unconverged<C> {
    fn from(cause: Error) -> Self {
        Self::new(cause, None)
    }
}

impl<C> From<Unconverged<C>> for Error {
    fn from(failure: Unconverged<C>) -> Self {
        failure.cause
    }
}

impl<C> fmt::Display for Unconverged<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(out)
    }
}

impl<C: fmt::Debug> std::error::Error for Unconverged<C> {}
