//! Quotients and square roots, a block of terms at a time.
//!
//! Each new block is what the earlier ones leave of the numerator, times the first block of a reciprocal. Every block
//! is transformed once (Bernstein, 2004; Harvey, 2011), so the cost follows the length and a short divisor is cheap.

use std::collections::VecDeque;

use super::weights::Weights;
use super::{Arithmetic, Residue, Steps};
use crate::kernel::exact::ntt::{Convolver, Cyclic, MIN_SIZE, Spectrum, size_for};
use crate::kernel::exact::window::clip;
use crate::kernel::pages::reserved;

/// Up to this many terms past a block, dot products cost less than one more.
pub(super) const SHORT_TAIL: usize = 8;
/// The most blocks, unless the divisor is short. More would cost more in products of points than they save.
const BLOCKS: usize = 8;

/// The size of the transforms for a result of this length. A block is half as long.
pub(super) fn block_size(length: usize) -> usize {
    size_for_blocks(length, MIN_SIZE)
}

fn size_for_blocks(length: usize, least_block: usize) -> usize {
    size_for(2 * length.saturating_sub(SHORT_TAIL).div_ceil(BLOCKS).max(least_block))
}

impl<T: Residue, A: Arithmetic<Term = T>> Steps<'_, A> {
    /// `numerator / denominator`, unless the constant term of the denominator is not a unit.
    pub(super) fn quotient(&self, numerator: &[T], denominator: &[T], length: usize) -> Option<Vec<T>> {
        let denominator: &[T] = clip(denominator, 0..length);
        let (unit, weights) = (self.inverse(denominator.first()?)?, Weights::of(denominator));
        let mut terms: Vec<T> = reserved(length);
        if length > A::LEAST_BLOCK + SHORT_TAIL && !weights.beat(1, length, self.0) {
            let size: usize = size_for_blocks(length, A::LEAST_BLOCK)
                .min(size_for(2 * denominator.len()).max(4 * MIN_SIZE));
            self.divide_by_blocks(&mut terms, [numerator, denominator], size, length)?;
        }
        let zero: T = T::default();
        // qₖ = (aₖ − Σ bᵢ qₖ₋ᵢ) / b₀.
        for index in terms.len()..length {
            let given: &T = numerator.get(index).unwrap_or(&zero);
            let rest: T = self.minus(given, &weights.sum(&terms, self.0));
            terms.push(if unit == T::ONE { rest } else { self.times(&unit, &rest) });
        }
        Some(terms)
    }

    /// Finds all terms but a short tail.
    fn divide_by_blocks(
        &self,
        terms: &mut Vec<T>,
        [numerator, denominator]: [&[T]; 2],
        size: usize,
        length: usize,
    ) -> Option<()> {
        let (block, convolver): (usize, &Convolver) = (size / 2, self.convolver());
        terms.extend(self.quotient(&[T::ONE], denominator, block)?);
        let inverse: Spectrum = self.spectrum(terms, size);
        let is_reciprocal: bool = numerator == [T::ONE];
        if !is_reciprocal {
            self.read_into(&self.cyclic(clip(numerator, 0..block), Some(&inverse), size), 0, terms);
        }
        // Head j holds blocks j and j + 1 of the divisor. It meets the j-th latest block of the quotient.
        let (mut heads, mut latest): (Vec<Spectrum>, VecDeque<Spectrum>) = Default::default();
        while terms.len() + SHORT_TAIL < length {
            let (known, first): (usize, usize) = (terms.len(), heads.len() * block);
            if first + 1 < denominator.len() {
                heads.push(self.spectrum(clip(denominator, first..first + size), size));
            }
            latest.truncate(heads.len().saturating_sub(1));
            if known > block || !is_reciprocal {
                latest.push_front(self.spectrum(&terms[known - block..], size));
            }
            let pairs: Vec<(&Spectrum, &Spectrum)> = latest.iter().chain([&inverse]).zip(&heads).collect();
            let (product, count) = (convolver.sum_products(&pairs, size), block.min(length - known));
            terms.extend(self.next_block(product, clip(numerator, known..length), &inverse, block, count));
        }
        Some(())
    }

    /// The square root of a series with constant term 1, unless the modulus is even.
    pub(super) fn square_root(&self, square: &[T], length: usize) -> Option<Vec<T>> {
        let half: T = self.is_odd().then(|| self.halved(&T::ONE))?;
        let mut terms: Vec<T> = reserved(length);
        if length > MIN_SIZE + SHORT_TAIL && length > 7 * self.pairs_per_term() {
            let (size, convolver): (usize, &Convolver) = (block_size(length), self.convolver());
            let block: usize = size / 2;
            terms.extend(self.square_root(square, block)?);
            let inverse: Spectrum = self.spectrum(&self.quotient(&[half], &terms, block)?, size);
            // The root is its own divisor. The last head lacks the block that is being found.
            let (mut heads, mut blocks): (Vec<Spectrum>, Vec<Spectrum>) = Default::default();
            while terms.len() + SHORT_TAIL < length {
                let known: usize = terms.len();
                let newest: Spectrum = self.spectrum(&terms[known - block..], size);
                heads.extend(blocks.last().map(|before| convolver.join(before, &newest)));
                blocks.push(newest);
                let pairs: Vec<(&Spectrum, &Spectrum)> =
                    blocks.iter().rev().zip(heads.iter().chain(blocks.last())).collect();
                let (product, count) = (convolver.sum_products(&pairs, size), block.min(length - known));
                terms.extend(self.next_block(product, clip(square, known..length), &inverse, block, count));
            }
        } else {
            terms.push(T::ONE);
        }
        let zero: T = T::default();
        // 2gₖ = fₖ − Σ gᵢ gₖ₋ᵢ.
        for index in terms.len()..length {
            let sum: T = if index < 2 { T::default() } else { self.square_term(&terms[1..], index - 2) };
            terms.push(self.halved(&self.minus(square.get(index).unwrap_or(&zero), &sum)));
        }
        Some(terms)
    }

    /// `count` terms of (numerator − the upper half of `product`) · inverse, for transforms of two blocks.
    pub(super) fn next_block(
        &self,
        product: Cyclic,
        numerator: &[T],
        inverse: &Spectrum,
        block: usize,
        count: usize,
    ) -> Vec<T> {
        let mut excess: Vec<T> = self.read(&product, block..block + count);
        drop(product);
        self.negate(&mut excess);
        self.add(&mut excess, numerator);
        self.multiply_low(&mut excess, inverse, 2 * block);
        excess
    }

    /// Replaces `terms` by as many first terms of their cyclic product with `other`.
    pub(super) fn multiply_low(&self, terms: &mut [T], other: &Spectrum, size: usize) {
        self.read_into(&self.cyclic(terms, Some(other), size), 0, terms);
    }
}
