//! For each term of a product, a large one among the pairs that it sums.
//!
//! Any pair bounds Σ|aᵢ bₖ₋ᵢ| from below, so a poor choice costs time, never accuracy. The largest pairs lie
//! along the Minkowski sum of the factors' Newton polygons, as in J. van der Hoeven, "Making fast
//! multiplication of polynomials numerically stable" (2008).

use std::ops::Range;

use super::format::ZERO;

/// Pairs tried on each side of the ridge, to step over zeros and chance cancellations.
const REACH: usize = 3;

/// A pair of terms: its index in the left factor, and the sum of its exponents.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub(super) left: usize,
    pub(super) exponent: i64,
}

/// A large pair for each of `indices`, given exponents whose first and last are not [`ZERO`].
pub(super) fn large_pairs(left: &[i64], right: &[i64], indices: Range<usize>) -> Vec<Pair> {
    let (left_corners, right_corners) = (upper_hull(left), upper_hull(right));
    let (mut left_edges, mut right_edges) = (left_corners.as_slice(), right_corners.as_slice());
    let mut pairs: Vec<Pair> = Vec::with_capacity(indices.len());
    let (mut i, mut j) = (0, 0);
    for index in 0..indices.end {
        if index >= indices.start {
            let (first, last) = ((index + 1).saturating_sub(right.len()), index.min(left.len() - 1));
            let mut best: Pair = Pair { left: i, exponent: 2 * ZERO };
            // Where the polygon hides a dip, as for k!, the largest pairs are the outermost.
            for centre in [i, first, last] {
                for candidate in centre.saturating_sub(REACH).max(first)..(centre + REACH).min(last) + 1 {
                    let exponent: i64 = left[candidate] + right[index - candidate];
                    if exponent > best.exponent {
                        best = Pair { left: candidate, exponent };
                    }
                }
            }
            pairs.push(best);
        }
        let left_is_steeper: bool = match (left_edges, right_edges) {
            ([a, b, ..], [c, d, ..]) => {
                rises_faster((left[*b] - left[*a], b - a), (right[*d] - right[*c], d - c))
            }
            _ => left_edges.len() > 1,
        };
        let (position, edges) =
            if left_is_steeper { (&mut i, &mut left_edges) } else { (&mut j, &mut right_edges) };
        *position += 1;
        if edges.get(1) == Some(position) {
            *edges = &edges[1..];
        }
    }
    pairs
}

/// The corners of the least concave function above the exponents.
fn upper_hull(exponents: &[i64]) -> Vec<usize> {
    let mut corners: Vec<usize> = Vec::new();
    for (index, exponent) in exponents.iter().enumerate().filter(|(_, exponent)| **exponent != ZERO) {
        while let [.., a, b] = corners[..]
            && !rises_faster((exponents[b] - exponents[a], b - a), (exponent - exponents[b], index - b))
        {
            corners.pop();
        }
        corners.push(index);
    }
    corners
}

/// Compares two slopes, each a rise and a run.
fn rises_faster(first: (i64, usize), second: (i64, usize)) -> bool {
    i128::from(first.0) * second.1 as i128 > i128::from(second.0) * first.1 as i128
}
