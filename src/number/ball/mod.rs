//! Rigorous enclosures of complex numbers at any precision, in pure Rust.
//!
//! Every operation gives a [`Ball`] that holds the result for each point of its operands. Inside this folder a step
//! that cannot be made gives a ball of infinite radius, which the fallible methods turn into an error.

mod arctangent;
mod complex;
mod constants;
mod conversion;
mod dot;
mod erf;
mod exponential;
mod functions;
mod gamma;
mod lambert;
mod logarithm;
mod power;
mod reading;
mod real;
mod real_arithmetic;
mod ring;
mod root;
mod series;
mod size;
#[cfg(test)]
mod tests;
mod waves;

pub(crate) use complex::Ball;
