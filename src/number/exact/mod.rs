//! Integers, rationals and residues.

mod big_int;
mod big_rational;
mod gaussian;
mod modular;
mod modular_kernels;
mod modulus;
mod roots;
#[cfg(feature = "rug")]
mod rug_integer;
#[cfg(feature = "rug")]
mod rug_rational;

pub use modular::Modular;
pub use modulus::Modulus;
