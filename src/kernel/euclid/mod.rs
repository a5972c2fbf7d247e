//! Euclid's algorithm on long integers.

mod gcd;
mod lehmer;

#[allow(unused_imports)]
pub(crate) use gcd::gcd;
