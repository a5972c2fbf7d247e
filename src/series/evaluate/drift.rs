//! Judges whether the terms of a sum or a fraction have reached their final course.
//!
//! Terms can fall for a long while and then grow again, as where a denominator heads for zero. Far enough out, the
//! ratio of terms that are rational in n is c·nᵖ(1 + O(1/n)), so that the bend of its logarithm against log n halves
//! whenever n doubles. A zero or a pole that still lies ahead makes the bend double instead.

/// A limit is accepted only after this many terms were looked at.
pub(crate) const SHORTEST_LOOK_AHEAD: usize = 128;

/// A bend of fewer bits may be rounding.
const LEAST_BEND: f64 = 1e-6;
/// A bend that shrinks to this share is fading.
const FADING: f64 = 0.6;
/// Ratios that bend by more bits from one term to the next follow no smooth rule.
const SMOOTH_BEND: f64 = 0.02;
/// Ratios that lose this many bits as n doubles fall faster than a power.
const STEEP_FALL: f64 = 12.0;

/// Whether `log2_ratio`, which is known from 2 to `end`, still changes its course. Even and odd places may follow
/// different rules. A fading bend of more than `largest_bend` bits counts too, since it may hide one that grows.
pub(crate) fn is_drifting(log2_ratio: impl Fn(usize) -> f64, end: usize, largest_bend: f64) -> bool {
    let bend = |places: [usize; 3]| {
        let [first, second, third] = places.map(&log2_ratio);
        (first - 2.0 * second + third).abs()
    };
    let eighth: usize = end.saturating_sub(1) / 16 * 2;
    eighth > 0
        && [0, 1].into_iter().any(|parity: usize| {
            let [first, second, third, last] = [1, 2, 4, 8].map(|factor: usize| factor * eighth + parity);
            let (older, newer): (f64, f64) = (bend([first, second, third]), bend([second, third, last]));
            [third, last].iter().any(|&n: &usize| bend([n - 4, n - 2, n]) < SMOOTH_BEND)
                && log2_ratio(last) > log2_ratio(third) - STEEP_FALL
                && newer > (FADING * older).clamp(LEAST_BEND, largest_bend)
        })
}
