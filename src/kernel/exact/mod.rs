//! Arithmetic on slices of residues, integers and rationals.

mod integer;
mod ntt;
mod operands;
pub(crate) mod rational;
mod reducer;
pub(crate) mod residue;
mod stage;
#[cfg(test)]
mod testing;
mod window;
pub(crate) mod word;

pub(crate) use integer::{PackedIntegers, long_product, packed_product};
pub(crate) use ntt::{Backend, Convolver, Cyclic, Spectrum, size_for};
pub(crate) use reducer::ProductSum;
