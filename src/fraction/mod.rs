//! Continued fractions and rational approximation.

pub(crate) mod general;
mod simple;

pub use general::{ContinuedFraction, Convergent, Convergents, MAX_FRACTION_DEPTH};
pub(crate) use general::{Plane, Wide};
pub use simple::*;
