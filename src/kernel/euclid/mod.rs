//! Euclid's algorithm on long integers.

#[cfg(feature = "rug")]
mod coprime;
mod gcd;
mod half_gcd;
mod inverse;
mod lehmer;
mod matrix;
mod product;
mod quotients;
mod root;

#[cfg(feature = "rug")]
pub(crate) use coprime::coprime_rational;
pub(crate) use gcd::{gcd, natural_from_words};
pub(crate) use half_gcd::{descend, reduce};
pub(crate) use inverse::inverse;
pub(crate) use matrix::Matrix;
pub(crate) use product::transform_product;
pub(crate) use quotients::{QuotientSink, Quotients};
pub(crate) use root::{newton_root, power};
