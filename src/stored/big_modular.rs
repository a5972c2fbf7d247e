//! The text and the serde form of a residue of any size.

use num_bigint::BigInt;
use num_traits::Signed;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::coefficient::{Stored, halves, malformed};
use super::forms::Version;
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

#[derive(Serialize, Deserialize)]
#[serde(rename = "BigModular", deny_unknown_fields)]
struct Form {
    version: Version,
    residue: String,
}

impl Serialize for BigModular {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value().map_err(ser::Error::custom)?;
        Form { version: Version, residue: self.to_stored() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for BigModular {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_stored(&Form::deserialize(deserializer)?.residue).map_err(de::Error::custom)
    }
}
