//! Foresees that a list of growing terms will not fit.

use crate::error::{Error, Result};

/// The most memory, in bytes, that the coefficients of one series take.
pub const MAX_SERIES_BYTES: usize = 1 << 30;

/// Terms that take this much are trusted not to shrink, and those that take the second amount to go on growing.
const EVIDENCE_BYTES: [f64; 2] = [(1 << 20) as f64, (1 << 22) as f64];

pub(crate) fn out_of_room() -> Error {
    Error::limit_exceeded("the memory of one series in bytes", MAX_SERIES_BYTES as u64)
}

pub(crate) fn require_bytes(bytes: f64) -> Result<()> {
    if bytes > MAX_SERIES_BYTES as f64 { Err(out_of_room()) } else { Ok(()) }
}

/// [`require_room_to_grow`], from the `bytes` of each of the first terms.
pub(crate) fn require_room_for(bytes: &[f64], length: usize) -> Result<()> {
    require_room_to_grow(bytes, length, |bytes| bytes.iter().sum())
}

/// Refuses `length` terms if the first ones, once they are large enough to judge by, point to too large a result.
pub(crate) fn require_room_to_grow<C>(terms: &[C], length: usize, bytes: impl Fn(&[C]) -> f64) -> Result<()> {
    let (all, half): (f64, f64) = (bytes(terms), bytes(&terms[..terms.len() / 2]));
    let trusted_degree: usize = EVIDENCE_BYTES.iter().filter(|needed: &&f64| all >= **needed).count();
    let degree: f64 = (all / half).log2().min(trusted_degree as f64);
    require_bytes(all * (length as f64 / terms.len() as f64).powf(degree))
}
