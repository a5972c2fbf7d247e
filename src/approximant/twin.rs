//! Measuring how much a computation magnifies rounding, by running it again on slightly different input.

use crate::error::Result;
use crate::tower::Ring;

/// `value` moved by a unit or two in its last place, up or down as `index` decides. `None` in an exact type.
pub(super) fn nudged<C: Ring>(value: &C, index: usize) -> Result<Option<C>> {
    let Some(bits) = C::precision_in(&value.context()) else { return Ok(None) };
    Ok(Some(nudge(value, index, bits)? + value))
}

/// A unit or two in the last of so many `bits` of `value`, with a sign that `index` decides.
pub(super) fn nudge<C: Ring>(value: &C, index: usize, bits: u32) -> Result<C> {
    let size: C = C::from_i64_in(2, &value.context()).try_powi(1 - i64::from(bits))? * value;
    // The signs must follow no pattern that a recurrence could cancel.
    let scrambled: u64 = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    Ok(if scrambled.count_ones().is_multiple_of(2) { size } else { -size })
}
