//! Products of polynomials modulo a word.

use std::ops::Range;

use super::{Arithmetic, Residue, Residues};
use crate::kernel::exact::ntt::{Cyclic, size_for_window};
use crate::kernel::exact::window::{Window, common_stride};
use crate::kernel::exact::word;
use crate::kernel::vector::direct::{EXACT_BITS, exact_cost, exact_product};

/// A transform has the fixed cost of about this many more terms.
const START_TERMS: usize = 24;
/// Nanoseconds, roughly, for one pair of a dot product.
const PAIR_COST: f64 = 1.2;
/// Shorter factors are not searched for zeros.
const SHORTEST_SPARSE: usize = 32;

/// The terms at `indices` of `left · right`.
pub(crate) fn product(left: &[u64], right: &[u64], indices: Range<usize>, modulus: u64) -> Vec<u64> {
    let size: usize =
        Window::new(left.len(), right.len(), &indices).map_or(0, |window| size_for_window(&window));
    Residues::new(modulus, size, left.len().min(right.len())).product(left, right, indices)
}

/// The terms that are not zero, with their indices, unless they are more than `most`.
pub(super) fn nonzero<T: Residue>(terms: &[T], most: usize) -> Option<Vec<(usize, T)>> {
    let listed = || terms.iter().enumerate().filter(|(_, term)| !term.is_zero());
    listed().nth(most).is_none().then(|| listed().map(|(index, term)| (index, term.clone())).collect())
}

/// Every `stride`-th term.
pub(super) fn thinned<T: Clone>(terms: &[T], stride: usize) -> Vec<T> {
    terms.iter().step_by(stride).cloned().collect()
}

impl Residues {
    /// Writes over zeros.
    pub(super) fn fill_product(&self, terms: &mut [u64], factors: (&[u64], &[u64]), window: &Window) {
        let (left, right) = (&factors.0[window.left.clone()], &factors.1[window.right.clone()]);
        let is_square: bool = std::ptr::eq(left, right);
        // Transforms cost as much as this many pairs.
        let allowance: usize =
            self.pairs_per_term() * (START_TERMS + left.len().max(right.len()).max(terms.len()));
        if window.density() >= SHORTEST_SPARSE
            && self.fill_sparse(terms, [left, right], window.indices.start, allowance)
        {
            return;
        }
        if self.sums.bits <= EXACT_BITS
            && exact_cost(window.pairs(), terms.len()) < PAIR_COST * window.pairs().min(allowance as f64)
        {
            let [left, right] = [left, right].map(|words| words.iter().map(|word| *word as i64));
            let sums = exact_product(left, right, window.indices.clone());
            return terms
                .iter_mut()
                .zip(sums)
                .for_each(|(term, sum)| *term = self.sums.reduce_word(sum as u64));
        }
        if window.pairs() > (allowance + usize::from(is_square) * allowance / 3) as f64 {
            if self.fill_tiny(terms, [left, right], window) {
                return;
            }
            let mut done: usize = 0;
            return self.convolver().product(factors, window, |cyclic: &Cyclic, range: Range<usize>| {
                self.read_into(cyclic, range.start, &mut terms[done..done + range.len()]);
                done += range.len();
            });
        }
        for (term, index) in terms.iter_mut().zip(window.indices.clone()) {
            *term = if is_square && index > 16 {
                self.square_term(left, index)
            } else {
                self.term(left, right, index)
            };
        }
    }

    /// Takes the short cut that the zeros of the factors open, and answers whether there is one.
    fn fill_sparse(&self, terms: &mut [u64], factors: [&[u64]; 2], start: usize, allowance: usize) -> bool {
        let stride: usize =
            factors.iter().fold(0, |stride, terms| common_stride(terms, stride, |term| *term == 0));
        if stride > 1 {
            let indices: Range<usize> = start.div_ceil(stride)..(start + terms.len()).div_ceil(stride);
            let first: Vec<u64> = thinned(factors[0], stride);
            let second: Option<Vec<u64>> =
                (!std::ptr::eq(factors[0], factors[1])).then(|| thinned(factors[1], stride));
            let slots = terms.iter_mut().skip(indices.start * stride - start).step_by(stride);
            slots
                .zip(self.product(&first, second.as_ref().unwrap_or(&first), indices))
                .for_each(|(to, term)| *to = term);
            return true;
        }
        // A pair that is reduced by itself costs about four.
        let Some(left) = nonzero(factors[0], factors[0].len() / 4) else { return false };
        let Some(right) = nonzero(factors[1], (allowance / 4 / left.len().max(1)).min(factors[1].len() / 4))
        else {
            return false;
        };
        for (i, a) in left {
            for (j, b) in &right {
                if let Some(term) = terms.get_mut((i + j).wrapping_sub(start)) {
                    *term = word::add(*term, self.reducer.multiply(a, *b), self.modulus());
                }
            }
        }
        true
    }
}
