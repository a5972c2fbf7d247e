//! The known factor in the sums of a recurrence.

use super::Residues;
use super::product::nonzero;
use crate::kernel::exact::window::{clip, pairs_below};

/// Shorter weights are not searched for zeros.
const SHORTEST_SPARSE: usize = 24;

/// The terms of a series after its constant one.
pub(super) enum Weights<'a> {
    Dense(&'a [u64]),
    /// Those that are not zero, each with its place in that list.
    Sparse(Vec<(usize, u64)>),
}

impl<'a> Weights<'a> {
    #[inline]
    pub(super) fn of(series: &'a [u64]) -> Self {
        let rest: &[u64] = clip(series, 1..series.len());
        let sparse = (rest.len() >= SHORTEST_SPARSE).then(|| nonzero(rest, rest.len() / 3)).flatten();
        sparse.map_or(Self::Dense(rest), Self::Sparse)
    }

    /// Whether a recurrence to `length` terms is quicker than about this many quotients by transforms.
    #[inline]
    pub(super) fn beat(&self, products: usize, length: usize, residues: &Residues) -> bool {
        let pairs: f64 = match self {
            Self::Dense(terms) => pairs_below(terms.len(), length, length),
            Self::Sparse(terms) => {
                terms.iter().map(|(place, _)| 1.5 * length.saturating_sub(*place) as f64).sum()
            }
        };
        pairs <= (products * residues.pairs_per_term()) as f64 * (length + 32) as f64
    }

    /// Σ wᵢ · `earlier[k − i]` over i ≥ 1, where k is the number of earlier terms.
    #[inline(always)]
    pub(super) fn sum(&self, earlier: &[u64], residues: &Residues) -> u64 {
        match self {
            Self::Dense(terms) => {
                let count: usize = terms.len().min(earlier.len());
                // The newest term comes last, so that the others need not wait for it.
                residues.sums.sum(
                    earlier[earlier.len() - count..]
                        .iter()
                        .copied()
                        .zip(terms[..count].iter().rev().copied()),
                )
            }
            Self::Sparse(terms) => {
                let last: usize = earlier.len().wrapping_sub(1);
                residues.sums.sum(
                    terms.iter().map_while(|(place, weight)| {
                        Some((*weight, *earlier.get(last.checked_sub(*place)?)?))
                    }),
                )
            }
        }
    }
}
