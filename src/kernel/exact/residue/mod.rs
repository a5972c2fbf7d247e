//! Series of residues modulo a word.

mod arithmetic;
mod batch;
mod compose;
mod elementary;
mod online;
mod quotient;
#[cfg(test)]
mod tests;

pub(super) use arithmetic::Residues;
pub(crate) use arithmetic::product;
pub(crate) use batch::batch;
pub(super) use batch::size_for_batch;
pub(crate) use online::Online;
