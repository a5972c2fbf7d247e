//! The context of residues.

use std::fmt;

use crate::error::{Error, Result};

/// A modulus above 1, prime or composite: the context of [`Modular`](super::Modular).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulus(u64);

impl Modulus {
    /// Checks a modulus.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for 0 and 1.
    pub fn new(modulus: u64) -> Result<Self> {
        if modulus > 1 { Ok(Self(modulus)) } else { Err(Error::invalid_input("a modulus must be above 1")) }
    }

    /// The modulus as a number.
    #[inline]
    pub fn get(self) -> u64 {
        self.0
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
