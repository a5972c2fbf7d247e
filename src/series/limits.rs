//! The sizes past which reading a series is refused.

use crate::error::{Error, Result};

/// The most coefficients that one series stores or one read returns. Leading zeros that follow from the
/// structure, as in x^(10⁹), are not stored.
pub const MAX_TERMS: usize = 1 << 25;

/// The most memory, in bytes, that the coefficients of one series take.
pub const MAX_SERIES_BYTES: usize = 1 << 30;

/// The memory, in bytes, after which one read stops adding coefficients to the series that it passes through.
pub const MAX_READ_BYTES: usize = (1 << 31) - 1;

/// How many terms the search for a first nonzero one looks at, unless
/// [`with_search_limit`](super::Series::with_search_limit) says otherwise.
pub const DEFAULT_SEARCH_LIMIT: usize = 1000;

/// How deeply reads may nest through closures that themselves read a series.
pub const MAX_NESTED_READS: usize = 128;

/// The greatest denominator of an exponent.
pub const MAX_RAMIFICATION: u32 = 1 << 30;

/// Refuses a list of `count` values of type `C` that would be too large.
#[inline]
pub(crate) fn require_room<C>(count: usize) -> Result<()> {
    if count > MAX_TERMS {
        Err(Error::limit_exceeded("the number of terms", MAX_TERMS as u64))
    } else if count.saturating_mul(size_of::<C>()) > MAX_SERIES_BYTES {
        Err(out_of_room())
    } else {
        Ok(())
    }
}

pub(crate) fn out_of_room() -> Error {
    Error::limit_exceeded("the memory of one series in bytes", MAX_SERIES_BYTES as u64)
}
