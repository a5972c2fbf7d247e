//! The vectorised number-theoretic transform that carries every long product.

mod buffer;
mod convolver;
#[cfg(target_arch = "x86_64")]
mod double;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod lanes;
mod montgomery;
mod passes;
mod pointwise;
mod primes;
mod transform;
#[cfg(target_arch = "x86_64")]
mod wide;

pub(crate) use convolver::{Convolver, Cyclic, MAX_DIGITS, Spectrum, size_for, size_for_window};
pub(crate) use lanes::{Backend, Kind};
pub(super) use primes::{MAX_PRIMES, MAX_SIZE, PRIME_BITS, Prime, primes};
pub(super) use transform::{Field, MIN_SIZE};
