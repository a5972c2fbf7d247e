//! Sums, products, quotients and powers.

mod convolution;
mod enclosing;
mod power;
mod product;
mod quotient;
mod sum;

pub(crate) use convolution::Convolution;
pub(crate) use enclosing::ExactStart;
