//! Integer polynomials, as far as isolating a root needs them.

use std::cmp::Ordering;

use crate::tower::BigInteger;
use crate::tower::sealed::Parts;

/// Coefficients from the constant term up, without a trailing zero or a common factor.
#[derive(Clone)]
pub(super) struct Polynomial<Z>(Vec<Z>);

impl<Z: BigInteger> Polynomial<Z> {
    /// A positive multiple of the polynomial with these coefficients.
    pub(super) fn new(mut coefficients: Vec<Z>) -> Self {
        while coefficients.pop_if(|last: &mut Z| last.is_known_zero()).is_some() {}
        let content: Z =
            coefficients.iter().fold(0.into(), |content: Z, term: &Z| content.common_divisor(term));
        Self(coefficients.iter().map(|term: &Z| term.floor_division(&content).0).collect())
    }

    pub(super) fn coefficients(&self) -> &[Z] {
        &self.0
    }

    /// The value at `point`, times its denominator to the degree.
    pub(super) fn scaled_value(&self, point: &Parts<Z>) -> Z {
        let (mut value, mut scale): (Z, Z) = (0.into(), 1.into());
        for (index, coefficient) in self.0.iter().enumerate().rev() {
            value = value.times(&point.numerator) + coefficient.times(&scale);
            if index > 0 {
                scale = scale.times(&point.denominator);
            }
        }
        value
    }

    pub(super) fn sign_at(&self, point: &Parts<Z>) -> Ordering {
        self.scaled_value(point).cmp(&0.into())
    }

    pub(super) fn negated(self) -> Self {
        Self(self.0.into_iter().map(Z::neg).collect())
    }

    /// Positive multiples of the quotient and the remainder by a polynomial that is not zero.
    fn divided_by(&self, divisor: &Self) -> (Self, Self) {
        let (lead, lower): (&Z, &[Z]) = (&divisor.0[divisor.0.len() - 1], &divisor.0[..divisor.0.len() - 1]);
        let sign: Z = Z::from(if lead.is_less_than_zero() { -1 } else { 1 });
        let scale: Z = lead.times(&sign);
        // The quotient takes the place of the terms that it clears.
        let mut terms: Vec<Z> = self.0.clone();
        for top in (lower.len()..terms.len()).rev() {
            let factor: Z = terms[top].times(&sign);
            terms.iter_mut().for_each(|term: &mut Z| *term = term.times(&scale));
            for (term, coefficient) in terms[top - lower.len()..].iter_mut().zip(lower) {
                *term -= &factor.times(coefficient);
            }
            terms[top] = factor;
        }
        let quotient: Vec<Z> = terms.split_off(lower.len().min(terms.len()));
        (Self::new(quotient), Self::new(terms))
    }

    /// Sturm's sequence of the polynomial that has the same roots as this one, each of them simple.
    pub(super) fn sturm_sequence(&self) -> Vec<Self> {
        let derivative: Vec<Z> =
            (0..).zip(&self.0).skip(1).map(|(power, term): (i64, &Z)| Z::from(power) * term).collect();
        let (mut sequence, mut next): (Vec<Self>, Self) = (vec![self.clone()], Self::new(derivative));
        while !next.0.is_empty() {
            let remainder: Self = sequence[sequence.len() - 1].divided_by(&next).1;
            sequence.push(std::mem::replace(&mut next, remainder.negated()));
        }
        match sequence.last() {
            Some(common) if common.0.len() > 1 => self.divided_by(common).0.sturm_sequence(),
            _ => sequence,
        }
    }
}

/// The sign changes of a Sturm sequence at `point`. They drop by one at each root, the root included.
pub(super) fn sign_changes<Z: BigInteger>(sequence: &[Polynomial<Z>], point: &Parts<Z>) -> usize {
    let mut signs: Vec<Ordering> =
        sequence.iter().map(|member: &Polynomial<Z>| member.sign_at(point)).collect();
    signs.retain(|sign: &Ordering| sign.is_ne());
    signs.windows(2).filter(|pair: &&[Ordering]| pair[0] != pair[1]).count()
}
