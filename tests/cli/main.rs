//! The command, from end to end.
#![cfg(feature = "cli")]

mod approximant;
mod check;
mod input;
mod real;
mod rounding;
mod series;
mod support;
