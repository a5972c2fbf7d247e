//! Products of long integers and of polynomials over them, and the passage to residues and back.

mod basis;
mod digits;
mod kronecker;
mod long;
mod packed;
#[cfg(test)]
mod tests;
mod tile;
mod words;

pub(super) use basis::{Basis, GROUP, primes_for};
pub(super) use digits::{Digits, PRIME_BATCH, Places};
pub(crate) use long::{long_product, negate_if, take_sign};
pub(crate) use packed::{PackedIntegers, packed_cost, packed_product};
