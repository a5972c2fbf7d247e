//! exp and powers. θ is x·d/dx, which multiplies term k by k.
//!
//! A function that takes `inverses`, the table of 1/k, gives as many terms as that has.

use super::Residues;
use super::quotient::SHORT_TAIL;
use super::weights::Weights;
use crate::kernel::exact::ntt::{Cyclic, MIN_SIZE, Spectrum, size_for};
use crate::kernel::exact::window::clip;
use crate::kernel::exact::word;
use crate::kernel::pages::reserved;

/// Up to this many inverses are found one from another, at a division each.
const LONGEST_BY_REMAINDERS: usize = 256;

/// The largest transform that Newton's iteration uses. The last step may add half as many terms again.
pub(super) fn newton_size(length: usize) -> usize {
    size_for((2 * length).div_ceil(3))
}

impl Residues {
    /// 1/k for 0 < k < `length`, after a 1; `None` unless all of them exist.
    pub(super) fn inverses(&self, length: usize) -> Option<Vec<u64>> {
        let modulus: u64 = self.modulus();
        if length as u64 > modulus {
            return None;
        }
        let mut table: Vec<u64> = reserved(length);
        table.extend((0..length as u64).map(|index: u64| index.max(1)));
        if length > LONGEST_BY_REMAINDERS {
            return self.invert_each(&mut table).map(|()| table);
        }
        // With m = qk + r, 1/k is −q/r.
        for index in 2..length {
            let (quotient, remainder): (u64, u64) = (modulus / index as u64, modulus % index as u64);
            table[index] = self
                .reducer
                .multiply(modulus - quotient, (remainder > 0).then(|| table[remainder as usize])?);
        }
        Some(table)
    }

    /// One inversion serves all: 1/a = b/(ab) and 1/b = a/(ab), for the two halves at once.
    fn invert_each(&self, terms: &mut [u64]) -> Option<()> {
        if let [only] = terms {
            *only = word::invert(*only, self.modulus())?;
        } else if !terms.is_empty() {
            let (low, high) = terms.split_at_mut(terms.len().div_ceil(2));
            let mut products: Vec<u64> = reserved(low.len());
            products.extend_from_slice(low);
            self.multiply_each(&mut products[..high.len()], high);
            self.invert_each(&mut products)?;
            low[..high.len()].swap_with_slice(high);
            low[high.len()..].fill(1);
            self.multiply_each(low, &products);
            self.multiply_each(high, &products);
        }
        Some(())
    }

    /// θ of a polynomial.
    pub(super) fn theta(&self, terms: &[u64]) -> Vec<u64> {
        let mut scaled: Vec<u64> = reserved(terms.len());
        while scaled.len() < terms.len() {
            scaled.extend(0..self.modulus().min((terms.len() - scaled.len()) as u64));
        }
        self.multiply_each(&mut scaled, terms);
        scaled
    }

    /// The f with f₀ = 1 and θf = `slope` · f, where the slope's constant term is zero.
    ///
    /// With m terms of f known, f · (slope mod xᵐ) = θf + xᵐt. So θ log f falls short of the slope by
    /// xᵐ(t/f + slope/xᵐ), and f times the integral of that is the next m terms. 1/f is kept one step behind.
    pub(super) fn exponential(&self, slope: &[u64], inverses: &[u64]) -> Vec<u64> {
        let length: usize = inverses.len();
        let (mut terms, weights): (Vec<u64>, Weights<'_>) = (reserved(length), Weights::of(slope));
        // k fₖ = Σ slopeᵢ fₖ₋ᵢ.
        let extend = |terms: &mut Vec<u64>, end: usize| {
            for inverse in &inverses[terms.len()..end] {
                terms.push(self.reducer.multiply(*inverse, weights.sum(terms, self)));
            }
        };
        terms.push(1);
        if length > MIN_SIZE + SHORT_TAIL && !weights.beat(3, length, self) {
            extend(&mut terms, MIN_SIZE);
            let mut reciprocal: Vec<u64> =
                self.quotient(&[1], &terms, MIN_SIZE / 2).expect("the constant term is 1");
            let mut inverse: Spectrum = self.convolver().spectrum(&reciprocal, MIN_SIZE);
            while terms.len() + SHORT_TAIL < length {
                let (known, end): (usize, usize) = (terms.len(), length.min(2 * terms.len()));
                // A last step of at most half the length needs no more of 1/f, and no larger transform.
                let size: usize = if 2 * (end - known) <= known { known } else { 2 * known };
                let mut spectrum: Spectrum = self.convolver().spectrum(&terms, size);
                if size > known {
                    let product: Cyclic = self.convolver().sum_products(&[(&spectrum, &inverse)], known);
                    reciprocal.extend(self.next_block(product, &[], &inverse, known / 2, known / 2));
                    drop(inverse);
                    inverse = self.convolver().spectrum(&reciprocal, size);
                }

                // The cyclic product is θf + t.
                let product: Cyclic =
                    self.convolver().multiply(clip(slope, 0..known), Some(&spectrum), known);
                let mut step: Vec<u64> = self.read(&product, 0..end - known);
                drop(product);
                self.subtract(&mut step, &self.theta(&terms[..end - known]));
                self.multiply_low(&mut step, &inverse, size);
                self.add(&mut step, clip(slope, known..end));
                self.multiply_each(&mut step, &inverses[known..]);
                if size == known {
                    drop(spectrum);
                    spectrum = self.convolver().spectrum(&terms[..end - known], size);
                }
                self.multiply_low(&mut step, &spectrum, size);
                terms.extend(step);
            }
        }
        extend(&mut terms, length);
        terms
    }

    /// (base / base₀)^exponent, whose slope is exponent · θ base / base.
    pub(super) fn power(&self, base: &[u64], exponent: u64, inverses: &[u64]) -> Option<Vec<u64>> {
        let (length, weights): (usize, Weights<'_>) = (inverses.len(), Weights::of(base));
        let mut slope: Vec<u64> = self.theta(base);
        self.scale(&mut slope, exponent);
        if !weights.beat(3, length, self) {
            return Some(self.exponential(&self.quotient(&slope, base, length)?, inverses));
        }
        // Miller's recurrence: f₀ k gₖ = Σ (exponent + 1) i fᵢ gₖ₋ᵢ − k Σ fᵢ gₖ₋ᵢ.
        self.add(&mut slope, &self.theta(base));
        let (slopes, unit): (Weights<'_>, u64) =
            (Weights::of(&slope), word::invert(base[0], self.modulus())?);
        let mut terms: Vec<u64> = reserved(length);
        terms.push(1);
        for inverse in &inverses[1..] {
            let mean: u64 = self.reducer.multiply(*inverse, slopes.sum(&terms, self));
            let rest: u64 = word::subtract(mean, weights.sum(&terms, self), self.modulus());
            terms.push(if unit == 1 { rest } else { self.reducer.multiply(unit, rest) });
        }
        Some(terms)
    }
}
