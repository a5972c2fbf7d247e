//! exp and powers. θ is x·d/dx, which multiplies term k by k.
//!
//! A function that takes `inverses`, the table of 1/k, gives as many terms as that has.

use super::quotient::SHORT_TAIL;
use super::weights::Weights;
use super::{Arithmetic, Residue, Steps};
use crate::kernel::exact::ntt::{Cyclic, MIN_SIZE, Spectrum, size_for};
use crate::kernel::exact::window::clip;
use crate::kernel::pages::reserved;

/// The largest transform that Newton's iteration uses. The last step may add half as many terms again.
pub(super) fn newton_size(length: usize) -> usize {
    size_for((2 * length).div_ceil(3))
}

impl<T: Residue, A: Arithmetic<Term = T>> Steps<'_, A> {
    /// The f with f₀ = 1 and θf = `slope` · f, where the slope's constant term is zero.
    ///
    /// With m terms of f known, f · (slope mod xᵐ) = θf + xᵐt. So θ log f falls short of the slope by
    /// xᵐ(t/f + slope/xᵐ), and f times the integral of that is the next m terms. 1/f is kept one step behind.
    pub(super) fn exponential(&self, slope: &[T], inverses: &[T]) -> Vec<T> {
        let length: usize = inverses.len();
        let (mut terms, weights): (Vec<T>, Weights<'_, T>) = (reserved(length), Weights::of(slope));
        // k fₖ = Σ slopeᵢ fₖ₋ᵢ.
        let extend = |terms: &mut Vec<T>, end: usize| {
            for inverse in &inverses[terms.len()..end] {
                terms.push(self.times(inverse, &weights.sum(terms, self.0)));
            }
        };
        terms.push(T::ONE);
        if length > MIN_SIZE + SHORT_TAIL && !weights.beat(3, length, self.0) {
            extend(&mut terms, MIN_SIZE);
            let mut reciprocal: Vec<T> =
                self.quotient(&[T::ONE], &terms, MIN_SIZE / 2).expect("the constant term is 1");
            let mut inverse: Spectrum = self.spectrum(&reciprocal, MIN_SIZE);
            while terms.len() + SHORT_TAIL < length {
                let (known, end): (usize, usize) = (terms.len(), length.min(2 * terms.len()));
                // A last step of at most half the length needs no more of 1/f, and no larger transform.
                let size: usize = if 2 * (end - known) <= known { known } else { 2 * known };
                let mut spectrum: Spectrum = self.spectrum(&terms, size);
                if size > known {
                    let product: Cyclic = self.convolver().sum_products(&[(&spectrum, &inverse)], known);
                    reciprocal.extend(self.next_block(product, &[], &inverse, known / 2, known / 2));
                    drop(inverse);
                    inverse = self.spectrum(&reciprocal, size);
                }

                // The cyclic product is θf + t.
                let product: Cyclic = self.cyclic(clip(slope, 0..known), Some(&spectrum), known);
                let mut step: Vec<T> = self.read(&product, 0..end - known);
                drop(product);
                self.subtract(&mut step, &self.theta(&terms[..end - known]));
                self.multiply_low(&mut step, &inverse, size);
                self.add(&mut step, clip(slope, known..end));
                self.multiply_each(&mut step, &inverses[known..]);
                if size == known {
                    drop(spectrum);
                    spectrum = self.spectrum(&terms[..end - known], size);
                }
                self.multiply_low(&mut step, &spectrum, size);
                terms.extend(step);
            }
        }
        extend(&mut terms, length);
        terms
    }

    /// (base / base₀)^exponent, whose slope is exponent · θ base / base.
    pub(super) fn power(&self, base: &[T], exponent: &T, inverses: &[T]) -> Option<Vec<T>> {
        let (length, weights): (usize, Weights<'_, T>) = (inverses.len(), Weights::of(base));
        let mut slope: Vec<T> = self.theta(base);
        self.scale(&mut slope, exponent);
        if !weights.beat(3, length, self.0) {
            return Some(self.exponential(&self.quotient(&slope, base, length)?, inverses));
        }
        // Miller's recurrence: f₀ k gₖ = Σ (exponent + 1) i fᵢ gₖ₋ᵢ − k Σ fᵢ gₖ₋ᵢ.
        self.add(&mut slope, &self.theta(base));
        let (slopes, unit): (Weights<'_, T>, T) = (Weights::of(&slope), self.inverse(&base[0])?);
        let mut terms: Vec<T> = reserved(length);
        terms.push(T::ONE);
        for inverse in &inverses[1..] {
            let mean: T = self.times(inverse, &slopes.sum(&terms, self.0));
            let rest: T = self.minus(&mean, &weights.sum(&terms, self.0));
            terms.push(if unit == T::ONE { rest } else { self.times(&unit, &rest) });
        }
        Some(terms)
    }
}
