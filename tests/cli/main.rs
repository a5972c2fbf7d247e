//! The command, from end to end.
#![cfg(feature = "cli")]

mod check;
mod input;
mod real;
mod series;
mod support;
