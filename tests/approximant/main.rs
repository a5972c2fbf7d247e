//! General continued fractions, approximants and summation.

mod acceleration;
mod correspondence;
mod domains;
mod evaluation;
mod general;
mod pade;
mod summation;
#[allow(dead_code)]
#[path = "../series/support.rs"]
mod support;
#[cfg(feature = "rug")]
mod sweep;
