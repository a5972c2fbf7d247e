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
