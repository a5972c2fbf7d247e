//! The logarithm, the trigonometric functions and their inverses, in the terms of [`super::exponential`].

use super::weights::Weights;
use super::{Arithmetic, Residue, Steps};
use crate::kernel::pages::reserved;

impl<T: Residue, A: Arithmetic<Term = T>> Steps<'_, A> {
    /// The series with θg = θf / `divisor` and no constant term.
    pub(super) fn integral_over(&self, f: &[T], divisor: &[T], inverses: &[T]) -> Option<Vec<T>> {
        let mut terms: Vec<T> = self.quotient(&self.theta(f), divisor, inverses.len())?;
        self.multiply_each(&mut terms, inverses);
        Some(terms)
    }

    /// The inverse `sine` or tangent.
    pub(super) fn arc(&self, f: &[T], sine: bool, hyperbolic: bool, inverses: &[T]) -> Option<Vec<T>> {
        let length: usize = inverses.len();
        let mut divisor: Vec<T> = self.one_plus_square(f, sine != hyperbolic, length.min(2 * f.len()).max(1));
        if sine && Weights::of(&divisor).beat(1, length, self.0) && 4 * divisor.len() < length {
            let root: Vec<T> = self.power(&divisor, &self.negative(&self.halved(&T::ONE)), inverses)?;
            let mut terms: Vec<T> = self.product(&self.theta(f), &root, 0..length);
            self.multiply_each(&mut terms, inverses);
            return Some(terms);
        }
        if sine {
            divisor = self.square_root(&divisor, length)?;
        }
        self.integral_over(f, &divisor, inverses)
    }

    /// The sine and the cosine of the series g with θg = `slope`, by θs = slope · c and θc = ∓slope · s.
    fn waves_by_recurrence(&self, weights: &Weights<'_, T>, hyperbolic: bool, inverses: &[T]) -> [Vec<T>; 2] {
        let [mut sine, mut cosine] = [T::default(), T::ONE].map(|first: T| {
            let mut terms: Vec<T> = reserved(inverses.len());
            terms.push(first);
            terms
        });
        for inverse in &inverses[1..] {
            let (rise, change): (T, T) = (weights.sum(&cosine, self.0), weights.sum(&sine, self.0));
            sine.push(self.times(inverse, &rise));
            let factor: T = if hyperbolic { inverse.clone() } else { self.negative(inverse) };
            cosine.push(self.times(&factor, &change));
        }
        [sine, cosine]
    }

    /// The tangent t of the series g with θg = `slope`.
    pub(super) fn tangent(&self, slope: &[T], hyperbolic: bool, inverses: &[T]) -> Option<Vec<T>> {
        let (length, weights): (usize, Weights<'_, T>) = (inverses.len(), Weights::of(slope));
        if length <= 10 * self.pairs_per_term() {
            return Some(self.tangent_by_recurrence(&weights, hyperbolic, inverses));
        }
        if weights.beat(2, length, self.0) {
            let [sine, cosine] = self.waves_by_recurrence(&weights, hyperbolic, inverses);
            return self.quotient(&sine, &cosine, length);
        }
        // Newton's step: t gains s · ∫(s θg − θt)/s, where s = 1 ± t².
        let known: usize = length.div_ceil(2);
        let mut terms: Vec<T> =
            self.tangent(&slope[..slope.len().min(known)], hyperbolic, &inverses[..known])?;
        let secant: Vec<T> = self.one_plus_square(&terms, hyperbolic, length);
        let excess: Vec<T> = self.product(&secant, slope, known..length);
        let mut step: Vec<T> = self.quotient(&excess, &secant, length - known)?;
        self.multiply_each(&mut step, &inverses[known..]);
        terms.extend(self.product(&step, &secant, 0..length - known));
        Some(terms)
    }

    /// θt = slope · (1 ± t²).
    fn tangent_by_recurrence(&self, weights: &Weights<'_, T>, hyperbolic: bool, inverses: &[T]) -> Vec<T> {
        let (mut terms, mut secant): (Vec<T>, Vec<T>) = (reserved(inverses.len()), reserved(inverses.len()));
        terms.push(T::default());
        secant.push(T::ONE);
        for (index, inverse) in inverses.iter().enumerate().skip(1) {
            terms.push(self.times(inverse, &weights.sum(&secant, self.0)));
            let square: T = self.square_term(&terms, index);
            secant.push(if hyperbolic { self.negative(&square) } else { square });
        }
        terms
    }

    /// The `cosine` or the sine of the series g with θg = `slope`.
    pub(super) fn wave(
        &self,
        mut slope: Vec<T>,
        cosine: bool,
        hyperbolic: bool,
        inverses: &[T],
    ) -> Option<Vec<T>> {
        let (length, weights): (usize, Weights<'_, T>) = (inverses.len(), Weights::of(&slope));
        if length <= 2 || weights.beat(3, length, self.0) {
            return self.waves_by_recurrence(&weights, hyperbolic, inverses).into_iter().nth(cosine.into());
        }
        let half: T = self.halved(&T::ONE);
        if let Some(turn) = if hyperbolic { Some(T::ONE) } else { self.quarter_turn() } {
            // Both are sums of exp(ig) and its reciprocal.
            self.scale(&mut slope, &turn);
            let mut terms: Vec<T> = self.exponential(&slope, inverses);
            let reciprocal: Vec<T> = self.quotient(&[T::ONE], &terms, length)?;
            (if cosine { A::add } else { A::subtract })(self, &mut terms, &reciprocal);
            let divisor: T = if cosine { T::ONE } else { self.inverse(&turn)? };
            self.scale(&mut terms, &self.halved(&divisor));
            return Some(terms);
        }
        // With t the tangent of half the argument and q = 2/(1 + t²), the cosine is q − 1 and the sine t·q.
        self.scale(&mut slope, &half);
        let tangent: Vec<T> = self.tangent(&slope, hyperbolic, inverses)?;
        let secant: Vec<T> = self.one_plus_square(&tangent, hyperbolic, length);
        let numerator: Vec<T> = if cosine { vec![T::ONE] } else { tangent };
        let mut terms: Vec<T> = self.quotient(&numerator, &secant, length)?;
        self.scale(&mut terms, &self.of_word(2));
        terms[0] = self.of_word(cosine.into());
        Some(terms)
    }

    /// 1 + t², or 1 − t² if `hyperbolic`, for a t without constant term.
    fn one_plus_square(&self, terms: &[T], hyperbolic: bool, length: usize) -> Vec<T> {
        let mut square: Vec<T> = self.product(terms, terms, 0..length);
        if hyperbolic {
            self.negate(&mut square);
        }
        square[0] = T::ONE;
        square
    }
}
