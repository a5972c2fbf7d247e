//! Lazy power series, and the Puiseux and Taylor series built on them.

mod arithmetic;
#[cfg(test)]
mod ball_tests;
mod calculus;
mod closeness;
mod compare;
mod compose;
mod equation;
pub(crate) mod evaluate;
mod exponent;
mod function;
pub(crate) mod graph;
mod infinite;
mod lagrange;
mod limits;
mod make;
mod multivariate;
mod operators;
mod puiseux;
mod read;
mod recursive;
mod reindex;
mod revert;
mod shortcut;
mod special;
mod stream;
mod taylor;
pub(crate) mod teardown;
mod truncation;

use std::sync::Arc;

pub use compare::Comparison;
pub use evaluate::{DEFAULT_TERM_LIMIT, Estimate, Tolerance, Unconverged};
pub(crate) use exponent::checked as checked_exponent;
pub use exponent::{Exponent, IntoExponent};
pub use limits::{
    DEFAULT_SEARCH_LIMIT, MAX_NESTED_READS, MAX_RAMIFICATION, MAX_READ_BYTES, MAX_SERIES_BYTES, MAX_TERMS,
};
pub use multivariate::{MultivariateSeries, MultivariateTruncation};
pub(crate) use puiseux::Grid;
pub use puiseux::Puiseux;
pub use read::Coefficients;
pub(crate) use read::drive;
pub use taylor::{Centre, Taylor};
pub use truncation::Truncation;

pub use crate::notation::Notation;
use crate::tower::Ring;

/// A power series Σ aₖ xᵏ: infinite, lazy and cached.
///
/// Building one computes nothing and never fails. Reading computes what is needed, once, and gives right terms
/// or an error; the terms before a failing one stay readable. A clone shares the cache, also between threads.
///
/// ```
/// use huygens::prelude::*;
///
/// let x = Series::<BigRational>::x();
/// let bell = (x.exp() - 1).exp().to_ordinary();
/// assert_eq!(bell.truncate(6)?.to_string(), "1 + x + 2*x^2 + 5*x^3 + 15*x^4 + 52*x^5 + O(x^6)");
/// # Ok::<(), huygens::Error>(())
/// ```
///
/// Equality of series is undecidable, so there is no `PartialEq`: use [`compare`](Self::compare).
#[derive(Clone)]
#[must_use = "a series computes nothing until it is read"]
pub struct Series<C: Ring> {
    node: Arc<graph::Node<C>>,
}
