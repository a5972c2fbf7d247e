//! Simple continued fractions. Long lists of terms come from PARI/GP.

#[macro_use]
mod support;

mod algebraic;
mod approximation;
mod arithmetic;
mod expansion;
mod graph;
#[cfg(feature = "rug")]
mod interval;
mod proven;
mod quadratic;
mod text;
mod traits;
