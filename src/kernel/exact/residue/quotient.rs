//! Reciprocals and quotients by Newton's iteration, with middle products and shared transforms.

use super::Residues;
use crate::kernel::exact::ntt::{Cyclic, MIN_SIZE, Spectrum, size_for};
use crate::kernel::exact::reducer::ProductSum;
use crate::kernel::exact::window::clip;
use crate::kernel::exact::word;
use crate::kernel::pages::reserved;

/// Up to this many terms past a power of two, dot products cost less than one more doubling.
pub(super) const SHORT_TAIL: usize = 16;

/// The largest transform that Newton's iteration uses. The last step may add half as many terms again.
pub(super) fn newton_size(length: usize) -> usize {
    size_for((2 * length).div_ceil(3))
}

impl Residues {
    /// `numerator / denominator`, unless the constant term of the denominator is not a unit.
    pub(super) fn quotient(&self, numerator: &[u64], denominator: &[u64], length: usize) -> Option<Vec<u64>> {
        let unit: u64 = word::invert(*denominator.first()?, self.modulus())?;
        let mut terms: Vec<u64> = reserved(length);
        if length > MIN_SIZE && denominator.len() > SHORT_TAIL {
            let block: usize = newton_size(length - SHORT_TAIL) / 2;
            self.extend_by_dots(&mut terms, &[1], denominator, unit, MIN_SIZE / 2);
            while terms.len() < block {
                let size: usize = 2 * terms.len();
                let inverse: Spectrum = self.convolver.spectrum(&terms, size);
                let product: Cyclic =
                    self.convolver.multiply(clip(denominator, 0..size), Some(&inverse), size);
                terms.extend(self.next_block(product, &[], &inverse, size / 2, size / 2));
            }
            self.last_blocks(&mut terms, numerator, denominator, length);
        }
        self.extend_by_dots(&mut terms, numerator, denominator, unit, length);
        Some(terms)
    }

    /// Turns a block of the reciprocal into two or three of the quotient: the numerator joins in only now, as
    /// Karp and Markstein advise.
    fn last_blocks(&self, terms: &mut Vec<u64>, numerator: &[u64], denominator: &[u64], length: usize) {
        let (block, size): (usize, usize) = (terms.len(), 2 * terms.len());
        let spectrum =
            |words: &[u64], start: usize| self.convolver.spectrum(clip(words, start..start + size), size);
        let inverse: Spectrum = spectrum(terms, 0);
        let first: Option<Spectrum> = (numerator != [1]).then(|| {
            self.read_into(
                &self.convolver.multiply(clip(numerator, 0..block), Some(&inverse), size),
                0,
                terms,
            );
            spectrum(terms, 0)
        });
        let first: &Spectrum = first.as_ref().unwrap_or(&inverse);
        let product: Cyclic = self.convolver.multiply(clip(denominator, 0..size), Some(first), size);
        terms.extend(self.next_block(
            product,
            clip(numerator, block..size),
            &inverse,
            block,
            block.min(length - block),
        ));
        if size + SHORT_TAIL < length {
            let count: usize = block.min(length - size);
            let mut rest: Vec<u64> = clip(numerator, size..size + count).to_vec();
            rest.resize(count, 0);
            let product: Cyclic =
                self.convolver.multiply(clip(denominator, block..block + size), Some(first), size);
            self.subtract(&mut rest, &self.read(&product, block..block + count));
            drop(product);
            let product: Cyclic =
                self.convolver.multiply(clip(denominator, 0..size), Some(&spectrum(terms, block)), size);
            terms.extend(self.next_block(product, &rest, &inverse, block, count));
        }
    }

    /// `count` terms of (numerator − the upper half of `product`) · inverse, for transforms of two blocks.
    pub(super) fn next_block(
        &self,
        product: Cyclic,
        numerator: &[u64],
        inverse: &Spectrum,
        block: usize,
        count: usize,
    ) -> Vec<u64> {
        let mut excess: Vec<u64> = self.read(&product, block..block + count);
        drop(product);
        self.subtract(&mut excess, numerator);
        self.multiply_low(&mut excess, inverse, 2 * block);
        self.negate(&mut excess);
        excess
    }

    /// Replaces `terms` by as many first terms of their cyclic product with `other`.
    pub(super) fn multiply_low(&self, terms: &mut [u64], other: &Spectrum, size: usize) {
        self.read_into(&self.convolver.multiply(terms, Some(other), size), 0, terms);
    }

    /// qₖ = (aₖ − Σ bᵢ qₖ₋ᵢ) / b₀, where `unit` is 1/b₀.
    pub(super) fn extend_by_dots(
        &self,
        terms: &mut Vec<u64>,
        numerator: &[u64],
        denominator: &[u64],
        unit: u64,
        length: usize,
    ) {
        for index in terms.len()..length {
            let mut sum: ProductSum = ProductSum::default();
            sum.add_term(&denominator[1..], terms, index.saturating_sub(1));
            let given: u64 = numerator.get(index).copied().unwrap_or(0);
            let rest: u64 = word::subtract(given, self.reducer.reduce_sum(sum), self.modulus());
            terms.push(if unit == 1 { rest } else { self.reducer.multiply(unit, rest) });
        }
    }
}
