//! The sizes past which reading a series is refused.

use crate::error::{Error, Result};
pub use crate::kernel::growth::MAX_SERIES_BYTES;
pub(crate) use crate::kernel::growth::out_of_room;
use crate::tower::{MAX_NUMBER_BITS, Ring};

/// The most coefficients that one series stores or one read returns. Leading zeros that follow from the
/// operands, as in (x/(1 − x))^(10⁹), are not stored.
pub const MAX_TERMS: usize = 1 << 25;

/// The memory, in bytes, after which one read stops adding coefficients to the series that it passes through.
pub const MAX_READ_BYTES: usize = (1 << 31) - 1;

/// How many terms the search for a first nonzero one looks at, unless
/// [`with_search_limit`](super::Series::with_search_limit) says otherwise.
pub const DEFAULT_SEARCH_LIMIT: usize = 1000;

/// How deeply reads may nest through closures that themselves read a series.
pub const MAX_NESTED_READS: usize = 128;

/// The greatest denominator of an exponent.
pub const MAX_RAMIFICATION: u32 = 1 << 30;

/// Why no series can be made in this context, if so.
#[inline]
pub(crate) fn excessive_precision<C: Ring>(context: &C::Context) -> Option<Error> {
    (u64::from(C::precision_in(context)?) > MAX_NUMBER_BITS)
        .then(|| Error::limit_exceeded("the precision in bits", MAX_NUMBER_BITS))
}

/// Whether a list of `count` values of type `C` is within the limits, if all are zero.
#[inline]
pub(crate) fn has_room<C: Ring>(count: usize, context: &C::Context) -> bool {
    let significand_bytes: usize = C::precision_in(context).map_or(0, |bits: u32| bits as usize / 8);
    count <= MAX_TERMS && count.saturating_mul(size_of::<C>().max(significand_bytes)) <= MAX_SERIES_BYTES
}

/// Refuses a list for which there is no [room](has_room).
#[inline]
pub(crate) fn require_room<C: Ring>(count: usize, context: &C::Context) -> Result<()> {
    match has_room::<C>(count, context) {
        true => Ok(()),
        false if count > MAX_TERMS => Err(Error::limit_exceeded("the number of terms", MAX_TERMS as u64)),
        false => Err(out_of_room()),
    }
}
