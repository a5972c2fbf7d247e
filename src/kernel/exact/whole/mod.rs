//! The kernels' own integers, and lists of them that stay in machine words while they can.
//!
//! Every exact coefficient type is converted to these once, so one compiled body serves them all.

mod convert;
pub(crate) mod limbs;
mod list;
mod number;
mod product;
mod sum;
#[cfg(test)]
mod tests;

pub(crate) use convert::Limbed;
pub(super) use list::Wholes;
pub(super) use number::Whole;
pub(super) use product::pair_cost;
pub(super) use sum::Accumulator;
