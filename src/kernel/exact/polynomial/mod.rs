//! Polynomials over the integers and the rationals, as integers over one denominator.

mod division;
mod packed;
mod product;
mod sums;

pub(crate) use packed::Packed;
pub(crate) use product::{is_thin, series_product};
pub(crate) use sums::Sums;
