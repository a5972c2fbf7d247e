//! Reversion.

use super::{Arithmetic, Residue, Steps};

impl<T: Residue, A: Arithmetic<Term = T>> Steps<'_, A> {
    /// The g with f(g) = x. `None` unless f₁ is a unit.
    pub(super) fn revert(&self, series: &[T], length: usize) -> Option<Vec<T>> {
        if length <= 2 {
            return Some([T::default(), self.inverse(series.get(1)?)?][..length].to_vec());
        }
        // Newton's iteration takes two compositions in all.
        if self.prefers_baby_steps(length / 2, length)
            && let Some(inverses) = self.inverses(length)
        {
            return self.lagrange(series, &inverses);
        }
        // Newton's step is g − (f(g) − x) · g′/(f(g))′, which works in any characteristic.
        let known: usize = length.next_power_of_two() / 2;
        let mut terms: Vec<T> = self.revert(series, known)?;
        let image: Vec<T> = self.compose(series, &terms, length);
        let slope: Vec<T> =
            self.quotient(&self.theta(&terms)[1..], &self.theta(&image)[1..], length - known)?;
        let mut step: Vec<T> = self.product(&image[known..], &slope, 0..length - known);
        self.negate(&mut step);
        terms.extend(step);
        Some(terms)
    }

    /// Term k is [xᵏ⁻¹] hᵏ/k for h = x/f, and each hᵏ is a baby step times a giant one (Johansson, 2015).
    fn lagrange(&self, series: &[T], inverses: &[T]) -> Option<Vec<T>> {
        let length: usize = inverses.len() - 1;
        let babies: Vec<Vec<T>> =
            self.powers(&self.quotient(&[T::ONE], series.get(1..)?, length)?, 0, length.isqrt(), length);
        let (leap, mut giant): (&[T], Vec<T>) = (&babies[babies.len() - 1], vec![T::ONE]);
        let mut terms: Vec<T> = Vec::with_capacity(length + 1);
        terms.push(T::default());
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
