//! Arithmetic on slices of residues, integers and rationals.

mod integer;
mod lanes;
mod ntt;
pub(crate) mod operands;
pub(crate) mod polynomial;
pub(crate) mod rational;
mod reducer;
pub(crate) mod residue;
pub(crate) mod squaring;
mod stage;
#[cfg(test)]
pub(crate) mod testing;
mod whole;
pub(crate) mod wide;
pub(crate) mod window;
pub(crate) mod word;

pub(crate) use integer::{PackedIntegers, long_product, negate_if, packed_product, take_sign};
pub(crate) use lanes::Backend;
pub(crate) use ntt::{Convolver, Cyclic, Spectrum, size_for};
pub(crate) use reducer::{ModularSums, ProductSum};
pub(crate) use whole::Limbed;
pub(crate) use whole::limbs;
