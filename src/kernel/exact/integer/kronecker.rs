//! Kronecker's substitution: a product of polynomials as one product of long integers.

use std::ops::Range;

use super::PackedIntegers;
use super::long::{is_negative, limb_range, negate_if};
use crate::kernel::exact::window::Window;
use crate::kernel::pages::zeros;

/// With this many limbs below the first one wanted, the missing carry is too small to matter.
const GUARD_LIMBS: usize = 4;

/// The terms of a window, each of which is less than a quarter of 2^(64 · `slot`) in magnitude.
pub(super) fn product(
    left: &PackedIntegers,
    right: &PackedIntegers,
    window: &Window,
    slot: usize,
) -> PackedIntegers {
    let (first, first_negative) = evaluate(left, window.left.clone(), slot);
    let other: Option<(Vec<u64>, bool)> =
        (!std::ptr::eq(left, right)).then(|| evaluate(right, window.right.clone(), slot));
    let (second, second_negative) =
        other.as_ref().map_or((&first, first_negative), |(limbs, sign)| (limbs, *sign));

    let start: usize = window.indices.start * slot;
    let guard: usize = start.min(GUARD_LIMBS);
    let mut limbs: Vec<u64> = limb_range(&first, second, start - guard..window.indices.end * slot);
    negate_if(&mut limbs, first_negative != second_negative);
    // A negative sum of the lower terms has borrowed one from the next.
    let mut borrowed: bool = is_negative(&limbs[..guard]);
    limbs.drain(..guard);
    for term in limbs.chunks_exact_mut(slot) {
        let mut carry: bool = std::mem::replace(&mut borrowed, is_negative(term));
        for limb in term {
            (*limb, carry) = limb.overflowing_add(carry.into());
        }
    }
    PackedIntegers { limbs, width: slot }
}

/// The magnitude and sign of the value at 2^(64 · `slot`).
fn evaluate(packed: &PackedIntegers, range: Range<usize>, slot: usize) -> (Vec<u64>, bool) {
    let mut limbs: Vec<u64> = zeros(range.len() * slot);
    let mut borrowed: bool = false;
    for (to, term) in limbs.chunks_exact_mut(slot).zip(packed.terms(range)) {
        let fill: u64 = if is_negative(term) { u64::MAX } else { 0 };
        for (index, limb) in to.iter_mut().enumerate() {
            (*limb, borrowed) = term.get(index).unwrap_or(&fill).overflowing_sub(borrowed.into());
        }
        borrowed = is_negative(to);
    }
    negate_if(&mut limbs, borrowed);
    (limbs, borrowed)
}
