//! Arithmetic on slices of residues, integers and rationals.
#![allow(dead_code, unused_imports)]

mod integer;
mod ntt;
mod operands;
mod reducer;
pub(crate) mod residue;
mod stage;
#[cfg(test)]
mod testing;
mod threads;
pub(crate) mod whole;
mod window;
pub(crate) mod word;

pub(crate) use integer::{PackedIntegers, long_product, packed_product};
pub(crate) use ntt::reserved;
pub(crate) use reducer::ProductSum;
