//! Real and complex floats, of machine or of any precision.

#[cfg(feature = "rug")]
mod precision;

#[cfg(feature = "rug")]
pub use precision::Precision;
