//! The vectorised number-theoretic transform that carries every long product.

mod buffer;
mod convolver;
mod passes;
mod pointwise;
mod primes;
mod roots;
#[cfg(test)]
mod tests;
mod transform;

pub(crate) use convolver::{Convolver, Cyclic, MAX_DIGITS, Spectrum, in_pieces, size_for, size_for_window};
pub(super) use primes::{MAX_PRIMES, MAX_SIZE, PRIME_BITS, Prime, primes};
pub(super) use transform::{MIN_SIZE, Words};
