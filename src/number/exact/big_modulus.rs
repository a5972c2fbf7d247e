//! The context of residues of any size.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::Modulus;
use crate::error::{Error, Result};
use crate::kernel::exact::wide::{MAX_MODULUS_BITS, Natural, WideModulus};

/// A modulus above 1, prime or composite: the context of [`BigModular`](super::BigModular).
///
/// Clones share the tables that long products need, so make a modulus once. Two that are made apart are still equal if
/// their values are.
#[derive(Clone)]
pub struct BigModulus(pub(super) Arc<WideModulus>);

impl BigModulus {
    /// The most bits in a modulus.
    pub const MAX_BITS: u64 = MAX_MODULUS_BITS;

    /// Checks a modulus.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] below 2, and [`Error::LimitExceeded`] past [`MAX_BITS`](Self::MAX_BITS).
    pub fn new(modulus: impl Into<BigInt>) -> Result<Self> {
        match BigUint::try_from(modulus.into()) {
            Ok(modulus) if modulus.bits() > Self::MAX_BITS => Err(Self::too_large()),
            Ok(modulus) if modulus.bits() > 1 => Ok(Self(Arc::new(WideModulus::new(modulus)))),
            _ => Err(Error::invalid_input("a modulus must be above 1")),
        }
    }

    /// The modulus as a number.
    pub fn get(&self) -> BigInt {
        self.0.value().clone().into()
    }

    pub(crate) fn too_large() -> Error {
        Error::limit_exceeded("the size of a modulus in bits", Self::MAX_BITS)
    }

    pub(crate) fn residue_of(&self, value: &BigUint) -> Natural {
        self.0.of_big(value)
    }

    pub(crate) fn natural(&self) -> &BigUint {
        self.0.value()
    }
}

impl From<Modulus> for BigModulus {
    fn from(modulus: Modulus) -> Self {
        Self(Arc::new(WideModulus::new(modulus.get().into())))
    }
}

impl PartialEq for BigModulus {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.natural() == other.natural()
    }
}

impl Eq for BigModulus {}

impl Hash for BigModulus {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.natural().hash(state);
    }
}

impl fmt::Debug for BigModulus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("BigModulus").field(self.natural()).finish()
    }
}

impl fmt::Display for BigModulus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.natural(), out)
    }
}
