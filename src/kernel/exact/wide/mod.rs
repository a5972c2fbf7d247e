//! Residues modulo a number of many words, and series of them.

mod lists;
mod modulus;
mod natural;
mod passage;
mod prime;
#[cfg(test)]
mod tests;

pub(crate) use lists::WideResidues;
pub(crate) use modulus::{MAX_MODULUS_BITS, WideModulus};
pub(crate) use natural::Natural;
