//! The known factor in the sums of a recurrence.

use super::product::nonzero;
use super::{Arithmetic, Residue};
use crate::kernel::exact::window::{clip, pairs_below};

/// Shorter weights are not searched for zeros.
const SHORTEST_SPARSE: usize = 24;

/// The terms of a series after its constant one.
pub(super) enum Weights<'a, T> {
    Dense(&'a [T]),
    /// Those that are not zero, each with its place in that list.
    Sparse(Vec<(usize, T)>),
}

impl<'a, T: Residue> Weights<'a, T> {
    #[inline]
    pub(super) fn of(series: &'a [T]) -> Self {
        let rest: &[T] = clip(series, 1..series.len());
        let sparse = (rest.len() >= SHORTEST_SPARSE).then(|| nonzero(rest, rest.len() / 3)).flatten();
        sparse.map_or(Self::Dense(rest), Self::Sparse)
    }

    /// Whether a recurrence to `length` terms is quicker than about this many quotients by transforms.
    #[inline]
    pub(super) fn beat<A: Arithmetic>(&self, products: usize, length: usize, residues: &A) -> bool {
        let pairs: f64 = match self {
            Self::Dense(terms) => pairs_below(terms.len(), length, length),
            Self::Sparse(terms) => {
                terms.iter().map(|(place, _)| 1.5 * length.saturating_sub(*place) as f64).sum()
            }
        };
        pairs <= (products * residues.pairs_per_term()) as f64 * (length + A::START_TERMS) as f64
    }

    /// Σ wᵢ · `earlier[k − i]` over i ≥ 1, where k is the number of earlier terms.
    #[inline(always)]
    pub(super) fn sum<A: Arithmetic<Term = T>>(&self, earlier: &[T], residues: &A) -> T {
        match self {
            Self::Dense(terms) => {
                let count: usize = terms.len().min(earlier.len());
                // The newest term comes last, so that the others need not wait for it.
                residues.dot(&earlier[earlier.len() - count..], terms)
            }
            Self::Sparse(terms) => {
                let reached: &[(usize, T)] =
                    &terms[..terms.partition_point(|(place, _)| *place < earlier.len())];
                residues.sum(reached.len(), |index| {
                    (&reached[index].1, &earlier[earlier.len() - 1 - reached[index].0])
                })
            }
        }
    }
}
