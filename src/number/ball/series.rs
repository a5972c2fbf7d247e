//! The sum of a series whose terms end by halving.

use super::complex::Ball;
use super::size::Size;

/// Σ tₖ for t₀ = `first` and tₖ = `next(k)`, which is called for k = 1, 2, … in turn.
///
/// The caller proves that |tₖ₊₁| ≤ |tₖ|/2 for k ≥ `settled`. All that follows such a term is then no larger than it.
/// The sum stops at a term that the precision loses beside the largest, and is widened by it in both parts.
pub(super) fn halving_sum(first: Ball, settled: u64, mut next: impl FnMut(u64) -> Ball) -> Ball {
    let bits: u32 = first.bits();
    let (mut largest, mut last): (Size, Size) = (first.upper(), first.upper());
    let mut sum: Ball = first;
    for k in 1..=settled + u64::from(bits) {
        let term: Ball = next(k);
        last = term.upper();
        largest = largest.max(last);
        sum += term;
        if k >= settled && last <= largest.shifted(-i64::from(bits)) {
            break;
        }
    }
    sum.widened(last)
}
