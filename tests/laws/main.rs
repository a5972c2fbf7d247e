//! The laws hold for every coefficient type, and fail for broken ones.
//!
//! To search harder, set `HUYGENS_LAW_SEEDS` to a range such as `1..100`. `HUYGENS_LAW_SCALE` multiplies the
//! lengths and bit sizes, and `HUYGENS_LAW_NAME` keeps only the laws whose names contain it.

mod broken;
mod generators;
mod puiseux;
mod types;
