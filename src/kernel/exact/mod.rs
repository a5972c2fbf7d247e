//! Arithmetic on slices of residues, integers and rationals.
#![allow(dead_code, unused_imports)]

mod packed;
pub(crate) mod whole;
pub(crate) mod word;

pub(crate) use packed::{PackedIntegers, long_product, packed_product};
