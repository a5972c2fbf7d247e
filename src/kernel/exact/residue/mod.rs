//! Series of residues modulo a word, and the long steps on residues of any size.

mod arithmetic;
mod batch;
mod compose;
mod elementary;
mod exponential;
mod online;
mod product;
mod quotient;
mod revert;
#[cfg(test)]
mod tests;
mod tiny;
mod weights;
mod words;

pub(crate) use arithmetic::{Arithmetic, Residue, Steps};
pub(crate) use batch::batch;
pub(super) use batch::size_for_batch;
pub(crate) use online::Online;
pub(crate) use product::product;
pub(crate) use words::Residues;
