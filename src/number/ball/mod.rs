//! Rigorous enclosures of complex numbers at any precision, in pure Rust.
//!
//! Every operation gives a [`Ball`] that holds the result for each point of its operands. Inside this folder a step
//! that cannot be made gives a ball of infinite radius, which the fallible methods turn into an error.

mod arctangent;
mod complex;
mod constants;
mod erf;
mod exponential;
mod gamma;
mod logarithm;
mod reading;
mod real;
mod real_arithmetic;
mod root;
mod series;
mod size;
#[cfg(test)]
mod tests;

pub(crate) use complex::Ball;
