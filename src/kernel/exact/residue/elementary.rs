//! exp, powers and the trigonometric functions. θ is x·d/dx, which multiplies term k by k.
//!
//! Each function takes `inverses`, the table of 1/k, and gives as many terms as that has.

use super::Residues;
use super::quotient::SHORT_TAIL;
use crate::kernel::exact::ntt::{Cyclic, MIN_SIZE, Spectrum};
use crate::kernel::exact::reducer::ProductSum;
use crate::kernel::exact::window::clip;
use crate::kernel::exact::word;
use crate::kernel::pages::reserved;

impl Residues {
    /// 1/k for 0 < k < `length`, after a 1; `None` unless all of them exist.
    pub(super) fn inverses(&self, length: usize) -> Option<Vec<u64>> {
        if length as u64 > self.modulus() {
            return None;
        }
        let mut table: Vec<u64> = reserved(length);
        table.extend((0..length as u64).map(|index: u64| index.max(1)));
        self.invert_each(&mut table)?;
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
        let mut terms: Vec<u64> = reserved(length);
        terms.push(1);
        self.extend_exponential(&mut terms, slope, &inverses[..length.min(MIN_SIZE)]);
        if slope.len() > SHORT_TAIL && length > MIN_SIZE + SHORT_TAIL {
            let mut reciprocal: Vec<u64> = reserved(length);
            self.extend_by_dots(&mut reciprocal, &[1], &terms, 1, MIN_SIZE / 2);
            let mut inverse: Spectrum = self.convolver.spectrum(&reciprocal, MIN_SIZE);
            while terms.len() + SHORT_TAIL < length {
                let (known, end): (usize, usize) = (terms.len(), length.min(2 * terms.len()));
                // A last step of at most half the length needs no more of 1/f, and no larger transform.
                let size: usize = if 2 * (end - known) <= known { known } else { 2 * known };
                let mut spectrum: Spectrum = self.convolver.spectrum(&terms, size);
                if size > known {
                    let product: Cyclic = self.convolver.sum_products(&[(&spectrum, &inverse)], known);
                    reciprocal.extend(self.next_block(product, &[], &inverse, known / 2, known / 2));
                    drop(inverse);
                    inverse = self.convolver.spectrum(&reciprocal, size);
                }

                // The cyclic product is θf + t.
                let product: Cyclic = self.convolver.multiply(clip(slope, 0..known), Some(&spectrum), known);
                let mut step: Vec<u64> = self.read(&product, 0..end - known);
                drop(product);
                self.subtract(&mut step, &self.theta(&terms[..end - known]));
                self.multiply_low(&mut step, &inverse, size);
                self.add(&mut step, clip(slope, known..end));
                self.multiply_each(&mut step, &inverses[known..]);
                if size == known {
                    drop(spectrum);
                    spectrum = self.convolver.spectrum(&terms[..end - known], size);
                }
                self.multiply_low(&mut step, &spectrum, size);
                terms.extend(step);
            }
        }
        self.extend_exponential(&mut terms, slope, inverses);
        terms
    }

    /// k fₖ = Σ slopeᵢ fₖ₋ᵢ.
    fn extend_exponential(&self, terms: &mut Vec<u64>, slope: &[u64], inverses: &[u64]) {
        for (index, inverse) in inverses.iter().enumerate().skip(terms.len()) {
            let mut sum: ProductSum = ProductSum::default();
            sum.add_term(slope, terms, index);
            terms.push(self.reducer.multiply(*inverse, self.reducer.reduce_sum(sum)));
        }
    }

    /// (base / base₀)^exponent, whose slope is exponent · θ base / base.
    pub(super) fn power(&self, base: &[u64], exponent: u64, inverses: &[u64]) -> Option<Vec<u64>> {
        let mut slope: Vec<u64> = self.quotient(&self.theta(base), base, inverses.len())?;
        self.scale(&mut slope, exponent);
        Some(self.exponential(&slope, inverses))
    }

    /// The tangent t of the series g with θg = `slope`: t gains s · ∫(s θg − θt)/s, where s = 1 ± t².
    pub(super) fn tangent(&self, slope: &[u64], hyperbolic: bool, inverses: &[u64]) -> Option<Vec<u64>> {
        let mut terms: Vec<u64> = vec![0];
        while terms.len() < inverses.len() {
            let (known, end): (usize, usize) = (terms.len(), inverses.len().min(2 * terms.len()));
            let secant: Vec<u64> = self.one_plus_square(&terms, hyperbolic, end);
            let excess: Vec<u64> = self.product(&secant, slope, known..end);
            let mut step: Vec<u64> = self.quotient(&excess, &secant, end - known)?;
            self.multiply_each(&mut step, &inverses[known..]);
            terms.extend(self.product(&step, &secant, 0..end - known));
        }
        Some(terms)
    }

    /// With t the tangent of half the argument and q = 2/(1 ± t²), the cosine is q − 1 and the sine t·q.
    pub(super) fn wave(
        &self,
        mut slope: Vec<u64>,
        cosine: bool,
        hyperbolic: bool,
        inverses: &[u64],
    ) -> Option<Vec<u64>> {
        let length: usize = inverses.len();
        self.scale(&mut slope, word::invert(2 % self.modulus(), self.modulus())?);
        let tangent: Vec<u64> = self.tangent(&slope, hyperbolic, inverses)?;
        let secant: Vec<u64> = self.one_plus_square(&tangent, hyperbolic, length);
        let mut terms: Vec<u64> = self.quotient(if cosine { &[1] } else { &tangent }, &secant, length)?;
        self.scale(&mut terms, 2);
        terms[0] = cosine.into();
        Some(terms)
    }

    /// 1 + t², or 1 − t² if `hyperbolic`, for a t without constant term.
    fn one_plus_square(&self, terms: &[u64], hyperbolic: bool, length: usize) -> Vec<u64> {
        let mut square: Vec<u64> = self.product(terms, terms, 0..length);
        if hyperbolic {
            self.negate(&mut square);
        }
        square[0] = 1;
        square
    }
}
