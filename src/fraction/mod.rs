//! Continued fractions and rational approximation.

mod simple;

pub use simple::*;
