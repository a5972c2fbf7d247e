//! The command, from end to end.
#![cfg(feature = "cli")]

mod real;
mod support;
