//! Series of residues modulo a word.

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

pub(super) use arithmetic::Residues;
pub(crate) use batch::batch;
pub(super) use batch::size_for_batch;
pub(crate) use online::Online;
pub(crate) use product::product;
