//! The terms of two factors that reach a range of their product.

use std::ops::Range;

/// A product with everything that cannot matter cut away.
pub(crate) struct Window {
    pub(super) left: Range<usize>,
    pub(super) right: Range<usize>,
    /// The wanted indices in the product of the cut factors. They start at the first one asked for, and stop
    /// at the product's degree.
    pub(super) indices: Range<usize>,
}

impl Window {
    /// Takes the lengths of the factors. `None` means that every wanted term is zero.
    pub(super) fn new(left: usize, right: usize, indices: &Range<usize>) -> Option<Self> {
        let end: usize = indices.end.min((left + right).saturating_sub(1));
        if left == 0 || right == 0 || indices.start >= end {
            return None;
        }
        let left_start: usize = indices.start.saturating_sub(right - 1);
        let right_start: usize = indices.start.saturating_sub(left - 1);
        let skipped: usize = left_start + right_start;
        Some(Self {
            left: left_start..left.min(end - right_start),
            right: right_start..right.min(end - left_start),
            indices: indices.start - skipped..end - skipped,
        })
    }

    /// About how many pairs of terms the schoolbook method multiplies for each term that it reads or writes.
    pub(super) fn density(&self) -> usize {
        self.left.len().min(self.right.len()).min(self.indices.len())
    }

    /// The pairs of terms that the schoolbook method multiplies in all.
    pub(super) fn pairs(&self) -> f64 {
        pairs_below(self.left.len(), self.right.len(), self.indices.end)
            - pairs_below(self.left.len(), self.right.len(), self.indices.start)
    }
}

/// How many pairs of terms of factors with these lengths have indices that add up to less than `end`.
#[inline]
pub(crate) fn pairs_below(left: usize, right: usize, end: usize) -> f64 {
    let triangle = |cut: usize| {
        (end.saturating_sub(cut) as i64 as f64) * (end.saturating_sub(cut) as i64 + 1) as f64 / 2.0
    };
    triangle(0) - triangle(left) - triangle(right) + triangle(left + right)
}

/// The terms of `range` that a polynomial has.
pub(super) fn clip<T>(terms: &[T], range: Range<usize>) -> &[T] {
    &terms[range.start.min(terms.len())..range.end.min(terms.len())]
}

/// `terms` without the zeros at its end.
pub(crate) fn trim<T>(terms: &[T], is_zero: impl Fn(&T) -> bool) -> &[T] {
    &terms[..terms.iter().rposition(|term: &T| !is_zero(term)).map_or(0, |last: usize| last + 1)]
}

/// The greatest common divisor of `stride` and the indices of the terms that are not zero.
pub(crate) fn common_stride<T>(terms: &[T], mut stride: usize, is_zero: impl Fn(&T) -> bool) -> usize {
    let mut previous: usize = 0;
    for (index, _) in terms.iter().enumerate().filter(|(_, term)| !is_zero(term)) {
        if index - previous != stride {
            stride = num_integer::gcd(stride, index - previous);
        }
        if stride == 1 {
            break;
        }
        previous = index;
    }
    stride
}
