//! Lazy power series and continued fractions, generic over the coefficient ring.

mod error;
#[allow(unsafe_code)]
mod kernel;
pub mod number;
pub mod tower;

pub mod approximant;
pub mod fraction;
#[cfg(feature = "laws")]
pub mod laws;
pub mod series;

pub use error::{Error, Result};
#[cfg(feature = "rug")]
pub use rug;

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
#[cfg(all(doctest, feature = "rug", feature = "laws"))]
mod manual {
    #[doc = include_str!("../docs/approximants.md")]
    struct Approximants;
    #[doc = include_str!("../docs/general-fractions.md")]
    struct GeneralFractions;
    #[doc = include_str!("../docs/accuracy.md")]
    mod accuracy {}
    #[doc = include_str!("../docs/coefficients.md")]
    struct Coefficients;
    #[doc = include_str!("../docs/series.md")]
    struct Series;
    #[doc = include_str!("../docs/laws.md")]
    struct Laws;
    #[doc = include_str!("../docs/continued-fractions.md")]
    struct ContinuedFractions;
    #[doc = include_str!("../docs/exact-kernels.md")]
    struct ExactKernels;
}
