//! The text of a residue of any size.

use num_bigint::BigInt;
use num_traits::Signed;

use super::coefficient::{Stored, halves, malformed};
use crate::error::Result;
use crate::number::{BigModular, BigModulus, parse_integer};

/// No modulus has more decimal digits.
const MAX_DIGITS: usize = BigModulus::MAX_BITS as usize / 3;

impl Stored for BigModular {
    fn to_stored(&self) -> String {
        format!("{self} mod {}", self.modulus())
    }

    fn from_stored(text: &str) -> Result<Self> {
        let (value, modulus) = halves(text, " mod ")?;
        if value.len().max(modulus.len()) > MAX_DIGITS {
            return Err(BigModulus::too_large());
        }
        let (value, modulus): (BigInt, BigModulus) =
            (parse_integer(value)?, BigModulus::new(parse_integer::<BigInt>(modulus)?)?);
        if value.is_negative() || value.magnitude() >= modulus.natural() {
            return Err(malformed("at least zero and less than its modulus"));
        }
        Ok(Self::new(value, &modulus))
    }
}
