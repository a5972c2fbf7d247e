//! Rings built from rings.

pub mod adapter;

pub use adapter::{Exact, Function, Functions, Inexact, Operators, PrimeField};
