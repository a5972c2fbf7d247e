//! Proven bounds on the terms of a result, by Cauchy's method.
//!
//! If a series F has no negative term and bounds f term by term, then |fₖ| ≤ F(r)/rᵏ for every r > 0. Any r gives
//! a true bound; a search only makes it a good one. All sizes here are base-2 logarithms, rounded upward by far
//! more than the arithmetic can lose.

use std::ops::Range;

use super::stepped::Stepped;
use crate::kernel::exact::whole::Whole;

/// Covers the rounding of a few operations, relative to the numbers in them.
const RELATIVE_SLACK: f64 = 1e-14;
/// Covers the rounding of a sum of up to 2³⁰ positive terms, and those too small to be added.
const SUM_SLACK: f64 = 1e-6;
/// How many radii are searched for.
const RADII: usize = 4;

/// The sizes of the nonzero terms of a polynomial, by rising index.
pub(super) struct Majorant {
    terms: Vec<(f64, f64)>,
    /// The largest absolute value among the sizes.
    extreme: f64,
}

impl Majorant {
    pub(super) fn new(series: &Stepped) -> Self {
        let (mut terms, mut below): (Vec<(f64, f64)>, f64) = (Vec::with_capacity(series.len()), 0.0);
        for index in 0..series.len() {
            below += series.steps.get(index).map_or(0.0, Whole::log2);
            let sizes = series.parts.iter().filter(|part| !part.is_zero_at(index)).map(|part| {
                let above: f64 = part.at(index).log2();
                above - below + (above + 1.0 + below * (index + 1) as f64) * RELATIVE_SLACK
            });
            let hypotenuse = |a: f64, b: f64| a.max(b) + (1.0 + (-2.0 * (a - b).abs()).exp2()).log2() / 2.0;
            terms.extend(sizes.reduce(hypotenuse).map(|size: f64| (index as f64, size)));
        }
        let extreme: f64 = terms.iter().map(|(_, size): &(f64, f64)| size.abs()).fold(0.0, f64::max);
        Self { terms, extreme }
    }

    /// The index of the first nonzero term.
    pub(super) fn valuation(&self) -> Option<usize> {
        self.terms.first().map(|(index, _): &(f64, f64)| *index as usize)
    }

    /// The size of Σ |aₖ| rᵏ over k ≥ `first`, where `radius` is the size of r. An empty sum is −∞.
    pub(super) fn at(&self, first: usize, radius: f64) -> f64 {
        let terms: &[(f64, f64)] =
            &self.terms[self.terms.partition_point(|(index, _)| *index < first as f64)..];
        let Some((last, _)) = terms.last() else {
            return f64::NEG_INFINITY;
        };
        let sizes = || terms.iter().map(|(index, size): &(f64, f64)| size + index * radius);
        let largest: f64 = sizes().fold(f64::MIN, |a: f64, b: f64| if b > a { b } else { a });
        let sum: f64 = sizes()
            .filter(|size: &f64| size - largest > -53.0)
            .map(|size: f64| (size - largest).exp2())
            .sum();
        largest + sum.log2() + SUM_SLACK + (self.extreme + last * radius.abs()) * RELATIVE_SLACK
    }
}

/// A size of radius at whose negative every sum is negligible beside its first term.
pub(super) fn reach(majorants: &[Majorant; 2]) -> f64 {
    2.0 * (majorants[0].extreme + majorants[1].extreme) + 128.0
}

/// The size of 1/(1 − h) from the size of h; infinite unless h is safely below 1.
pub(super) fn geometric(size: f64) -> f64 {
    if size > -SUM_SLACK { f64::INFINITY } else { -(-size.exp2()).ln_1p() * std::f64::consts::LOG2_E }
}

/// A bound on the size of each term at `indices`.
///
/// For a radius, `line` gives (a, b) such that term k has size at most a − kb; where the majorant diverges, that
/// is +∞. It converges at −`reach`, and the search goes up to `reach`.
pub(super) fn bounds(indices: Range<usize>, reach: f64, line: impl Fn(f64) -> (f64, f64)) -> Vec<f64> {
    let height = |(intercept, slope): (f64, f64), index: usize| intercept - index as f64 * slope;
    let best_line = |target: usize| {
        // The height is convex in the radius, so a golden-section search finds its least value.
        const GOLDEN: f64 = 0.618_033_988_749_895;
        let probe = |radius: f64| (radius, line(radius));
        let (mut low, mut high): (f64, f64) = (-reach, reach);
        let mut pair = [probe(high - GOLDEN * (high - low)), probe(low + GOLDEN * (high - low))];
        for _ in 0..((high - low) * (target + 1) as f64 / 4.0).log(1.0 / GOLDEN) as usize {
            if height(pair[1].1, target) < height(pair[0].1, target) {
                low = pair[0].0;
                pair = [pair[1], probe(low + GOLDEN * (high - low))];
            } else {
                high = pair[1].0;
                pair = [probe(high - GOLDEN * (high - low)), pair[0]];
            }
        }
        if height(pair[0].1, target) < f64::INFINITY { pair[0].1 } else { line(low) }
    };
    let count: usize = if indices.len() < indices.start { 1 } else { RADII.min(1 + indices.len() / 64) };
    let lines: Vec<(f64, f64)> =
        (0..count).map(|part: usize| best_line(indices.end - 1 - part * indices.len() / count)).collect();
    let least = |index: usize| {
        lines.iter().map(|line: &(f64, f64)| height(*line, index)).fold(f64::INFINITY, f64::min)
    };
    indices.map(|index: usize| least(index) + 1.0).collect()
}
