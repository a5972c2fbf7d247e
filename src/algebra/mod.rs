//! Rings that are built from other rings. Each is a coefficient type for series and continued fractions.
//!
//! | For | Start at |
//! |---|---|
//! | polynomials in one variable | [`Polynomial`] |
//! | polynomials in several named variables | [`Multivariate`] |
//! | rational functions | [`Fraction`] |
//! | number fields and finite fields | [`Extension`] |
//! | the numbers of another crate | [`adapter`] |

pub mod adapter;
pub(crate) mod base;
mod extension;
mod fraction;
mod gcd;
pub(crate) mod list;
pub(crate) mod multivariate;
mod polynomial;
pub(crate) mod sparse;

pub use adapter::{Exact, Function, Functions, Inexact, Operators, PrimeField};
pub use extension::{Extension, ExtensionModulus, MAX_EXTENSION_DEGREE};
pub use fraction::Fraction;
pub use gcd::Gcd;
pub use multivariate::{MAX_VARIABLES, Multivariate, Variables};
pub use polynomial::{MAX_DEGREE, MAX_INTERPOLATED, Polynomial};
pub use sparse::{MAX_EXPONENT, MAX_MONOMIALS};
