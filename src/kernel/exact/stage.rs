//! How an online product shares its pairs of terms among blocks of growing length.
//!
//! Write an index in a mixed radix, and round it down one place at a time: index ≥ t₀ ≥ t₁ ≥ … ≥ 0. The pairs
//! (i, j) with max(i, j) ≥ t₀ are multiplied one by one. Those with tₖ₊₁ ≤ max(i, j) < tₖ are known at time tₖ,
//! so one long product then gives their share of a whole block of indices.

/// The pairs with `parent ≤ max(i, j) < start`, which level `level` sums for `length` indices from `start`.
///
/// Unless `parent` is zero, the lesser of i and j is below `parent` too.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    pub(super) level: usize,
    pub(super) parent: usize,
    pub(super) start: usize,
    pub(super) length: usize,
}

/// The stages that have pairs for `index`, shortest first. `block` and `radix` are powers of two.
#[inline]
pub(super) fn stages(index: usize, block: usize, radix: usize) -> impl Iterator<Item = Stage> {
    std::iter::successors(Some(block), move |length: &usize| length.checked_mul(radix))
        .take_while(move |length: &usize| *length <= index)
        .enumerate()
        .map(move |(level, length)| Stage {
            level,
            parent: index & length.wrapping_mul(radix).wrapping_neg(),
            start: index & length.wrapping_neg(),
            length,
        })
        .filter(|stage: &Stage| stage.parent < stage.start)
}

/// The one or two products, each with the index of its term, that hold the pairs which no stage has.
#[inline]
pub(super) fn newest_pairs<'a, T>(
    left: &'a [T],
    right: &'a [T],
    index: usize,
    block: usize,
) -> impl Iterator<Item = (&'a [T], &'a [T], usize)> {
    let start: usize = index & block.wrapping_neg();
    [(left, right), (right, left)]
        .into_iter()
        .take(if start == 0 { 1 } else { 2 })
        .map(move |(recent, head)| (&recent[start.min(recent.len())..], head, index - start))
}
