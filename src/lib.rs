//! Lazy power series and continued fractions, generic over the coefficient ring.
//!
//! Ask for n terms and get n right terms, or an [`Error`] that says why not. Building a series or a fraction
//! computes nothing and never fails; reading computes what is needed, once.
//!
//! ```
//! use huygens::prelude::*;
//!
//! let x = Series::<BigRational>::x();
//! assert_eq!(x.tan().truncate(6)?.to_string(), "x + x^3/3 + 2*x^5/15 + O(x^6)");
//! assert_eq!(<SimpleFraction>::pi().convergent(3)?.to_string(), "355/113");
//! # Ok::<(), huygens::Error>(())
//! ```
//!
//! | For | Start at |
//! |---|---|
//! | power series | [`Series`](series::Series) |
//! | poles, roots and other centres | [`Puiseux`](series::Puiseux), [`Taylor`](series::Taylor) |
//! | real numbers and their best fractions | [`SimpleFraction`](fraction::SimpleFraction) |
//! | any other continued fraction | [`ContinuedFraction`](fraction::ContinuedFraction) |
//! | Padé approximants and acceleration | [`approximant`] |
//! | polynomials, rational functions and number fields as coefficients | [`algebra`] |
//! | exact constants and parameters | [`Symbolic`](symbolic::Symbolic) |
//! | formulas and equations as text | [`expression`] |
//! | a coefficient type of your own | [`Ring`](tower::Ring) |
//!
//! No feature is on by default, and none changes a result.
//!
//! | Feature | Adds |
//! |---|---|
//! | `rug` | GMP, MPFR and MPC numbers, `Interval` and `ComplexInterval`; these libraries are under the LGPL |
//! | `laws` | property tests for a coefficient type |
//! | `serde` | stored forms |
//! | `parallel` | threads in long steps |
//! | `cli` | the `huygens` command |

mod error;
#[allow(unsafe_code)]
mod kernel;
mod notation;
pub mod number;
pub mod tower;

pub mod algebra;
pub mod approximant;
pub mod expression;
pub mod fraction;
#[cfg(feature = "laws")]
pub mod laws;
pub mod series;
#[cfg(feature = "serde")]
pub mod stored;
pub mod symbolic;

pub use error::{Error, Result};
#[cfg(feature = "rug")]
pub use rug;
pub use {approx, num_bigint, num_traits};

/// The types and traits that most programs use.
pub mod prelude {
    pub use crate::fraction::{Constraints, ContinuedFraction, Side, SimpleFraction, Stop};
    pub use crate::number::{BigInt, BigRational, Complex, Complex64, Modular, Modulus};
    #[cfg(feature = "rug")]
    pub use crate::number::{Interval, Precision};
    pub use crate::series::{Comparison, Puiseux, Series, Taylor, Tolerance};
    pub use crate::tower::{Field, Magnitude, Ring, Special, Transcendental};
}

/// The examples in the manual, compiled and run as tests.
#[cfg(all(doctest, feature = "rug", feature = "laws", feature = "serde"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/formats.md")]
    struct Formats;
    #[doc = include_str!("../docs/approximants.md")]
    struct Approximants;
    #[doc = include_str!("../docs/general-fractions.md")]
    struct GeneralFractions;
    #[doc = include_str!("../docs/accuracy.md")]
    struct Accuracy;
    #[doc = include_str!("../docs/intervals.md")]
    struct Intervals;
    #[doc = include_str!("../docs/coefficients.md")]
    struct Coefficients;
    #[doc = include_str!("../docs/series.md")]
    struct Series;
    #[doc = include_str!("../docs/algebra.md")]
    struct Algebra;
    #[doc = include_str!("../docs/symbolic.md")]
    struct Symbolic;
    #[doc = include_str!("../docs/expressions.md")]
    struct Expressions;
    #[doc = include_str!("../docs/laws.md")]
    struct Laws;
    #[doc = include_str!("../docs/continued-fractions.md")]
    struct ContinuedFractions;
    #[doc = include_str!("../docs/exact-kernels.md")]
    struct ExactKernels;
}
