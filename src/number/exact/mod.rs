//! Integers, rationals and residues.

mod big_int;
mod big_rational;
mod modular;

pub use modular::{Modular, Modulus};
