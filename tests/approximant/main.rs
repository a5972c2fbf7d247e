//! General continued fractions, approximants and summation.

mod evaluation;
mod general;
mod summation;
#[allow(dead_code)]
#[path = "../series/support.rs"]
mod support;
