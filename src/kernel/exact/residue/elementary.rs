//! The logarithm, the trigonometric functions and their inverses, in the terms of [`super::exponential`].

use super::Residues;
use super::weights::Weights;
use crate::kernel::exact::word;
use crate::kernel::pages::reserved;

impl Residues {
    /// The series with θg = θf / `divisor` and no constant term.
    pub(super) fn integral_over(&self, f: &[u64], divisor: &[u64], inverses: &[u64]) -> Option<Vec<u64>> {
        let mut terms: Vec<u64> = self.quotient(&self.theta(f), divisor, inverses.len())?;
        self.multiply_each(&mut terms, inverses);
        Some(terms)
    }

    /// The inverse `sine` or tangent.
    pub(super) fn arc(&self, f: &[u64], sine: bool, hyperbolic: bool, inverses: &[u64]) -> Option<Vec<u64>> {
        let length: usize = inverses.len();
        let mut divisor: Vec<u64> =
            self.one_plus_square(f, sine != hyperbolic, length.min(2 * f.len()).max(1));
        if sine && Weights::of(&divisor).beat(1, length, self) && 4 * divisor.len() < length {
            let root: Vec<u64> = self.power(&divisor, self.modulus() / 2, inverses)?;
            let mut terms: Vec<u64> = self.product(&self.theta(f), &root, 0..length);
            self.multiply_each(&mut terms, inverses);
            return Some(terms);
        }
        if sine {
            divisor = self.square_root(&divisor, length)?;
        }
        self.integral_over(f, &divisor, inverses)
    }

    /// The sine and the cosine of the series g with θg = `slope`, by θs = slope · c and θc = ∓slope · s.
    fn waves_by_recurrence(
        &self,
        weights: &Weights<'_>,
        hyperbolic: bool,
        inverses: &[u64],
    ) -> [Vec<u64>; 2] {
        let [mut sine, mut cosine] = [0, 1].map(|first: u64| {
            let mut terms: Vec<u64> = reserved(inverses.len());
            terms.push(first);
            terms
        });
        for inverse in &inverses[1..] {
            let (rise, change): (u64, u64) = (weights.sum(&cosine, self), weights.sum(&sine, self));
            sine.push(self.reducer.multiply(*inverse, rise));
            cosine.push(
                self.reducer.multiply(if hyperbolic { *inverse } else { self.modulus() - inverse }, change),
            );
        }
        [sine, cosine]
    }

    /// A square root of 1 if `hyperbolic`, and else of −1, if one is found quickly.
    fn turn(&self, hyperbolic: bool) -> Option<u64> {
        let modulus: u64 = self.modulus();
        let search = || {
            let candidates =
                [2, 3, 5, 7, 11, 13].into_iter().map(|base: u64| word::power(base, modulus / 4, modulus));
            candidates.into_iter().find(|root| self.reducer.multiply(*root, *root) == modulus - 1)
        };
        match self.prime {
            _ if hyperbolic => Some(1),
            Some(prime) => Some(prime.root(4)),
            None => (modulus % 4 == 1).then(search).flatten(),
        }
    }

    /// The tangent t of the series g with θg = `slope`.
    pub(super) fn tangent(&self, slope: &[u64], hyperbolic: bool, inverses: &[u64]) -> Option<Vec<u64>> {
        let (length, weights): (usize, Weights<'_>) = (inverses.len(), Weights::of(slope));
        if length <= 10 * self.pairs_per_term() {
            return Some(self.tangent_by_recurrence(&weights, hyperbolic, inverses));
        }
        if weights.beat(2, length, self) {
            let [sine, cosine] = self.waves_by_recurrence(&weights, hyperbolic, inverses);
            return self.quotient(&sine, &cosine, length);
        }
        // Newton's step: t gains s · ∫(s θg − θt)/s, where s = 1 ± t².
        let known: usize = length.div_ceil(2);
        let mut terms: Vec<u64> =
            self.tangent(&slope[..slope.len().min(known)], hyperbolic, &inverses[..known])?;
        let secant: Vec<u64> = self.one_plus_square(&terms, hyperbolic, length);
        let excess: Vec<u64> = self.product(&secant, slope, known..length);
        let mut step: Vec<u64> = self.quotient(&excess, &secant, length - known)?;
        self.multiply_each(&mut step, &inverses[known..]);
        terms.extend(self.product(&step, &secant, 0..length - known));
        Some(terms)
    }

    /// θt = slope · (1 ± t²).
    fn tangent_by_recurrence(&self, weights: &Weights<'_>, hyperbolic: bool, inverses: &[u64]) -> Vec<u64> {
        let (mut terms, mut secant): (Vec<u64>, Vec<u64>) =
            (reserved(inverses.len()), reserved(inverses.len()));
        terms.push(0);
        secant.push(1);
        for (index, inverse) in inverses.iter().enumerate().skip(1) {
            terms.push(self.reducer.multiply(*inverse, weights.sum(&secant, self)));
            let square: u64 = self.square_term(&terms, index);
            secant.push(if hyperbolic { word::subtract(0, square, self.modulus()) } else { square });
        }
        terms
    }

    /// The `cosine` or the sine of the series g with θg = `slope`.
    pub(super) fn wave(
        &self,
        mut slope: Vec<u64>,
        cosine: bool,
        hyperbolic: bool,
        inverses: &[u64],
    ) -> Option<Vec<u64>> {
        let (length, weights): (usize, Weights<'_>) = (inverses.len(), Weights::of(&slope));
        if length <= 2 || weights.beat(3, length, self) {
            return self.waves_by_recurrence(&weights, hyperbolic, inverses).into_iter().nth(cosine.into());
        }
        let half: u64 = self.modulus().div_ceil(2);
        if let Some(turn) = self.turn(hyperbolic) {
            // Both are sums of exp(ig) and its reciprocal.
            self.scale(&mut slope, turn);
            let mut terms: Vec<u64> = self.exponential(&slope, inverses);
            let reciprocal: Vec<u64> = self.quotient(&[1], &terms, length)?;
            (if cosine { Self::add } else { Self::subtract })(self, &mut terms, &reciprocal);
            let divisor: u64 = if cosine { 1 } else { word::invert(turn, self.modulus())? };
            self.scale(&mut terms, self.reducer.multiply(half, divisor));
            return Some(terms);
        }
        // With t the tangent of half the argument and q = 2/(1 + t²), the cosine is q − 1 and the sine t·q.
        self.scale(&mut slope, half);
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
