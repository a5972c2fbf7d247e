//! The upper part of a product of two significands.

use crate::kernel::exact::limbs::{add, add_multiple, multiply};

/// Numbers of up to this many limbs have a product routine for their own length.
const UNROLLED_LIMBS: usize = 6;

/// A product leaves out its low columns if they are at least this many, and is split from the second number on.
const SHORTEST_DROPPED: usize = 14;
const SHORTEST_SPLIT: usize = 40;

/// How many low limbs of a significand are zero.
#[inline]
pub(super) fn low_zeros(limbs: &[u64]) -> usize {
    if limbs[0] != 0 {
        return 0;
    }
    let skipped: usize =
        4 * limbs.as_chunks::<4>().0.iter().take_while(|[a, b, c, d]| a | b | c | d == 0).count();
    skipped + limbs[skipped..].iter().take_while(|limb| **limb == 0).count()
}

/// The top `kept` limbs of a product of significands, nearly. `room` has twice as many.
pub(super) fn high_product<'a>(room: &'a mut [u64], left: &[u64], right: &[u64], kept: usize) -> &'a [u64] {
    let (left, right) = (leading_limbs(left, kept), leading_limbs(right, kept));
    let (long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
    // A short product gets a zero limb below it, to take the bits that a shift moves out.
    let (length, padding) = (long.len() + short.len(), usize::from(long.len() + short.len() < kept));
    // Columns three limbs below the last one kept add less than a unit, and a product that has them is not exact.
    if let Some(dropped @ SHORTEST_DROPPED..) = length.checked_sub(kept + 3) {
        room[..length].fill(0);
        add_high_part(&mut room[..length], long, short, dropped);
        return &room[length - kept..length];
    }
    room[0] = 0;
    let product: &mut [u64] = &mut room[padding..padding + length];
    multiply(product, long, short);
    &room[length.saturating_sub(kept)..padding + length]
}

/// Adds to `sum` the products of limbs whose places add up to `dropped` or more, and perhaps some of the others.
///
/// The largest square of them is one whole product, and the two corners beside it go the same way (Mulders, 2000).
fn add_high_part(sum: &mut [u64], left: &[u64], right: &[u64], dropped: usize) {
    let cut: usize = dropped * 3 / 10;
    if dropped < SHORTEST_SPLIT || cut >= left.len().min(right.len()) {
        for (row, factor) in right.iter().enumerate() {
            let first: usize = dropped.saturating_sub(row).min(left.len());
            if first < left.len() {
                let carry: u64 = add_multiple(&mut sum[row + first..], &left[first..], *factor);
                carry_into(&mut sum[row + left.len()..], carry);
            }
        }
        return;
    }
    let (long, short) =
        if left.len() >= right.len() { (&left[cut..], &right[cut..]) } else { (&right[cut..], &left[cut..]) };
    let mut square: Vec<u64> = vec![0; long.len() + short.len()];
    multiply(&mut square, long, short);
    let carry: bool = add(&mut sum[2 * cut..], &square);
    carry_into(&mut sum[2 * cut + square.len()..], carry.into());
    for (low, other) in [(left, right), (right, left)] {
        // Below this limb the other factor meets these ones only in dropped places.
        let first: usize = (dropped + 1 - cut).min(other.len());
        add_high_part(&mut sum[first..], &other[first..], &low[..cut], dropped - first);
    }
}

#[inline]
fn carry_into(limbs: &mut [u64], mut carry: u64) {
    for limb in limbs {
        let carries: bool;
        (*limb, carries) = limb.overflowing_add(carry);
        if !carries {
            break;
        }
        carry = 1;
    }
}

/// The top `N + 1` limbs of a product, too low by less than `2N` in the last place, then zeros.
#[inline(always)]
pub(super) fn short_high_product<const N: usize>(
    left: &[u64; N],
    right: &[u64; N],
) -> [u64; UNROLLED_LIMBS + 1] {
    let mut product: [u64; UNROLLED_LIMBS + 1] = [0; UNROLLED_LIMBS + 1];
    for row in 0..N {
        let times = |index: usize| -> u128 { u128::from(left[index]) * u128::from(right[row]) };
        let first: usize = N - 1 - row;
        let mut carry: u64 = if first == 0 { 0 } else { (times(first - 1) >> 64) as u64 };
        for (place, limb) in product[..=row].iter_mut().enumerate() {
            let sum: u128 = times(first + place) + u128::from(*limb) + u128::from(carry);
            (*limb, carry) = (sum as u64, (sum >> 64) as u64);
        }
        product[row + 1] = carry;
    }
    product
}

/// At most `count` top limbs of a significand, without the zeros that end a short number such as 3.
#[inline]
fn leading_limbs(limbs: &[u64], count: usize) -> &[u64] {
    let limbs: &[u64] = &limbs[limbs.len().saturating_sub(count)..];
    &limbs[low_zeros(limbs)..]
}
