//! Reversion.

use super::Residues;
use crate::kernel::exact::word;

impl Residues {
    /// The g with f(g) = x. `None` unless f₁ is a unit.
    pub(super) fn revert(&self, series: &[u64], length: usize) -> Option<Vec<u64>> {
        if length <= 2 {
            return Some([0, word::invert(*series.get(1)?, self.modulus())?][..length].to_vec());
        }
        // Newton's iteration takes two compositions in all.
        if self.prefers_baby_steps(length / 2, length)
            && let Some(inverses) = self.inverses(length)
        {
            return self.lagrange(series, &inverses);
        }
        // Newton's step is g − (f(g) − x) · g′/(f(g))′, which works in any characteristic.
        let known: usize = length.next_power_of_two() / 2;
        let mut terms: Vec<u64> = self.revert(series, known)?;
        let image: Vec<u64> = self.compose(series, &terms, length);
        let slope: Vec<u64> =
            self.quotient(&self.theta(&terms)[1..], &self.theta(&image)[1..], length - known)?;
        let mut step: Vec<u64> = self.product(&image[known..], &slope, 0..length - known);
        self.negate(&mut step);
        terms.extend(step);
        Some(terms)
    }

    /// Term k is [xᵏ⁻¹] hᵏ/k for h = x/f, and each hᵏ is a baby step times a giant one (Johansson, 2015).
    fn lagrange(&self, series: &[u64], inverses: &[u64]) -> Option<Vec<u64>> {
        let length: usize = inverses.len() - 1;
        let babies: Vec<Vec<u64>> =
            self.powers(&self.quotient(&[1], series.get(1..)?, length)?, 0, length.isqrt(), length);
        let (leap, mut giant): (&[u64], Vec<u64>) = (&babies[babies.len() - 1], vec![1]);
        let mut terms: Vec<u64> = Vec::with_capacity(length + 1);
        terms.push(0);
        loop {
            for baby in babies.iter().take(length + 1 - terms.len()) {
                terms.push(self.term(baby, &giant, terms.len() - 1));
            }
            if terms.len() > length {
                self.multiply_each(&mut terms, inverses);
                return Some(terms);
            }
            giant = self.product(&giant, leap, 0..length);
        }
    }
}
