//! Reciprocals and quotients by Newton's iteration, with middle products and shared transforms.

use std::ops::Range;

use super::Residues;
use crate::kernel::exact::ntt::{MIN_SIZE, Spectrum, reserved, size_for};
use crate::kernel::exact::reducer::ProductSum;
use crate::kernel::exact::window::clip;
use crate::kernel::exact::word;

/// Up to this many terms past a power of two, dot products cost less than one more doubling.
pub(super) const SHORT_TAIL: usize = 16;

impl Residues {
    /// `numerator / denominator`, unless the constant term of the denominator is not a unit.
    pub(super) fn quotient(&self, numerator: &[u64], denominator: &[u64], length: usize) -> Option<Vec<u64>> {
        let unit: u64 = word::invert(*denominator.first()?, self.modulus())?;
        let mut terms: Vec<u64> = Vec::new();
        let half: usize = size_for(length.saturating_sub(SHORT_TAIL)) / 2;
        if length > MIN_SIZE && denominator.len() > SHORT_TAIL {
            terms = reserved(length);
            self.extend_by_dots(&mut terms, &[1], denominator, unit, MIN_SIZE / 2);
            // A constant numerator needs only the cheaper step, all the way.
            let is_constant: bool = numerator.len() == 1;
            while terms.len() < if is_constant { half + 1 } else { half } {
                let inverse: Spectrum = self.convolver.spectrum(&terms, 2 * terms.len());
                let indices: Range<usize> = terms.len()..length.min(2 * terms.len());
                terms.extend(self.correction(&[], denominator, &inverse, &inverse, indices));
            }
            if is_constant {
                self.scale(&mut terms, numerator[0]);
            } else {
                // Karp and Markstein: the numerator joins in at the last step.
                let inverse: Spectrum = self.convolver.spectrum(&terms, 2 * half);
                let low = self.convolver.multiply(clip(numerator, 0..half), Some(&inverse), 2 * half);
                self.read_into(&low, 0, &mut terms);
                drop(low);
                let known: Spectrum = self.convolver.spectrum(&terms, 2 * half);
                terms.extend(self.correction(
                    numerator,
                    denominator,
                    &known,
                    &inverse,
                    half..length.min(2 * half),
                ));
            }
        }
        self.extend_by_dots(&mut terms, numerator, denominator, unit, length);
        Some(terms)
    }

    /// The terms at `indices` of a quotient: (numerator − denominator · known) · inverse.
    ///
    /// `known` and `inverse` hold the earlier terms of the quotient and of the reciprocal, at twice that size.
    fn correction(
        &self,
        numerator: &[u64],
        denominator: &[u64],
        known: &Spectrum,
        inverse: &Spectrum,
        indices: Range<usize>,
    ) -> Vec<u64> {
        let size: usize = 2 * indices.start;
        let product = self.convolver.multiply(clip(denominator, 0..indices.end), Some(known), size);
        let mut excess: Vec<u64> = self.read(&product, indices.clone());
        drop(product);
        self.subtract(&mut excess, clip(numerator, indices));
        self.multiply_low(&mut excess, inverse, size);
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
