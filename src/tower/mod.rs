//! The traits that a coefficient type implements.
//!
//! [`Ring`] is enough for series arithmetic, composition and continued fractions. [`Transcendental`] adds the
//! elementary functions, and [`Field`] the `/` operator.

pub(crate) mod divisor;
mod integer;
pub(crate) mod karatsuba;
pub(crate) mod kernels;
mod magnitude;
mod ring;
mod special;
mod transcendental;

pub use integer::*;
pub use magnitude::Magnitude;
pub use ring::{Field, MAX_NUMBER_BITS, Ring};
pub(crate) use ring::{
    dot_operands, lowest_terms, power_by_squaring, power_too_large, product_term, whole_power, why_not_finite,
};
pub use special::Special;
pub(crate) use special::gamma_pole;
pub use transcendental::Transcendental;
